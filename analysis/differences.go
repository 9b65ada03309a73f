package analysis

import (
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Differences returns the parts of each of two places that the other lacks.
func Differences(a, b Place) (inA, inB []Place) {
	for _, d := range Contrast(a, b) {
		if d.A.Text != nil {
			inA = append(inA, d.A)
		}
		if d.B.Text != nil {
			inB = append(inB, d.B)
		}
	}
	return inA, inB
}

// A Difference is the words that two places have at one spot. A side that has none there is the zero Place.
type Difference struct{ A, B Place }

// Contrast aligns two places word by word, as they are written, and returns the spots where they differ.
func Contrast(a, b Place) (all []Difference) {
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
