// Package rank tells which copies are worth acting on.
//
// Most copies are meant, so it looks at each difference for a sign of a mistake (slip.go)
// or of intent (variant.go), and at each copy for what it costs to keep (upkeep.go).
// Each sign is a rough chance that a maintainer would act, and a score is the chance that any one holds.
package rank

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A Copy is the places of one finding.
type Copy struct {
	Places []Stretch
	// Pairs says which places to compare. An exact copy has none.
	Pairs []Pair
}

// A Pair is two places of a copy, by index, and the parts of them that are alike.
type Pair struct {
	From, To int
	Aligned  diff.Hunk
	// Known holds all their differences, if those are at hand.
	Known []diff.Hunk
}

// Reversed returns the pair as seen from its other place.
func (p Pair) Reversed() Pair { return Pair{From: p.To, To: p.From, Aligned: p.Aligned.Reversed()} }

// A Verdict is the rank of a copy.
type Verdict struct {
	rule.Rank
	// If a difference made it a slip, Pair leads from the suspect to its twin,
	// and Differences holds all that they have, that one first.
	Pair        Pair
	Differences []diff.Hunk
}

// MaxPlaces is how many places of a copy are looked at. One with more is stock text.
const MaxPlaces = 32

// All returns the verdict on each copy, using all cores. It reads the workspace's prose once, if any have drifted.
func All(w *rule.Workspace, copies []Copy) []Verdict {
	u := &usage{w: w}
	comparisons := make([][]comparison, len(copies))
	asked := parallel.With(len(copies), func(q *questions, i int) { comparisons[i] = compareAll(u, copies[i], q) })
	if slices.ContainsFunc(copies, func(c Copy) bool { return len(c.Pairs) > 0 }) {
		u.read(asked)
	}
	verdicts := make([]Verdict, len(copies))
	parallel.Do(len(copies), func(i int) {
		if c := copies[i]; len(c.Pairs) == 0 {
			verdicts[i].Rank = rankExact(c.Places)
		} else {
			verdicts[i] = rankDrifted(c.Places, comparisons[i])
		}
	})
	return verdicts
}

func rankExact(places []Stretch) rule.Rank {
	switch {
	case places[0].Tokens.IsCode(places[0].Start):
		return rule.Rank{Kind: rule.Copy, Score: codeUpkeep(places)}
	case pastedTwice(places):
		return rule.Rank{Kind: rule.Slip, Score: 0.7, Suspect: 1}
	}
	return rule.Rank{Kind: rule.Copy, Score: proseUpkeep(places[0], places[len(places)-1], len(places))}
}

// rankDrifted goes by the most suspicious difference, and failing that by the best pair.
func rankDrifted(places []Stretch, comparisons []comparison) Verdict {
	best := rule.Rank{Kind: rule.Variant}
	var worst suspicion
	for i := range comparisons {
		c := &comparisons[i]
		s := c.suspect()
		if s.chance > worst.chance {
			worst = s
		}
		r := rule.Rank{Kind: rule.Copy, Score: either(s.chance, proseUpkeep(c.sides[0], c.sides[1], len(places)))}
		if c.meant && s.chance < doubtful {
			r.Kind = rule.Variant
		}
		if r.Kind == best.Kind && r.Score > best.Score || r.Kind != best.Kind && r.Kind == rule.Copy {
			best = r
		}
	}
	if worst.chance < likely {
		return Verdict{Rank: best}
	}
	return worst.verdict(best.Score)
}

// either returns the chance that one of two independent things holds.
func either(a, b float64) float64 { return a + b - a*b }

// A suspicion says that one side of a difference is wrong.
type suspicion struct {
	chance           float64
	in               *comparison
	difference, side int
}

func (s suspicion) verdict(score float64) Verdict {
	c := s.in
	v := Verdict{Pair: c.pair, Differences: []diff.Hunk{c.differences[s.difference].hunk()}}
	for i, d := range c.differences {
		if i != s.difference {
			v.Differences = append(v.Differences, d.hunk())
		}
	}
	if s.side == 1 {
		v.Pair = v.Pair.Reversed()
		for i, h := range v.Differences {
			v.Differences[i] = h.Reversed()
		}
	}
	d := c.differences[s.difference]
	v.Rank = rule.Rank{
		// Among slips, how sure it is counts for more than how long the copy is.
		Kind: rule.Slip, Score: (3*s.chance + score) / 4, Suspect: v.Pair.From,
		Spots: []text.Place{d.sides[s.side].spot(), d.sides[1-s.side].spot()},
	}
	return v
}
