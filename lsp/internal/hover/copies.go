package hover

import (
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/address"
	"github.com/refrain-lsp/refrain/lsp/internal/contrast"
	"github.com/refrain-lsp/refrain/lsp/internal/wording"
)

// AboutCopies is the start of a hover: a sentence, and a line for each other place that says how it differs.
func AboutCopies(mark analysis.Mark, names *address.Spellings, style Style) string {
	var lines []string
	for i, other := range mark.Others[:min(len(mark.Others), contrast.MaxPlaces)] {
		lines = append(lines, "- "+style.name(names.NameOf(other, mark.Place.Text))+" "+howItDiffers(mark, i, style))
	}
	if unlisted := mark.Count - 1 - len(lines); unlisted > 0 {
		lines = append(lines, "- and "+wording.Counted(unlisted, "more place"))
	}
	return style.paragraphs(headline(mark), strings.Join(lines, "\n"))
}

func headline(mark analysis.Mark) string {
	others := wording.Counted(mark.Count-1, "other place")
	switch {
	case mark.Rule == analysis.SimilarCode:
		return "This code is much like that in " + others + ":"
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
func howItDiffers(mark analysis.Mark, i int, style Style) string {
	var spots []spot
	switch {
	case mark.Rule == analysis.MissedEdit && mark.Index == 0:
		for _, edit := range mark.Edits {
			spots = append(spots, spot{here: edit.To, there: edit.From})
		}
		return "still " + describe(spots, style)
	case mark.Rule == analysis.MissedEdit && i == 0:
		for _, edit := range mark.Edits {
			spots = append(spots, spot{here: edit.From, there: edit.To})
		}
		return "now " + describe(spots, style)
	case mark.Rule == analysis.MissedEdit:
		return "has the old words too"
	case mark.Rule == analysis.RepeatedPassage:
		return "has the same words"
	case mark.Rule == analysis.RepeatedCode:
		return "has the same code"
	}
	differences, compared := contrast.Between(mark, mark.Others[i])
	if !compared {
		return "is similar"
	}
	for _, d := range differences {
		spots = append(spots, spot{here: wordsOf(d.A), there: wordsOf(d.B)})
	}
	return describe(spots, style)
}

// A spot is what two places have where they differ. Either may be empty.
type spot struct{ here, there string }

func wordsOf(place analysis.Place) string {
	if place.Text == nil {
		return ""
	}
	return place.String()
}

// describe names the first few differences, and one that recurs only once.
func describe(spots []spot, style Style) string {
	const named = 3
	var clauses []string
	more := 0
	for _, s := range spots {
		var clause string
		switch {
		case s.here == "":
			clause = "has " + style.quote(s.there) + ", which this lacks"
		case s.there == "":
			clause = "lacks " + style.quote(s.here)
		default:
			clause = "says " + style.quote(s.there) + " where this says " + style.quote(s.here)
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
		clauses = append(clauses, "and differs in "+wording.Counted(more, "more spot"))
	}
	return strings.Join(clauses, "; ")
}
