package similar

import (
	"fmt"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/similar/match"
)

func hasSlip(l *match.Link) bool { return l.Slip != nil }

// appendSlips adds the places in u of forgotten renamings. The hit of the suspect is the name itself.
func (f *finder) appendSlips(hits []rule.Hit, u *match.Unit) []rule.Hit {
	for _, v := range f.viewsFrom(u, hasSlip) {
		g := f.slipGroup(v.Link)
		if g == nil {
			continue
		}
		hit := rule.HitAt(g, v.side)
		if v.side == v.Slip.Side {
			hit.Place = tokenAt(v.Link, v.Slip.Spot, v.side)
		}
		hits = append(hits, hit)
	}
	return hits
}

// slipGroup returns nil if the spot is suppressed, or a closer copy tells of it.
func (f *finder) slipGroup(l *match.Link) *group {
	if g, met := f.slips[l]; met {
		return g
	}
	suspect := l.Ends[l.Slip.Side].Unit
	var told []int
	views := f.viewsFrom(suspect, hasSlip)
	slices.SortStableFunc(views, closerFirst)
	for _, v := range views {
		if v.side != v.Slip.Side {
			continue
		}
		f.slips[v.Link] = nil
		spot := v.Slip.Spot[v.side]
		if slices.Contains(told, spot) || suspect.Source.Suppresses(descriptor, tokenAt(v.Link, v.Slip.Spot, v.side)) {
			continue
		}
		told = append(told, spot)
		g := &group{w: f.w, slip: v.Link}
		for side, e := range v.Ends {
			g.sites = append(g.sites, &site{End: e, views: []view{{v.Link, side}}})
		}
		f.slips[v.Link] = g
	}
	return f.slips[l]
}

func (g *group) slipMessage(i int) string {
	l, s := g.slip, g.slip.Slip
	spot, role := tokenAt(l, s.Spot, s.Side), "is a copy of this"
	if i == s.Side {
		role = "is copied here"
	}
	return fmt.Sprintf("%s %s with %s for %s in %s, but %s still says %[4]s", g.address(i, g.Place(1-i)), role,
		quote(tokenAt(l, s.Renamed, s.Side)), quote(spot), rule.Counted(s.Times, "place"), g.spotAddress())
}

func (g *group) spotAddress() string {
	spot := tokenAt(g.slip, g.slip.Slip.Spot, g.slip.Slip.Side)
	at := spot.Text.Position(spot.Start)
	return fmt.Sprintf("%s:%d:%d", g.w.Name(spot.Text.Path()), at.Line+1, at.Column+1)
}

// Hinges makes a slip new if the change wrote its spot, or began the renaming.
func (g *group) Hinges(i int) []int {
	if g.slip == nil || g.slip.Slip.Side != i {
		return nil
	}
	start := g.slip.Ends[i].Unit.Start
	return []int{start + g.slip.Slip.Spot[i], start + g.slip.Slip.Renamed[i]}
}

// Fixes offers to finish the renaming.
func (g *group) Fixes(int) []rule.Fix {
	if g.slip == nil {
		return nil
	}
	l, s := g.slip, g.slip.Slip
	spot, name := tokenAt(l, s.Spot, s.Side), tokenAt(l, s.Renamed, s.Side)
	source := l.Ends[s.Side].Unit.Source
	fix := rule.Fix{
		Title: fmt.Sprintf("Change %s to %s at %s", quote(spot), quote(name), g.spotAddress()),
		Kind:  rule.FinishRenaming,
		Edits: []rule.Edit{{In: source, Start: spot.Start, End: spot.End, With: name.String()}},
	}
	if source.Format.Traits().ReadOnly {
		fix.Refusal = "the file cannot be edited as text"
	}
	return []rule.Fix{fix}
}
