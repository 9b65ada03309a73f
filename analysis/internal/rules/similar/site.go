package similar

import (
	"cmp"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/similar/match"
)

// exactRule reports what is the same token for token.
var exactRule = &rule.Rule{Name: "repeated-code"}

// A view is a link as seen from one of its ends.
type view struct {
	*match.Link
	side int
}

func (v view) here() match.End  { return v.Ends[v.side] }
func (v view) there() match.End { return v.Ends[1-v.side] }

// A site is a place of a finding: the ends of links that are nearly the same stretch of a unit.
type site struct {
	match.End
	views []view
	group *group
	index int
	// likeness is the part of the message that no edit elsewhere changes. It is empty until asked for.
	likeness string
}

func compareEnds(a, b match.End) int {
	return cmp.Or(a.Unit.Compare(b.Unit), a.Start-b.Start, a.End-b.End)
}

func overlap(a, b match.End) int { return max(0, min(a.End, b.End)-max(a.Start, b.Start)) }

func (at *site) holds(e match.End) bool {
	return 4*overlap(at.End, e) >= 3*max(at.Size(), e.Size())
}

// viewsFrom returns the links of u that the settings report, longest first.
func (f *finder) viewsFrom(u *match.Unit, wanted func(*match.Link) bool) (views []view) {
	for _, l := range u.Links {
		if !wanted(l) || !f.isReported(l) {
			continue
		}
		for side, e := range l.Ends {
			if e.Unit == u {
				views = append(views, view{l, side})
			}
		}
	}
	slices.SortFunc(views, func(a, b view) int {
		return cmp.Or(b.here().Size()-a.here().Size(), a.here().Start-b.here().Start, compareEnds(a.there(), b.there()))
	})
	return views
}

func (f *finder) isReported(l *match.Link) bool {
	if f.w.Apart(l.Ends[0].Unit.Source, l.Ends[1].Unit.Source) {
		return false
	}
	minLines := 0
	for _, e := range l.Ends {
		s := e.Unit.Source
		own := f.w.SettingsOf(s)
		if start, end := e.Tokens(); e.Size() < own.MinTokens || f.w.Silenced(s, descriptor, start, end, own.MinTokens) {
			return false
		}
		minLines = max(minLines, own.MinLines)
	}
	return linesOf(l.Ends[0]) >= minLines || linesOf(l.Ends[1]) >= minLines
}

func linesOf(e match.End) int { return e.Unit.Source.Lines(e.Tokens()) }

// isNews reports whether l tells of something that is neither a slip nor mostly a finding of exactRule.
func (f *finder) isNews(l *match.Link) bool {
	if l.Slip != nil {
		return false
	}
	for _, e := range l.Ends {
		if 5*l.Exact.Size() < 4*e.Size() {
			return true
		}
	}
	if 5*linesOf(l.Exact) < 4*linesOf(l.Ends[0]) {
		return true
	}
	return slices.ContainsFunc(l.Ends[:], func(e match.End) bool {
		own := f.w.SettingsOf(e.Unit.Source)
		return !f.w.EnabledIn(e.Unit.Source, exactRule) || l.Exact.Size() < own.MinTokens || linesOf(l.Exact) < own.MinLines
	})
}

func (f *finder) sitesOf(u *match.Unit) []*site {
	sites, met := f.sites[u]
	if met || len(u.Links) == 0 {
		return sites
	}
	for _, v := range f.viewsFrom(u, f.isNews) {
		i := slices.IndexFunc(sites, func(at *site) bool { return at.holds(v.here()) })
		if i < 0 {
			i, sites = len(sites), append(sites, &site{End: v.here()})
		}
		sites[i].views = append(sites[i].views, v)
	}
	f.sites[u] = sites
	return sites
}

// forget drops the sites of a unit, and takes their groups apart.
func (f *finder) forget(u *match.Unit) {
	for _, at := range f.sites[u] {
		if at.group != nil {
			for _, member := range at.group.sites {
				member.group = nil
			}
		}
	}
	delete(f.sites, u)
}

// gather makes a group of all sites that links lead to from one.
func (f *finder) gather(first *site) {
	g := &group{w: f.w, sites: []*site{first}}
	first.group = g
	for i := 0; i < len(g.sites); i++ {
		for _, v := range g.sites[i].views {
			sites := f.sitesOf(v.there().Unit)
			next := sites[slices.IndexFunc(sites, func(at *site) bool { return at.holds(v.there()) })]
			if next.group == nil {
				next.group, g.sites = g, append(g.sites, next)
			}
		}
	}
	slices.SortFunc(g.sites, func(a, b *site) int { return compareEnds(a.End, b.End) })
	for i, at := range g.sites {
		at.index = i
	}
}

// closest returns the link that a message at the site tells of.
func (at *site) closest() view {
	return slices.MinFunc(at.views, closerFirst)
}

func closerFirst(a, b view) int { return cmp.Or(b.Alike-a.Alike, a.Renamed-b.Renamed) }
