package copies

import (
	"github.com/refrain-lsp/refrain/analysis/internal/reword"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// maxReworded bounds a fix, since each copy is a file that the editor has to open.
const maxReworded = 200

// Fixes offers to make all places of a drifted copy read as the i-th does, unless that is unsafe in any.
func (g *group) Fixes(i int) []rule.Fix {
	if g.rule != driftedRule || g.Size() > maxReworded {
		return nil
	}
	fix := rule.Fix{Title: "Apply this wording to the other copies", Kind: rule.ApplyWording}
	if g.Size() == 2 {
		fix.Title = "Apply this wording to the other copy"
	}
	for other := range g.sites {
		to := g.passage(other)
		changes, safe := reword.Changes(g.w.Vocabulary, g.passage(i), to)
		if !safe || !reword.KeepsLayout(to.Text, changes) {
			return nil
		}
		for _, c := range changes {
			fix.Edits = append(fix.Edits, rule.Edit{In: g.source(other), Start: c.Start, End: c.End, With: c.With})
		}
	}
	return []rule.Fix{fix}
}

func (g *group) passage(i int) reword.Passage {
	s := g.source(i)
	return reword.Passage{Text: s.Text.String(), Stream: &s.Tokens.Stream, Start: g.sites[i].Start, End: g.sites[i].End}
}
