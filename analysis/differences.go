package analysis

import "github.com/refrain-lsp/refrain/analysis/internal/contrast"

// A Difference is the words that two places have at one spot. A side that has none there is the zero Place.
type Difference = contrast.Difference

// Contrast aligns two places word by word, as they are written, and returns the spots where they differ.
func Contrast(a, b Place) (all []Difference) { return contrast.Words(a, b) }

// ContrastFor is [Contrast] for two places of a rule's finding. Those of [SimilarCode] are aligned token by token.
func ContrastFor(r Rule, a, b Place) []Difference {
	if r == SimilarCode {
		return contrast.Code(a, b)
	}
	return contrast.Words(a, b)
}

// Differences returns the parts of each of two places that the other lacks.
func Differences(a, b Place) (inA, inB []Place) { return DifferencesFor(DriftedCopy, a, b) }

// DifferencesFor is [Differences] for two places of a rule's finding.
func DifferencesFor(r Rule, a, b Place) (inA, inB []Place) {
	for _, d := range ContrastFor(r, a, b) {
		if d.A.Text != nil {
			inA = append(inA, d.A)
		}
		if d.B.Text != nil {
			inB = append(inB, d.B)
		}
	}
	return inA, inB
}
