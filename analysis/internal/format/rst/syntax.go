// Package rst reads reStructuredText, with the directives and roles of Sphinx.
package rst

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// Syntax is reStructuredText.
var Syntax = &scan.Syntax{
	Name:        "rst",
	Extensions:  "rst rest",
	LanguageIDs: "restructuredtext rst",
	Signs: []scan.Sign{
		scan.NewSign(".. ", `^\s*\.\. ([\w:-]+::( |$)|_[^:]+:( |$))`),
		scan.NewSign(":`", "(^|[ (]):[a-z:]+:`[^ `]"),
	},
	Step:         func(s *scan.Scanner, pos int) int { return reader{s}.step(pos) },
	Traits:       scan.Traits{StarredNames: true},
	CommentOpen:  ".. ",
	CommentApart: true,
	Tail:         tail,
}

// A reader adds the methods of this format to a scanner.
type reader struct{ *scan.Scanner }

// tail returns the last line of all that is indented under l, and the indentation of what follows.
// A comment anywhere else would take the next block for its own text.
func tail(s *scan.Scanner, l scan.Line) (last scan.Line, indent string) {
	next := s.Line(s.IndentedEnd(l.Next, l.Indent))
	end := len(strings.TrimRight(s.Text[:next.Start], " \t\n"))
	return s.LineAt(max(end-1, l.Start)), s.Text[next.Start:next.Body]
}
