package reword

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

const space = " \t\n"

// rewrap replaces bytes of old by with, on one line but for the first line break that old had there.
func rewrap(old gap, start, end int, with string) Change {
	flat := unwrap(with)
	was := old.Text[start:end]
	if i, last := strings.IndexByte(was, '\n'), strings.LastIndexByte(flat, ' '); i >= 0 && last >= 0 {
		flat = flat[:last] + old.lineBreak(was[i:]) + flat[last+1:]
	}
	return Change{start, end, flat}
}

var spaces = regexp.MustCompile("[" + space + "]+")

// unwrap turns each run of space into one. In a script without spaces, a line break leaves none.
func unwrap(text string) string {
	var flat strings.Builder
	done := 0
	for _, run := range spaces.FindAllStringIndex(text, -1) {
		flat.WriteString(text[done:run[0]])
		done = run[1]
		before, _ := utf8.DecodeLastRuneInString(text[:run[0]])
		after, _ := utf8.DecodeRuneInString(text[done:])
		if !strings.Contains(text[run[0]:done], "\n") || !token.Unspaced(before) && !token.Unspaced(after) {
			flat.WriteByte(' ')
		}
	}
	return flat.String() + text[done:]
}

var simpleBorder = regexp.MustCompile(`(?m)^[ \t]*==+ +==[= ]*$`)

// KeepsLayout reports whether changes leave alone the lines whose length is part of the markup:
// the rows of a table with drawn borders, and underlined titles.
func KeepsLayout(text string, changes []Change) bool {
	for _, c := range changes {
		if utf8.RuneCountInString(c.With) == utf8.RuneCountInString(text[c.Start:c.End]) {
			continue
		}
		before := strings.TrimSpace(text[strings.LastIndexByte(text[:c.Start], '\n')+1 : c.Start])
		after, below, _ := strings.Cut(text[c.End:], "\n")
		below, _, _ = strings.Cut(below, "\n")
		if strings.HasPrefix(before, "|") && strings.Contains(text, "-+\n") || isUnderline(below) ||
			strings.Contains(strings.TrimRight(after, space), "  ") && simpleBorder.MatchString(text) {
			return false
		}
	}
	return true
}

func isUnderline(line string) bool {
	line = strings.TrimSpace(line)
	return len(line) >= 4 && strings.ContainsAny(line[:1], `=-~^*+#"'`) && strings.Trim(line, line[:1]) == ""
}

// Delete returns the change that takes out bytes [start, end). In a row of a table with drawn borders,
// it fills up the cell with spaces, so that the columns stay where they are.
func Delete(text string, start, end int) Change {
	cut := Change{start, end, ""}
	rest, _, _ := strings.Cut(text[end:], "\n")
	cellEnd := strings.Index(rest, " |")
	if cellEnd < 0 {
		cellEnd = strings.Index(rest, "  ")
	}
	if cellEnd < 0 && strings.HasSuffix(rest, "|") {
		cellEnd = len(rest) - 1
	}
	if cellEnd < 0 || strings.Contains(text[start:end], "\n") || KeepsLayout(text, []Change{cut}) {
		return cut
	}
	return Change{start, end + cellEnd, rest[:cellEnd] + strings.Repeat(" ", utf8.RuneCountInString(text[start:end]))}
}
