package analysis

import "github.com/refrain-lsp/refrain/analysis/internal/explore"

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
type Difference = explore.Difference

// Contrast aligns two places word by word, as they are written, and returns the spots where they differ.
func Contrast(a, b Place) (all []Difference) { return explore.Contrast(a, b) }
