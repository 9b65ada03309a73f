package copies

import (
	"github.com/refrain-lsp/refrain/analysis/internal/copyfix"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/reword"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// Fixes offers to make each other place of a drifted copy, and all of them, read as the i-th does.
func (g *group) Fixes(i int) []rule.Fix {
	if g.rule != driftedRule {
		return nil
	}
	return copyfix.Offer(g.w, rule.ApplyWording, g.Size(), func(other int) copyfix.Target { return g.target(i, other) })
}

func (g *group) target(model, other int) copyfix.Target {
	here, there := g.source(model), g.source(other)
	from, to := g.passage(model), g.passage(other)
	target := copyfix.Target{In: there, At: g.Place(other)}
	hunks := reword.Differences(from, to)
	if len(hunks) == 0 {
		return target
	}
	target.Words = changeOf(there, here, hunks)
	var safe bool
	if target.Changes, safe = reword.Changes(g.w.Vocabulary, from, to); !safe {
		target.Refusal = "it would touch markup or the border of a paragraph, or the two differ too widely"
		return target
	}
	copyfix.Verify(g.w, &target, nil)
	return target
}

// changeOf describes the hunks that turn old into now.
func changeOf(old, now *rule.Source, hunks []diff.Hunk) string {
	quote := func(s *rule.Source, start, end int) string {
		if start == end {
			return ""
		}
		return s.Quote(start, end)
	}
	h := hunks[0]
	return copyfix.ChangeOf(quote(old, h.Start, h.End), quote(now, h.NewStart, h.NewEnd), len(hunks)-1)
}

func (g *group) passage(i int) reword.Passage {
	start, end := g.extent(i)
	return copyfix.Passage(g.source(i), start, end)
}
