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
	head, tail int // tokens left out at the ends of each site

	finder  *finder
	verdict *rank.Verdict // nil until it is ranked
}

// newGroup returns nil if nothing is left to report.
func (f *finder) newGroup(found *engine.Group) *group {
	w := f.w
	g := &group{w: w, rule: passageRule, sites: found.Sites, finder: f}
	minimum := w.Settings.MinWords
	if found.Drifted {
		g.rule = driftedRule
	} else if found.Code {
		g.rule, minimum = codeRule, w.Settings.MinTokens
	}
	if !w.Enabled(g.rule) {
		return nil
	}
	silent := func(site *engine.Site) bool {
		return w.Silenced(w.Source(site.Text()), g.rule, site.Start, site.End, minimum)
	}
	if slices.ContainsFunc(g.sites, silent) {
		g.sites = slices.DeleteFunc(slices.Clone(g.sites), silent)
	}
	if len(g.sites) < 2 || found.Code && !g.trimCode() {
		return nil
	}
	return g
}

// trimCode cuts off the ends of the statements around a clone, and reports
// whether what is left is long enough. One place of enough lines will do, since
// layout does not matter.
func (g *group) trimCode() bool {
	first, s := g.sites[0], g.source(0)
	g.head, g.tail = s.Tokens.RaggedEdges(s.Text.String(), first.Start, first.End)
	if g.Words(0) < g.w.Settings.MinTokens {
		return false
	}
	for i := range g.sites {
		if g.source(i).Lines(g.extent(i)) >= g.w.Settings.MinLines {
			return true
		}
	}
	return false
}

func (g *group) Rule() *rule.Rule          { return g.rule }
func (g *group) Size() int                 { return len(g.sites) }
func (g *group) Place(i int) text.Place    { return g.source(i).Place(g.extent(i)) }
func (g *group) source(i int) *rule.Source { return g.w.Source(g.sites[i].Text()) }

func (g *group) Words(i int) int {
	if g.rule != driftedRule {
		return g.sites[i].Words() - g.head - g.tail
	}
	start, end := g.extent(i)
	return align.Weight(g.source(i).Tokens.Symbols[start:end]) / align.Word
}

// indexOf finds a site among those that are not silenced.
func (g *group) indexOf(site *engine.Site) (i int, found bool) {
	return sort.Find(len(g.sites), func(i int) int { return site.Index - g.sites[i].Index })
}

func (g *group) extent(i int) (start, end int) { return g.trimmed(g.sites[i]) }

// trimmed returns the tokens of a site without the ends that match by chance.
func (g *group) trimmed(site *engine.Site) (start, end int) {
	head, tail := g.head, g.tail
	if g.rule == driftedRule {
		head, tail = align.Overhang(&g.w.Source(site.Text()).Tokens.Stream, site.Start, site.End)
	}
	return site.Start + head, site.End - tail
}
