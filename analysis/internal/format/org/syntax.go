// Package org reads Org.
package org

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// Syntax is Org.
var Syntax = &scan.Syntax{
	Name:        "org",
	Extensions:  "org",
	LanguageIDs: "org",
	Step:        func(s *scan.Scanner, pos int) int { return reader{s}.step(pos) },
	CommentOpen: "# ",
	IsComment:   isComment,
	IsBoundary:  isBoundary,
	Tail:        func(s *scan.Scanner, l scan.Line) (scan.Line, string) { return reader{s}.tail(l) },
}

// A reader adds the methods of this format to a scanner.
type reader struct{ *scan.Scanner }

func isBoundary(text string) bool {
	return hasPrefixFold(text, "#+begin") || hasPrefixFold(text, "#+end") || isDrawerMark(text) || isPlanning(text) ||
		stars(text) > 0
}

// tail goes on past the dates and properties of a heading, which count only straight below it.
func (s reader) tail(l scan.Line) (last scan.Line, indent string) {
	indent = s.Text[l.Start:l.Body]
	if next := s.Line(l.Next); isPlanning(next.Text) {
		l = next
	}
	if next := s.Line(l.Next); isDrawerMark(next.Text) {
		l = s.drawerEnd(next)
	}
	return l, indent
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
