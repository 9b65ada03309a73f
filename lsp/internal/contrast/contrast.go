// Package contrast works out how copies differ. That is done when it is asked for, and never for a keystroke.
package contrast

import (
	"cmp"
	"slices"

	"github.com/refrain-lsp/refrain/analysis"
)

const (
	// MaxPlaces is how many of a copy's other places it is compared with.
	MaxPlaces = 5
	// maxBytes keeps the comparison of two places quick enough for a hover.
	maxBytes = 16 << 10
)

// IsInexact reports whether the places of a mark's finding differ.
func IsInexact(mark analysis.Mark) bool { return analysis.RuleNamed(mark.Rule).Inexact }

// PassageOf returns the text that a mark's place shares with the others.
func PassageOf(mark analysis.Mark) analysis.Place {
	if len(mark.Passages) > 0 {
		return mark.Passages[0]
	}
	return mark.Place
}

// Between returns how a mark's copy differs from another place of it, unless they are too long. In prose it
// leaves out the words by which one runs on at either end: the other may have them just outside.
func Between(mark analysis.Mark, there analysis.Place) (differences []analysis.Difference, compared bool) {
	here := PassageOf(mark)
	if max(here.End-here.Start, there.End-there.Start) > maxBytes {
		return nil, false
	}
	differences = analysis.ContrastFor(mark.Rule, here, there)
	if mark.Rule == analysis.SimilarCode {
		return differences, true
	}
	atEdge := func(part, whole analysis.Place) bool { return part.Start == whole.Start || part.End == whole.End }
	return slices.DeleteFunc(differences, func(d analysis.Difference) bool {
		return d.B.Text == nil && atEdge(d.A, here) || d.A.Text == nil && atEdge(d.B, there)
	}), true
}

// WordsThatDiffer returns, in order, the parts of an inexact copy that some other place of it lacks.
func WordsThatDiffer(mark analysis.Mark) []analysis.Place {
	var all, merged []analysis.Place
	for _, other := range mark.Others[:min(len(mark.Others), MaxPlaces)] {
		differences, _ := Between(mark, other)
		for _, d := range differences {
			if d.A.Text != nil {
				all = append(all, d.A)
			}
		}
	}
	slices.SortFunc(all, func(a, b analysis.Place) int { return cmp.Compare(a.Start, b.Start) })
	for _, place := range all {
		if last := len(merged) - 1; last >= 0 && place.Start <= merged[last].End {
			merged[last].End = max(merged[last].End, place.End)
		} else {
			merged = append(merged, place)
		}
	}
	return merged
}
