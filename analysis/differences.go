package analysis

import (
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Differences aligns two places word by word, as they are written, and returns
// the parts of each that the other lacks.
func Differences(a, b Place) (inA, inB []Place) {
	symbols := map[string]int32{}
	read := func(p Place) (words []int32, places []Place) {
		content := p.String()
		for start, end := range token.EachWord(content) {
			word := token.Fold(content[start:end])
			if _, known := symbols[word]; !known {
				symbols[word] = int32(len(symbols))
			}
			words, places = append(words, symbols[word]), append(places, p.Text.Place(p.Start+start, p.Start+end))
		}
		return words, places
	}
	wordsA, placesA := read(a)
	wordsB, placesB := read(b)
	for _, h := range diff.Hunks(wordsA, wordsB) {
		if h.Start < h.End {
			inA = append(inA, a.Text.Place(placesA[h.Start].Start, placesA[h.End-1].End))
		}
		if h.NewStart < h.NewEnd {
			inB = append(inB, b.Text.Place(placesB[h.NewStart].Start, placesB[h.NewEnd-1].End))
		}
	}
	return inA, inB
}
