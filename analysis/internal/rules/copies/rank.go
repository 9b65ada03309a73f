package copies

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/copies/engine"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/copies/rank"
)

// Rank judges all groups that were met when the first is asked, since that takes a pass over the workspace.
func (g *group) Rank() rule.Rank {
	if g.verdict == nil {
		g.finder.rankAll()
	}
	return g.verdict.Rank
}

func (f *finder) rankAll() {
	var groups []*group
	var copies []rank.Copy
	for _, m := range f.met {
		for _, g := range m.groups {
			if g.verdict == nil {
				groups = append(groups, g)
				copies = append(copies, g.forRanking())
			}
		}
	}
	verdicts := rank.All(f.w, copies)
	for i, g := range groups {
		g.verdict = &verdicts[i]
	}
}

func (g *group) forRanking() rank.Copy {
	c := rank.Copy{Places: make([]rank.Stretch, len(g.sites))}
	for i, site := range g.sites {
		c.Places[i] = rank.Stretch{Source: g.source(i), Start: site.Start + g.head, End: site.End - g.tail}
	}
	if g.rule != driftedRule {
		return c
	}
	for i, site := range g.sites[:min(len(g.sites), rank.MaxPlaces)] {
		d := g.part.Drift(site)
		twin, shown := g.indexOf(d.Other)
		// Two places that are each other's twins are compared once.
		if !shown || twin == i || twin < i && g.part.Drift(d.Other).Other == site {
			continue
		}
		pair := rank.Pair{From: i, To: twin, Aligned: d.Aligned}
		if d.Gaps <= len(d.First) && d.Times[0] == 1 {
			pair.Known = slices.Clone(d.First[:d.Gaps])
		}
		c.Pairs = append(c.Pairs, pair)
	}
	return c
}

// drift returns what the message at the i-th place tells. Between the two places
// that made the copy a slip, that includes the difference which did.
func (g *group) drift(i int) engine.Drift {
	d := g.part.Drift(g.sites[i])
	if g.verdict == nil || len(g.verdict.Differences) == 0 {
		return d
	}
	pair, differences := g.verdict.Pair, g.verdict.Differences
	if i == pair.To {
		pair, differences = pair.Reversed(), slices.Clone(differences)
		for j, h := range differences {
			differences[j] = h.Reversed()
		}
	}
	if i != pair.From {
		return d
	}
	twin := g.sites[pair.To]
	here, there := g.source(i).Tokens.Symbols, g.source(pair.To).Tokens.Symbols
	if d.Other != twin {
		d.Other, d.Likeness = twin, g.part.Drift(twin).Likeness // the pair is the twin's link
	} else if d.Names(here, there, differences[0]) {
		return d
	}
	d.Likeness = align.Likeness{Matched: d.Matched, Unmatched: d.Unmatched}
	for _, h := range differences {
		d.Count(here, there, h)
	}
	return d
}
