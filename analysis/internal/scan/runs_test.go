package scan_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/markdown"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// glossed is a format whose lines may end in a gloss after "|": Markdown that only doubled-word reads.
var glossed = &scan.Syntax{Name: "glossed", Step: func(s *scan.Scanner, pos int) int {
	end := s.LineEnd(pos)
	if bar := s.Words(pos, end, scan.NewMarkupBytes("|")); bar < end {
		s.DoublesOnly(func() { s.Embed(markdown.Syntax, bar+1, end) })
	}
	return end + 1
}}

func TestDoublesOnly(t *testing.T) {
	v := token.NewVocabulary()
	r := formattest.NewReader(v).Read("shut the the door|door of *of* wood\nwood|    code", glossed.Format())
	var words, doubles []string
	for _, symbol := range r.Symbols {
		words = append(words, v.Spelling(symbol))
	}
	for _, d := range r.Doubles {
		doubles = append(doubles, d.Word)
	}
	if want := "shut the the door wood"; strings.Join(words, " ") != want {
		t.Errorf("got %q, want %q", words, want)
	}
	if want := []string{"the", "of"}; !slices.Equal(doubles, want) {
		t.Errorf("got the doubles %q, want %q", doubles, want)
	}
	formattest.LiveEqualsFresh(t, glossed.Format(), append(formattest.Pieces, "|", "|", "|"), 60, 120)
}
