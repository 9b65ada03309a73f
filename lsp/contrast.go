package lsp

import (
	"cmp"
	"context"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/contrast"
)

// isCopy tells the rules about copied text from those about style.
func isCopy(rule analysis.Rule) bool { return analysis.RuleNamed(rule).Copy }

// isQuiet tells a known copy that the settings have turned down to a hint.
func isQuiet(mark analysis.Mark) bool { return mark.Known && mark.Severity == analysis.SeverityHint }

func holds(place analysis.Place, offset int) bool {
	return place.Start <= offset && offset <= place.End
}

// copyAt returns the mark that says most of the copy at offset, or nil. A missed edit comes first,
// and of several the one whose words are there. Of nested copies the last to start counts.
func copyAt(marks []analysis.Mark, offset int) *analysis.Mark {
	var missed, copied *analysis.Mark
	for i := range marks {
		switch m := &marks[i]; {
		case m.Rule == analysis.MissedEdit && holds(m.Place, offset):
			return m
		case !holds(contrast.PassageOf(*m), offset):
		case m.Rule == analysis.MissedEdit:
			missed = m
		case isCopy(m.Rule):
			copied = m
		}
	}
	return cmp.Or(missed, copied)
}

// ruleOf returns the rule of the copy that is just this place, if there is one.
func ruleOf(place analysis.Place, marks []analysis.Mark) analysis.Rule {
	for _, mark := range marks {
		if p := contrast.PassageOf(mark); p.Start == place.Start && p.End == place.End {
			return mark.Rule
		}
	}
	return ""
}

// marksOf spares the rules a report that they have already made.
func marksOf(doc *document, snapshot analysis.Snapshot) []analysis.Mark {
	if marks, current := doc.lastMarks(); current {
		return marks
	}
	return snapshot.Report().Marks
}

type driftedCopy struct {
	Range protocol.Range   `json:"range"`
	Quiet bool             `json:"quiet"`
	Words []protocol.Range `json:"words"`
}

// differingWords lists the inexact copies of a document, each with its words that differ.
func (s *server) differingWords(ctx context.Context, a documentArgument) (any, error) {
	doc, err := s.mustBeOpen(ctx, a.URI)
	if err != nil {
		return nil, err
	}
	copies := []driftedCopy{}
	for _, mark := range s.snapshot(ctx, doc).Report().Marks {
		if contrast.IsInexact(mark) && ctx.Err() == nil {
			copies = append(copies, driftedCopy{
				Range: s.can.Encoding.Span(contrast.PassageOf(mark)),
				Quiet: isQuiet(mark),
				Words: s.spans(contrast.WordsThatDiffer(mark)),
			})
		}
	}
	return map[string]any{"version": doc.version, "copies": copies}, ctx.Err()
}
