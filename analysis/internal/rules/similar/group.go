package similar

import (
	"fmt"
	"sort"
	"strconv"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/similar/match"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A group is the sites that links join, in order, or the two of a slip.
type group struct {
	w     *rule.Workspace
	sites []*site
	slip  *match.Link
}

func (g *group) Rule() *rule.Rule       { return descriptor }
func (g *group) Size() int              { return len(g.sites) }
func (g *group) Words(i int) int        { return g.sites[i].Size() }
func (g *group) Place(i int) text.Place { return placeOf(g.sites[i].End) }

func (g *group) Bounds(i int) (in *rule.Source, start, end int) {
	start, end = g.sites[i].Tokens()
	return g.sites[i].Unit.Source, start, end
}

func placeOf(e match.End) text.Place { return e.Unit.Source.Place(e.Tokens()) }

// tokenAt returns one side's token of a pair.
func tokenAt(l *match.Link, p match.Pair, side int) text.Place {
	return placeOf(match.End{Unit: l.Ends[side].Unit, Start: p[side], End: p[side] + 1})
}

// address says where p starts, for a reader at the i-th place.
func (g *group) address(i int, p text.Place) string {
	line := strconv.Itoa(p.Text.LineOf(p.Start) + 1)
	if p.Text == g.sites[i].Unit.Source.Text {
		return "line " + line
	}
	return g.w.Name(p.Text.Path()) + ":" + line
}

func (g *group) Message(i int) string {
	if g.slip != nil {
		return g.slipMessage(i)
	}
	at := g.sites[i]
	v := at.closest()
	if at.likeness == "" {
		at.likeness = likeness(v, at.Size())
	}
	message := g.address(i, g.placeAcross(v)) + at.likeness
	if g.Size() > 2 {
		message += "; " + strconv.Itoa(g.Size()) + " places in all"
	}
	return message
}

func likeness(v view, tokens int) string {
	said := fmt.Sprintf(" is like these %d tokens", tokens)
	if v.Renamed > 0 {
		said += ", with " + renaming(view{v.Link, 1 - v.side})
	}
	if v.Edits > 0 {
		said += fmt.Sprintf("; %s, %d%% alike", rule.Counted(v.Edits, "edit"), min(v.Alike, 99))
	}
	return said
}

// placeAcross returns the place of the group that a link leads to.
func (g *group) placeAcross(v view) text.Place {
	there := v.there()
	for _, at := range g.sites[g.firstIn(there.Unit):] {
		if at.Unit == there.Unit && at.holds(there) {
			return placeOf(at.End)
		}
	}
	return placeOf(there)
}

func (g *group) firstIn(u *match.Unit) int {
	return sort.Search(len(g.sites), func(i int) bool { return g.sites[i].Unit.Compare(u) >= 0 })
}

// renaming lists what this side has for the other's names and literals.
func renaming(v view) string {
	var pairs []string
	for _, p := range v.Renamings {
		// Long strings may differ only where they are cut off.
		if here, there := quote(tokenAt(v.Link, p, v.side)), quote(tokenAt(v.Link, p, 1-v.side)); here != there {
			pairs = append(pairs, here+" for "+there)
		}
	}
	if len(pairs) == 0 {
		return rule.Counted(v.Renamed, "other string")
	}
	return strings.Join(pairs, ", ") + rule.AndMore(v.Renamed-len(pairs), "renaming")
}

// quote shows a token on one line. A string has only the quotation marks of the message.
func quote(p text.Place) string {
	written, _, cut := strings.Cut(p.String(), "\n")
	if cut {
		written += "…"
	}
	return rule.Quote(strings.Trim(written, `"`))
}

// Rank puts long and close copies first.
func (g *group) Rank() rule.Rank {
	const middling = 300 // tokens
	size, alike := float64(g.Words(0)), float64(g.sites[0].closest().Alike)/100
	if g.slip == nil {
		return rule.Rank{Kind: rule.Copy, Score: alike * alike * size / (size + middling)}
	}
	s := g.slip.Slip
	return rule.Rank{
		Kind: rule.Slip, Score: alike * float64(s.Times) / float64(s.Times+1), Suspect: s.Side,
		Spots: []text.Place{tokenAt(g.slip, s.Spot, s.Side), tokenAt(g.slip, s.Spot, 1-s.Side)},
	}
}
