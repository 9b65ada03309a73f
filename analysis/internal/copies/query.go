package copies

import (
	"cmp"
	"iter"
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
)

// In yields the places in one text: the exact ones in order, then the drifted ones.
func (e *Engine) In(id corpus.ID) iter.Seq[*Site] {
	return func(yield func(*Site) bool) {
		t := e.texts[id]
		if t == nil {
			return
		}
		for _, s := range t.exact.items {
			if e.shown(s.Group) && !yield(s) {
				return
			}
		}
		for _, s := range t.drifted.items {
			if !yield(s) {
				return
			}
		}
	}
}

// shown reports whether an exact group says something that no other group does.
func (e *Engine) shown(g *Group) bool {
	if g.epoch != e.epoch {
		g.epoch, g.shown = e.epoch, !replaced(g) && !foundTwice(g)
	}
	return g.shown
}

// replaced reports whether each place of g lies in a drifted place of its own.
func replaced(g *Group) bool {
	for i, s := range g.Sites {
		holdsOnlyThis := func(d *Site) bool {
			return s.End <= d.End && (i == 0 || !d.holds(g.Sites[i-1])) && (i == len(g.Sites)-1 || !d.holds(g.Sites[i+1]))
		}
		all, reach := s.text.drifted.items, s.text.driftedReach()
		j := sort.Search(len(all), func(j int) bool { return all[j].Start > s.Start }) - 1
		for j >= 0 && reach[j] >= s.End && !holdsOnlyThis(all[j]) {
			j--
		}
		if j < 0 || reach[j] < s.End {
			return false
		}
	}
	return true
}

func (s *Site) holds(inner *Site) bool {
	return s.text == inner.text && s.Start <= inner.Start && inner.End <= s.End
}

func (t *text) driftedReach() []int {
	if len(t.reach) == 0 {
		furthest := 0
		for _, s := range t.drifted.items {
			furthest = max(furthest, s.End)
			t.reach = append(t.reach, furthest)
		}
	}
	return t.reach
}

// foundTwice reports whether a borrowed group gives way to another with the same first place.
func foundTwice(g *Group) bool {
	if g.borrowed == "" {
		return false
	}
	first := g.Sites[0]
	all := first.text.exact.items
	i, _ := slices.BinarySearchFunc(all, first, byExtent)
	for ; i < len(all) && byExtent(all[i], first) == 0; i++ {
		other := all[i].Group
		order := cmp.Or(cmp.Compare(len(g.Sites), len(other.Sites)), slices.CompareFunc(other.Sites, g.Sites, byPlace))
		if order < 0 || order == 0 && other.borrowed < g.borrowed {
			return true
		}
	}
	return false
}

// A Drift compares a place of a drifted group with the copy most like it.
type Drift struct {
	// Other is the stretch of that copy.
	Other   *Site
	Percent int
	// Gaps counts the differences. First holds the first of them, as hunks
	// from this text to the other, each with a matching word on either side.
	Gaps  int
	First []diff.Hunk
}

// Drift describes a place of a drifted group.
func (s *Site) Drift() Drift {
	near, far, l := s.twin, s.twin.farEnd(), s.twin.link
	d := Drift{Other: far, Percent: l.Percent(), Gaps: l.Gaps}
	for _, h := range l.First[:min(l.Gaps, len(l.First))] {
		if near == &l.b {
			h = diff.Hunk{Start: h.NewStart, End: h.NewEnd, NewStart: h.Start, NewEnd: h.End}
		}
		d.First = append(d.First, diff.Hunk{
			Start: near.Start + h.Start, End: near.Start + h.End, NewStart: far.Start + h.NewStart, NewEnd: far.Start + h.NewEnd,
		})
	}
	return d
}
