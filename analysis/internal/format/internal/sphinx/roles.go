package sphinx

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var (
	proseRoles = wordlist.Set("term dfn emphasis strong abbr title-reference title t sub subscript sup superscript")
	// Without a title, these hold only a name for what is shown: a heading, a number, a value or an icon.
	referenceRoles = wordlist.Set(`ref doc numref download any eq math raw-html cite footcite cspan rspan
		sub-ref glue eval octicon fa fas fab far`)
)

// isReference also knows the roles of a family or a domain, such as "cite:t" and "prf:ref".
func isReference(role string) bool {
	family, _, _ := strings.Cut(role, ":")
	return referenceRoles[family] || referenceRoles[role[strings.LastIndexByte(role, ':')+1:]]
}

// Interpreted is the text between the backticks of a role or a link.
type Interpreted struct {
	Role       string
	Link       bool
	Start, End int // with all its marks
	From, To   int // without them; not empty
}

var placeholderBytes = scan.NewMarkupBytes("%{")

// readTitle leaves out "%s" and "{number}" if they stand for the number of a figure.
func readTitle(s *scan.Scanner, i, limit int, numbered bool) {
	for numbered && i < limit {
		if i = s.Words(i, limit, placeholderBytes); i < limit {
			s.Separate()
			i = max(s.PastWithin(closers[s.Text[i]], i, limit), i+1)
		}
	}
	s.Words(i, limit, scan.NoMarkup)
}

var closers = map[byte]string{'%': "s", '{': "}"}

// Read emits what a reader sees of the text, and returns its End.
func (t Interpreted) Read(s *scan.Scanner) int {
	from, to, target := t.From, t.To, -1
	if s.Text[to-1] == '>' && (t.Link || t.Role != "") {
		target = strings.LastIndexByte(s.Text[from:to], '<')
	}
	if target > 0 {
		to = from + len(strings.TrimRight(s.Text[from:from+target], " \t\n"))
	}
	switch reference := isReference(t.Role); {
	case target == 0 && t.Link, target < 0 && reference:
		s.Separate()
		return t.End
	case t.Link || reference || proseRoles[t.Role]:
		readTitle(s, s.Hide(t.Start, from), to, t.Role == "numref")
		return s.Hide(to, t.End)
	case s.Text[from] == '~' && t.Role != "": // Sphinx shows only the last part of the name
		from += strings.LastIndexByte(s.Text[from:to], '.') + 1
	}
	return s.InlineCode(t.Start, from, to, t.End)
}
