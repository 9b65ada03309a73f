package engine

import (
	"cmp"
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
)

// samePlace reports whether two stretches of a text share 70% of the longer.
func samePlace(a, b *Site) bool {
	shared := min(a.End, b.End) - max(a.Start, b.Start)
	return 10*shared >= 7*max(a.End-a.Start, b.End-b.Start)
}

// regroup gives each loose link a group: all the links that it reaches through
// ends at the same place.
func (e *Engine) regroup() {
	loose := e.loose
	for _, l := range loose {
		if !l.dead && (l.group == nil || l.group.dead) {
			e.flood(l)
		}
	}
	e.loose = nil // what flooding dissolved, it also absorbed
}

func (e *Engine) flood(first *link) {
	g := &Group{Drifted: true, links: []*link{first}}
	first.group = g
	var ends []*Site
	for i := 0; i < len(g.links); i++ { //nolint:intrange // absorb appends to the links
		for _, end := range []*Site{&g.links[i].a, &g.links[i].b} {
			ends = append(ends, end)
			if end.Group != g {
				e.absorb(g, end)
			}
		}
	}
	slices.SortFunc(ends, byPlace)
	g.Sites = places(g, ends)
	for _, end := range ends {
		g.Overrun = max(g.Overrun, end.End-end.place.End)
	}
	if len(g.Sites) < 2 {
		g.Sites = nil
	}
	for _, s := range g.Sites {
		e.touch(s.text).drifted.add(s)
	}
}

// absorb adds to g the links with an end at the same place as end. It marks the
// ends that equal this one, so that a leader's thousands of links cost one search.
func (e *Engine) absorb(g *Group, end *Site) {
	all, slack := end.text.ends.items, (end.End-end.Start)/2
	first := sort.Search(len(all), func(i int) bool { return all[i].Start >= end.Start-slack })
	for i := first; i < len(all) && all[i].Start <= end.Start+slack; i++ {
		other := all[i]
		if !samePlace(end, other) {
			continue
		}
		if byExtent(end, other) == 0 {
			other.Group = g
		}
		if l := other.link; l.group != g {
			e.dissolve(l.group)
			l.group = g
			g.links = append(g.links, l)
		}
	}
}

// places merges sorted link ends into places that do not overlap.
func places(g *Group, ends []*Site) (merged []*Site) {
	var last *Site
	for _, end := range ends {
		switch {
		case last == nil || last.text != end.text || last.End <= end.Start:
		case 2*(last.End-end.Start) >= min(last.End-last.Start, end.End-end.Start):
			last.End, end.place = max(last.End, end.End), last
			if closer(end, last.twin) < 0 {
				last.twin = end
			}
			continue
		case align.Weight(last.text.Symbols[last.Start:end.Start]) < align.MinMatched:
			end.place = last // making room for this one would leave too little of the last
			continue
		default:
			last.End = end.Start
		}
		last = &Site{Start: end.Start, End: end.End, Group: g, Index: len(merged), text: end.text, twin: end}
		merged, end.place = append(merged, last), last
	}
	return merged
}

// closer orders the links at a place: most matching words first, then by their far ends.
func closer(a, b *Site) int {
	if c := cmp.Compare(b.link.Matched, a.link.Matched); c != 0 {
		return c
	}
	if c := cmp.Or(cmp.Compare(a.link.Unmatched, b.link.Unmatched), byPlace(a.farEnd(), b.farEnd()), byExtent(a, b)); c != 0 {
		return c
	}
	// Two seeds have aligned the same stretches, perhaps not in the same way.
	return cmp.Or(cmp.Compare(a.link.Gaps, b.link.Gaps), slices.CompareFunc(a.link.First[:], b.link.First[:], func(g, h diff.Hunk) int {
		return cmp.Or(g.Start-h.Start, g.End-h.End, g.NewStart-h.NewStart, g.NewEnd-h.NewEnd)
	}))
}

func (s *Site) farEnd() *Site {
	if s == &s.link.a {
		return &s.link.b
	}
	return &s.link.a
}
