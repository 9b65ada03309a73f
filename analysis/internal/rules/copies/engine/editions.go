package engine

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// A view is what one edition is compared with: its own texts, and those of every edition that holds it,
// which includes all that lie outside editions. To drop the copies between editions afterwards would not do. A
// passage that stands twice in each of two equal editions is part of longer copies only, and would be lost.

// withView adds an edition to some views, of which none holds another.
func withView(views []settings.Edition, e settings.Edition) []settings.Edition {
	if e == "" {
		return views
	}
	for i, view := range slices.Backward(views) {
		if e.Holds(view) {
			return views
		}
		if view.Holds(e) {
			views[i] = e
			return views
		}
	}
	return append(views, e)
}

func viewsOf(class []occurrence) (views []settings.Edition) {
	for _, o := range class {
		views = withView(views, o.text.Edition)
	}
	return views
}

// exploreViews explores a class once for each view, and keeps once what several of them yield.
func (x *explorer) exploreViews(class []occurrence, views []settings.Edition) {
	var all yield
	var part []occurrence
	var reads map[occurrence]read
	seen := map[[2]extent]bool{}
	for _, view := range views {
		part = part[:0]
		for _, o := range class {
			if o.text.Edition.Holds(view) {
				part = append(part, o)
			}
		}
		if !startsCopies(part) {
			continue
		}
		x.find(part)
		all.add(x.found, seen)
		if reads == nil {
			reads = x.leastReads(class)
		}
		for i := range x.members {
			m := &x.members[i]
			r := reads[m.occurrence]
			reads[m.occurrence] = read{r.at, min(r.from, int32(m.ReadFrom)), max(r.to, int32(m.ReadTo))}
		}
	}
	for o, r := range reads {
		x.reads = append(x.reads, textRead{o.text, r})
	}
	x.found = all
}

// leastReads covers the occurrences of views that start no copy too, since they decide which views there are.
func (x *explorer) leastReads(class []occurrence) map[occurrence]read {
	reads := make(map[occurrence]read, len(class))
	for _, o := range class {
		reads[o] = read{int32(o.at), int32(o.at - 1), int32(o.at + len(x.seed) + 1)}
	}
	return reads
}

type extent struct {
	text       *text
	start, end int
}

func (s *Site) extent() extent { return extent{s.text, s.Start, s.End} }

// add takes what another view has found, less the groups and the links that y has already.
func (y *yield) add(found yield, seen map[[2]extent]bool) {
	y.cut = append(y.cut, found.cut...)
	earlier := y.groups
	for _, g := range found.groups {
		same := func(h *Group) bool {
			return slices.EqualFunc(g.Sites, h.Sites, func(a, b *Site) bool { return a.extent() == b.extent() })
		}
		key := [2]extent{g.Sites[0].extent()}
		if !seen[key] || !slices.ContainsFunc(earlier, same) {
			y.groups, seen[key] = append(y.groups, g), true
		}
	}
	for _, l := range found.links {
		if key := [2]extent{l.a.extent(), l.b.extent()}; !seen[key] {
			y.links, seen[key] = append(y.links, l), true
		}
	}
}

// A Part is the places of a group that one view has.
type Part struct {
	Sites []*Site
	// twins holds the end of each place's closest link within the part. It is nil if that is the whole group.
	twins map[*Site]*Site
}

// Parts yields g whole, unless a text outside the editions links drifted copies in several of them.
func (g *Group) Parts(yield func(Part) bool) {
	var views []settings.Edition
	for _, s := range g.Sites {
		views = withView(views, s.text.Edition)
	}
	if len(views) < 2 {
		yield(Part{Sites: g.Sites})
		return
	}
	for _, view := range views {
		part := Part{twins: map[*Site]*Site{}}
		for _, l := range g.links {
			if !l.a.text.Edition.Holds(view) || !l.b.text.Edition.Holds(view) {
				continue
			}
			for _, end := range []*Site{&l.a, &l.b} {
				if twin := part.twins[end.place]; twin == nil || closer(end, twin) < 0 {
					part.twins[end.place] = end
				}
			}
		}
		part.Sites = slices.DeleteFunc(slices.Clone(g.Sites), func(s *Site) bool { return part.twins[s] == nil })
		if len(part.Sites) > 1 && !yield(part) {
			return
		}
	}
}

// Drift describes a place of a drifted group by the copy in p that is most like it.
func (p Part) Drift(s *Site) Drift {
	if twin := p.twins[s]; twin != nil {
		return twin.drift()
	}
	return s.Drift()
}
