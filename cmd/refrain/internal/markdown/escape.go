package markdown

import (
	"regexp"
	"strings"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// inert matches the words and numbers that mean nothing to Markdown, GitHub or GitLab.
var inert = regexp.MustCompile(`^(?:[\pL\pM\pN]|['’…,]|-\pL)*$|^\pN+\.\pN+$`)

// prose returns s as Markdown that shows just s, for use after the start of a line.
//
// A backslash is not enough: the platforms find @mentions, #references, addresses and :emoji: in the rendered
// text, and pass over only code. So each word with such a sign in it becomes code.
func prose(s string) string {
	words := strings.Split(report.Safe(s), " ")
	for i, word := range words {
		rest := strings.TrimLeft(word, `"(“`)
		core := strings.TrimRight(rest, `")”,;:.%`)
		if !inert.MatchString(core) {
			words[i] = word[:len(word)-len(rest)] + code(core) + rest[len(core):]
		}
	}
	return strings.Join(words, " ")
}

// code returns a code span that shows s, which is one line and not all spaces.
func code(s string) string {
	longest, run := 0, 0
	for _, c := range s {
		if run++; c != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	fence := strings.Repeat("`", longest+1)
	// A renderer drops one space from each end.
	if strings.Trim(s, "` ") != s {
		s = " " + s + " "
	}
	return fence + s + fence
}
