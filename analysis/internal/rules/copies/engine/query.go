package engine

import (
	"cmp"
	"iter"
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
)

// In yields the places in one text, in order.
func (e *Engine) In(id corpus.ID) iter.Seq[*Site] {
	return func(yield func(*Site) bool) {
		t := e.texts[id]
		if t == nil {
			return
		}
		for exact, drifted := t.exact.items, t.drifted.items; len(exact)+len(drifted) > 0; {
			var s *Site
			if len(drifted) == 0 || len(exact) > 0 && exact[0].Start <= drifted[0].Start {
				s, exact = exact[0], exact[1:]
			} else {
				s, drifted = drifted[0], drifted[1:]
			}
			if e.shown(s.Group) && !yield(s) {
				return
			}
		}
	}
}

// Most returns how many places In yields at most.
func (e *Engine) Most(id corpus.ID) int {
	if t := e.texts[id]; t != nil {
		return len(t.exact.items) + len(t.drifted.items)
	}
	return 0
}

// Cut reports whether a bound on the work may have cost a text some of its copies.
func (e *Engine) Cut(id corpus.ID) bool { return e.texts[id] != nil && e.texts[id].cuts > 0 }

// shown reports whether a group says something that no other group does.
func (e *Engine) shown(g *Group) bool {
	if g.epoch == e.epoch {
		return g.shown
	}
	stillCovered := len(g.covers) > 0 && !slices.ContainsFunc(g.covers, func(c *Group) bool { return c.dead })
	stillUncovered := g.uncovered != nil && g.uncovered.gained <= g.epoch
	if !stillCovered && !stillUncovered {
		g.findCovers()
	}
	g.epoch, g.shown = e.epoch, g.uncovered != nil && !e.foundTwice(g)
	return g.shown
}

// findCovers looks whether drifted groups cover each place of g. One drifted
// group gives way only to another with more places.
func (g *Group) findCovers() {
	clear(g.covers)
	g.covers, g.uncovered = g.covers[:0], nil
	for _, s := range g.Sites {
		all, reach := s.text.drifted.items, s.text.driftedReach()
		i := sort.Search(len(all), func(i int) bool { return all[i].Start > s.Start }) - 1
		for i >= 0 && reach[i] > s.Start && !all[i].covers(s) {
			i--
		}
		if i < 0 || reach[i] <= s.Start {
			g.covers, g.uncovered = nil, s.text
			return
		}
		if n := len(g.covers); n == 0 || g.covers[n-1] != all[i].Group {
			g.covers = append(g.covers, all[i].Group)
		}
	}
}

// covers reports whether inner lies in s and the places of its group that follow without a break.
// A repeat within one place is news, so that does not count.
func (s *Site) covers(inner *Site) bool {
	own, others := s.Group.Sites, inner.Group.Sites
	if s.End <= inner.Start || inner.Group.Drifted && len(own) <= len(others) {
		return false
	}
	if s.holds(inner) {
		i := inner.Index
		return (i == 0 || !s.holds(others[i-1])) && (i == len(others)-1 || !s.holds(others[i+1]))
	}
	end := s.End
	for i := s.Index + 1; end < inner.End && i < len(own) && own[i].text == s.text && own[i].Start == end; i++ {
		end = own[i].End
	}
	return end >= inner.End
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

// foundTwice reports whether a borrowed group gives way to another with a place that is its first.
func (e *Engine) foundTwice(g *Group) bool {
	if g.borrowed == "" {
		return false
	}
	first := g.Sites[0]
	// Thousands may share that place, so they share the search too.
	best := e.preferred[first.extent()]
	if best == nil {
		all := first.text.exact.items
		i, _ := slices.BinarySearchFunc(all, first, byExtent)
		for best = g; i < len(all) && byExtent(all[i], first) == 0; i++ {
			if other := all[i].Group; other != best && precedes(other, best) {
				best = other
			}
		}
		e.preferred[first.extent()] = best
	}
	return best != g && precedes(best, g)
}

func precedes(g, h *Group) bool {
	if len(g.Sites) != len(h.Sites) {
		return len(g.Sites) > len(h.Sites)
	}
	return cmp.Or(slices.CompareFunc(g.Sites, h.Sites, byPlace), cmp.Compare(g.borrowed, h.borrowed)) < 0
}

// A Drift compares a place of a drifted group with the copy most like it.
type Drift struct {
	// Other is the place of that copy.
	Other *Site
	// Aligned holds the two stretches that were compared, from this text to the other.
	Aligned diff.Hunk
	// The hunks of Likeness lead from this text to the other too, and have a matching word on either side.
	align.Likeness
}

// Drift describes a place of a drifted group.
func (s *Site) Drift() Drift { return s.twin.drift() }

// drift describes the link that s is an end of.
func (s *Site) drift() Drift {
	near, far, l := s, s.farEnd(), s.link
	d := Drift{Other: far.place, Likeness: l.Likeness}
	d.Aligned = diff.Hunk{Start: near.Start, End: near.End, NewStart: far.Start, NewEnd: far.End}
	for i, h := range d.First {
		if near == &l.b {
			h = h.Reversed()
		}
		d.First[i] = h.Moved(near.Start, far.Start)
	}
	return d
}
