package scan_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/code"
	"github.com/refrain-lsp/refrain/analysis/internal/format/markdown"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// cells is a format whose cells end at a form feed. One that starts with "!" is Python, and any other Markdown.
var cells = &scan.Syntax{Name: "cells", Step: func(s *scan.Scanner, pos int) int {
	end := s.Past("\f", pos)
	if s.Text[pos] == '!' {
		var cell scan.Excerpt
		cell.Copy(s.Text, pos+1, end)
		s.EmbedExcerpt(code.ByID("python"), &cell)
	} else {
		s.Embed(markdown.Syntax, pos, end)
	}
	return end
}}

func TestEmbed(t *testing.T) {
	const text = "A *b* b\n\n```\nopen\f!X = 1 # Shut the the door.\n\f- c\fc <!-- d -->"
	v := token.NewVocabulary()
	r := formattest.NewReader(v).Read(text, cells.Format())
	var got []string
	for _, symbol := range r.Symbols {
		got = append(got, cmp.Or(v.Spelling(symbol), "#"))
	}
	if want := "a b b # X = 1 # c c"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if len(r.Doubles) != 1 || r.Doubles[0].Word != "the" {
		t.Errorf("got the doubles %v", r.Doubles)
	}
}

func TestLiveEqualsFreshWhenEmbedded(t *testing.T) {
	pieces := slices.Concat(formattest.Pieces, slices.Repeat([]string{"\f", "\f!"}, 5))
	formattest.LiveEqualsFresh(t, cells.Format(), pieces, 150, 120)
}
