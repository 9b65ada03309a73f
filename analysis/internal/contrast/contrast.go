// Package contrast aligns two places as they are written, for the views that show them side by side.
package contrast

import (
	"path/filepath"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Difference is what two places have at one spot. A side that has nothing there is the zero Place.
type Difference struct{ A, B text.Place }

// A side is the words or tokens of a place.
type side struct {
	symbols []int32
	places  []text.Place
}

func (s *side) add(symbol int32, in text.Place, start, end int) {
	s.symbols = append(s.symbols, symbol)
	s.places = append(s.places, in.Text.Place(in.Start+start, in.Start+end))
}

func (s *side) span(start, end int) text.Place {
	if start == end {
		return text.Place{}
	}
	first := s.places[start]
	return first.Text.Place(first.Start, s.places[end-1].End)
}

func differences(a, b side) (all []Difference) {
	for _, h := range diff.Hunks(a.symbols, b.symbols) {
		all = append(all, Difference{a.span(h.Start, h.End), b.span(h.NewStart, h.NewEnd)})
	}
	return all
}

// Words compares word by word. Case and punctuation make no difference.
func Words(a, b text.Place) []Difference {
	symbols := map[string]int32{}
	read := func(p text.Place) (s side) {
		content := p.String()
		for start, end := range token.EachWord(content) {
			word := token.Fold(content[start:end])
			if _, known := symbols[word]; !known {
				symbols[word] = int32(len(symbols))
			}
			s.add(symbols[word], p, start, end)
		}
		return s
	}
	return differences(read(a), read(b))
}

// Code compares two places that start with a token of code. Case and operators count, and comments do not.
func Code(a, b text.Place) []Difference {
	reader := scan.NewReader(token.NewVocabulary(), scan.Rules{}, nil)
	read := func(p text.Place) (s side) {
		tokens := reader.Read(p.String(), languageOf(p.Text.Path()))
		for i, symbol := range tokens.Symbols {
			if tokens.IsCode(i) {
				start, end := tokens.Span(i)
				s.add(symbol, p, start, end)
			}
		}
		return s
	}
	return differences(read(a), read(b))
}

// languageOf falls back on a language with the commonest comments and strings, as for a code block in prose.
func languageOf(path string) scan.Format {
	if f := format.Detect(filepath.Base(path), "", ""); f.IsCode() && !f.Muted() {
		return f
	}
	return format.Detect("a.java", "", "")
}
