package copies

import (
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/copies/engine"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/copies/rank"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A group is the places of one copy that the user has not silenced.
type group struct {
	w          *rule.Workspace
	rule       *rule.Rule
	sites      []*engine.Site
	part       engine.Part
	spots      []spot // of all the sites of the engine's group
	head, tail int    // tokens left out at the ends of each site

	finder  *finder
	verdict *rank.Verdict // nil until it is ranked

	lastWorded  int // the place that lastMessage is for, in this round
	lastMessage string
}

// newGroups returns what is left to report of a copy.
func (f *finder) newGroups(found *engine.Group, spots []spot) (groups []*group) {
	r := passageRule
	if found.Drifted {
		r = driftedRule
	} else if found.Code {
		r = codeRule
	}
	if !f.w.Enabled(r) {
		return nil
	}
	for part := range found.Parts {
		g := &group{w: f.w, rule: r, sites: part.Sites, part: part, spots: spots, finder: f}
		if g.narrow() && !g.describesSiblings() {
			groups = append(groups, g)
		}
	}
	return groups
}

// narrow keeps the places whose own settings report the copy, and reports whether two are left.
func (g *group) narrow() bool {
	words, lines := g.sites[0].Words(), 0
	if g.rule == codeRule {
		// The ends of the statements around a clone do not count. One place of enough
		// lines will do, since layout does not matter.
		first, s := g.sites[0], g.source(0)
		g.head, g.tail = s.Tokens.RaggedEdges(s.Text, first.Start, first.End)
		if words = g.Words(0); words < g.w.Settings.MinTokens {
			return false
		}
	}
	g.drop(func(s *rule.Source, site *engine.Site) bool {
		minimum := g.w.SettingsOf(s).MinWords
		if g.rule == codeRule {
			minimum = g.w.SettingsOf(s).MinTokens
		}
		return g.rule != driftedRule && words < minimum || g.w.Silenced(s, g.rule, site.Start, site.End, minimum)
	})
	if g.rule == codeRule {
		needed := 0
		for i := range g.sites {
			needed = max(needed, g.w.SettingsOf(g.source(i)).MinLines)
		}
		for i := 0; i < len(g.sites) && lines < needed; i++ {
			lines = max(lines, g.source(i).Lines(g.extent(i)))
		}
		g.drop(func(s *rule.Source, _ *engine.Site) bool { return lines < g.w.SettingsOf(s).MinLines })
	}
	return len(g.sites) > 1
}

func (g *group) drop(unwanted func(*rule.Source, *engine.Site) bool) {
	test := func(site *engine.Site) bool { return unwanted(g.sourceOf(site), site) }
	if slices.ContainsFunc(g.sites, test) {
		g.sites = slices.DeleteFunc(slices.Clone(g.sites), test)
	}
}

func (g *group) Rule() *rule.Rule          { return g.rule }
func (g *group) Size() int                 { return len(g.sites) }
func (g *group) source(i int) *rule.Source { return g.sourceOf(g.sites[i]) }

func (g *group) sourceOf(site *engine.Site) *rule.Source { return g.spots[site.Index].in.source }

func (g *group) spot(i int) *spot {
	if len(g.sites) < len(g.spots) {
		i = g.sites[i].Index
	}
	return &g.spots[i]
}

func (g *group) Place(i int) text.Place {
	s := g.spot(i)
	return s.in.source.Text.Place(int(s.start), int(s.end))
}

func (g *group) Bounds(i int) (in *rule.Source, start, end int) {
	return g.source(i), g.sites[i].Start, g.sites[i].End
}

func (g *group) Words(i int) int {
	if g.rule != driftedRule {
		return g.sites[i].Words() - g.head - g.tail
	}
	if m := g.spot(i).message; m != nil {
		return m.words
	}
	start, end := g.extent(i)
	return align.Weight(g.source(i).Tokens.Symbols[start:end]) / align.Word
}

// indexOf finds a site among those that are not silenced.
func (g *group) indexOf(site *engine.Site) (i int, found bool) {
	if len(g.sites) == len(g.spots) {
		return site.Index, true
	}
	return sort.Find(len(g.sites), func(i int) int { return site.Index - g.sites[i].Index })
}

func (g *group) extent(i int) (start, end int) { return g.trimmed(g.sites[i]) }

// trimmed returns the tokens of a site without the ends that match by chance.
func (g *group) trimmed(site *engine.Site) (start, end int) {
	head, tail := g.head, g.tail
	if g.rule == driftedRule {
		head, tail = align.Overhang(&g.sourceOf(site).Tokens.Stream, site.Start, site.End)
	}
	return site.Start + head, site.End - tail
}
