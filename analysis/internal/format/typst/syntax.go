// Package typst reads Typst.
//
// Markup, code and maths nest in each other to any depth, and a whole chapter may be the argument of a function.
// So the open brackets are kept in the scanner's state, and a step can end at the end of any line.
package typst

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Syntax is Typst.
var Syntax = &scan.Syntax{
	Name:        "typst",
	Extensions:  "typ",
	LanguageIDs: "typst",
	Step:        step,
	Traits:      scan.Traits{Calls: true},
	CommentOpen: "// ",
	IsComment: func(text string) bool {
		return strings.HasPrefix(text, "//") || scan.IsEnclosed(text, "/*", "*/")
	},
	IsBoundary: func(text string) bool { return strings.HasPrefix(text, "```") },
}

// A reader adds the methods of this format to a scanner, for one step.
type reader struct {
	*scan.Scanner
	heading bool // this line is one
	done    bool // the step ends here
	// unshown is the number of tokens that came before the open set rule. Those after them are taken back.
	unshown int
}

func step(s *scan.Scanner, pos int) int {
	r := reader{Scanner: s}
	s.Style = token.Running
	if r.top().isMarkup() {
		pos = r.lineStart(pos)
	}
	for pos < len(s.Text) && !r.done {
		switch top := r.top(); {
		case top.isMarkup():
			pos = r.markup(pos)
		case top == formula:
			pos = r.formula(pos)
		default:
			pos = r.code(pos)
		}
	}
	if r.inSetRule() {
		s.Retract(r.unshown)
	}
	return pos
}
