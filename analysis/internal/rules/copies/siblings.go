package copies

import (
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// describesSiblings reports whether a drifted copy is the doc comments of like things, such as Read and Write,
// and differs mostly in that each names its own.
func (g *group) describesSiblings() bool {
	if g.rule != driftedRule {
		return false
	}
	for i := range g.sites {
		if comments := g.source(i).Tokens.Comments; comments == 0 || g.sites[i].Start < comments {
			return false
		}
	}
	for i, site := range g.sites {
		d := g.part.Drift(site)
		if !namesItsOwn(g.source(i), g.w.Source(d.Other.Text()), d.Aligned) {
			return false
		}
	}
	return true
}

// namesItsOwn reports whether most differences between two stretches of comments hold a name that only their own
// declaration has, and none is between two numbers.
func namesItsOwn(here, there *rule.Source, aligned diff.Hunk) bool {
	ours, theirs := subjectOf(here, aligned.Start), subjectOf(there, aligned.NewStart)
	holds := func(s *rule.Source, start, end int, own, other map[string]bool) (name, number bool) {
		for i := start; i < end; i++ {
			word := s.Place(i, i+1).String()
			number = number || ascii.IsDigit(word[0])
			for _, part := range partsOf(word) {
				name = name || own[part] && !other[part]
			}
		}
		return name, number
	}
	lead := 0
	a, b := here.Tokens.Symbols[aligned.Start:aligned.End], there.Tokens.Symbols[aligned.NewStart:aligned.NewEnd]
	for _, h := range diff.Hunks(a, b) {
		h = h.Moved(aligned.Start, aligned.NewStart)
		ourName, ourNumber := holds(here, h.Start, h.End, ours, theirs)
		theirName, theirNumber := holds(there, h.NewStart, h.NewEnd, theirs, ours)
		switch {
		case ourName || theirName:
			lead++
		case ourNumber && theirNumber:
			return false
		default:
			lead--
		}
	}
	return lead > 0
}

// subjectOf returns the parts of the names in the declaration that a word of a comment belongs to, and in its file's.
func subjectOf(s *rule.Source, word int) map[string]bool {
	parts := map[string]bool{}
	for _, part := range partsOf(filepath.Base(s.Text.Path()) + " " + declarationOf(s, word)) {
		parts[part] = true
	}
	return parts
}

// declarationOf returns the line of code below a comment, past any annotations, or the name above a docstring.
func declarationOf(s *rule.Source, word int) string {
	const reach = 200 // tokens
	offset, _ := s.Tokens.Span(word)
	end := s.Tokens.Comments - 1
	next := s.Tokens.SearchAmong(0, end, offset)
	written := func(i int) string { return s.Place(i, i+1).String() }
	if next > 0 && written(next-1) == ":" {
		for i := next - 2; i >= max(0, next-reach); i-- {
			if written(i) == "def" || written(i) == "class" {
				return written(i + 1)
			}
		}
	}
	for start, i := next, next+1; i <= min(end, next+reach); i++ {
		if !s.StartsSentence(i) {
			continue
		}
		if line := s.Place(start, i).String(); !ascii.HasAnyPrefix(line, "@", "#", "[") {
			return line
		}
		start = i
	}
	return ""
}

// partBorder matches the letters around the borders in "newHTTPServer".
var partBorder = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})`)

// partsOf returns the words that names are made of, in lower case, but for the shortest.
func partsOf(names string) (parts []string) {
	const shortest = 3
	for part := range strings.FieldsFuncSeq(partBorder.ReplaceAllString(names, "$1$3 $2$4"), isNoLetter) {
		if len(part) >= shortest {
			parts = append(parts, strings.ToLower(part))
		}
	}
	return parts
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) }
