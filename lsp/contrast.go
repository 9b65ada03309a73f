package lsp

import (
	"cmp"
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
)

// How copies differ is worked out when it is asked for, and never for a keystroke.

const (
	// maxContrasted is how many of a copy's other places it is compared with.
	maxContrasted = 5
	// maxContrastBytes keeps the comparison of two places quick enough for a hover.
	maxContrastBytes = 16 << 10
)

func holds(place analysis.Place, offset int) bool {
	return place.Start <= offset && offset <= place.End
}

// passageOf returns the text that a mark's place shares with the others.
func passageOf(mark analysis.Mark) analysis.Place {
	if len(mark.Passages) > 0 {
		return mark.Passages[0]
	}
	return mark.Place
}

// copyAt returns the mark that says most of the copy at offset, or nil. A missed edit comes first,
// and of several the one whose words are there. Of nested copies the last to start counts.
func copyAt(marks []analysis.Mark, offset int) *analysis.Mark {
	var missed, copied *analysis.Mark
	for i := range marks {
		switch m := &marks[i]; {
		case m.Rule == analysis.MissedEdit && holds(m.Place, offset):
			return m
		case !holds(passageOf(*m), offset):
		case m.Rule == analysis.MissedEdit:
			missed = m
		case isCopy(m.Rule):
			copied = m
		}
	}
	return cmp.Or(missed, copied)
}

// marksOf spares the rules a report that they have already made.
func marksOf(doc *document, snapshot analysis.Snapshot) []analysis.Mark {
	if marks, current := doc.lastMarks(); current {
		return marks
	}
	return snapshot.Report().Marks
}

// contrast returns the differences of two places of a copy, unless they are too long. It
// leaves out the words by which one runs on at either end: the other may have them just outside.
func contrast(here, there analysis.Place) (differences []analysis.Difference, compared bool) {
	if max(here.End-here.Start, there.End-there.Start) > maxContrastBytes {
		return nil, false
	}
	atEdge := func(part, whole analysis.Place) bool { return part.Start == whole.Start || part.End == whole.End }
	return slices.DeleteFunc(analysis.Contrast(here, there), func(d analysis.Difference) bool {
		return d.B.Text == nil && atEdge(d.A, here) || d.A.Text == nil && atEdge(d.B, there)
	}), true
}

// wordsThatDiffer returns, in order, the parts of a drifted copy that some other place of it lacks.
func wordsThatDiffer(mark analysis.Mark) []analysis.Place {
	var all, merged []analysis.Place
	for _, other := range mark.Others[:min(len(mark.Others), maxContrasted)] {
		differences, _ := contrast(mark.Place, other)
		for _, d := range differences {
			if d.A.Text != nil {
				all = append(all, d.A)
			}
		}
	}
	slices.SortFunc(all, comparePlaces)
	for _, place := range all {
		if last := len(merged) - 1; last >= 0 && place.Start <= merged[last].End {
			merged[last].End = max(merged[last].End, place.End)
		} else {
			merged = append(merged, place)
		}
	}
	return merged
}

type driftedCopy struct {
	Range protocol.Range   `json:"range"`
	Quiet bool             `json:"quiet"`
	Words []protocol.Range `json:"words"`
}

// differingWords lists the drifted copies of a document, each with its words that differ.
func (s *server) differingWords(ctx context.Context, a documentArgument) (any, error) {
	doc, err := s.mustBeOpen(ctx, a.URI)
	if err != nil {
		return nil, err
	}
	copies := []driftedCopy{}
	for _, mark := range s.snapshot(ctx, doc).Report().Marks {
		if mark.Rule == analysis.DriftedCopy && ctx.Err() == nil {
			copies = append(copies, driftedCopy{
				Range: s.can.encoding.span(mark.Place),
				Quiet: isQuiet(mark),
				Words: s.spans(wordsThatDiffer(mark)),
			})
		}
	}
	return map[string]any{"version": doc.version, "copies": copies}, ctx.Err()
}

func (s *server) spans(places []analysis.Place) []protocol.Range {
	ranges := make([]protocol.Range, len(places))
	for i, place := range places {
		ranges[i] = s.can.encoding.span(place)
	}
	return ranges
}
