package lsp

import (
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis"
)

// aboutCopies is the start of a hover: a sentence, and a line for each other place that says how it differs.
func (s *server) aboutCopies(mark analysis.Mark, style hoverStyle) string {
	var lines []string
	for i, other := range mark.Others[:min(len(mark.Others), maxContrasted)] {
		lines = append(lines, "- "+style.name(s.nameOf(other, mark.Place.Text))+" "+howItDiffers(mark, i, style))
	}
	if unlisted := mark.Count - 1 - len(lines); unlisted > 0 {
		lines = append(lines, "- and "+counted(unlisted, "more place"))
	}
	return style.paragraphs(headline(mark), strings.Join(lines, "\n"))
}

func headline(mark analysis.Mark) string {
	others := counted(mark.Count-1, "other place")
	switch {
	case mark.Rule != analysis.MissedEdit && mark.Known:
		return "This passage is also in " + others + ":"
	case mark.Rule != analysis.MissedEdit:
		return "This passage is also in " + others + ", and one of the copies is new:"
	case mark.Index == 0:
		return "This passage was edited here, but not in " + others + ":"
	default:
		return "This passage was edited in another place, but not here:"
	}
}

// howItDiffers returns what follows the name of Others[i].
func howItDiffers(mark analysis.Mark, i int, style hoverStyle) string {
	var spots []wording
	switch {
	case mark.Rule == analysis.MissedEdit && mark.Index == 0:
		for _, edit := range mark.Edits {
			spots = append(spots, wording{here: edit.To, there: edit.From})
		}
		return "still " + describe(spots, style)
	case mark.Rule == analysis.MissedEdit && i == 0:
		for _, edit := range mark.Edits {
			spots = append(spots, wording{here: edit.From, there: edit.To})
		}
		return "now " + describe(spots, style)
	case mark.Rule == analysis.MissedEdit:
		return "has the old words too"
	case mark.Rule == analysis.RepeatedPassage:
		return "has the same words"
	case mark.Rule == analysis.RepeatedCode:
		return "has the same code"
	}
	differences, compared := contrast(mark.Place, mark.Others[i])
	if !compared {
		return "is similar"
	}
	for _, d := range differences {
		spots = append(spots, wording{here: wordsOf(d.A), there: wordsOf(d.B)})
	}
	return describe(spots, style)
}

// A wording is what two places have at one spot. Either may be empty.
type wording struct{ here, there string }

func wordsOf(place analysis.Place) string {
	if place.Text == nil {
		return ""
	}
	return textOf(place)
}

// describe names the first few differences, and one that recurs only once.
func describe(spots []wording, style hoverStyle) string {
	const named = 3
	var clauses []string
	more := 0
	for _, spot := range spots {
		var clause string
		switch {
		case spot.here == "":
			clause = "has " + style.quote(spot.there) + ", which this lacks"
		case spot.there == "":
			clause = "lacks " + style.quote(spot.here)
		default:
			clause = "says " + style.quote(spot.there) + " where this says " + style.quote(spot.here)
		}
		switch {
		case slices.Contains(clauses, clause):
		case len(clauses) < named:
			clauses = append(clauses, clause)
		default:
			more++
		}
	}
	if len(clauses) == 0 {
		return "has the same words"
	}
	if more > 0 {
		clauses = append(clauses, "and differs in "+counted(more, "more spot"))
	}
	return strings.Join(clauses, "; ")
}
