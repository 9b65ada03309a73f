package explore

import (
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Difference is the words that two places have at one spot. A side that has none there is the zero Place.
type Difference struct{ A, B text.Place }

// Contrast aligns two places word by word, as they are written, and returns the spots where they differ.
func Contrast(a, b text.Place) (all []Difference) {
	symbols := map[string]int32{}
	read := func(p text.Place) (words []int32, places []text.Place) {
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
		var d Difference
		if h.Start < h.End {
			d.A = a.Text.Place(placesA[h.Start].Start, placesA[h.End-1].End)
		}
		if h.NewStart < h.NewEnd {
			d.B = b.Text.Place(placesB[h.NewStart].Start, placesB[h.NewEnd-1].End)
		}
		all = append(all, d)
	}
	return all
}
