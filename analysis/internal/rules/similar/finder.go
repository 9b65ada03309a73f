// Package similar is the rule similar-code. Package match finds the links between pieces of code,
// and this one turns them into findings.
package similar

import (
	"maps"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/similar/match"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// Name is the rule's.
const Name rule.Name = "similar-code"

var descriptor = &rule.Rule{
	Name: Name, Severity: rule.Information, Copy: true, Inexact: true, Concurrent: true,
	One: "piece of similar code", Many: "pieces of similar code", Related: "similar code",
	Summary: "The same code appears in two or more places, but for its names, its literals or a few lines.",
	Advice:  "Check that each difference is meant, and move what is shared to one place.",
}

// Family holds the rule.
var Family = rule.Family{
	Rules: []*rule.Rule{descriptor},
	Start: func(w *rule.Workspace) rule.Finder { return &finder{w: w} },
}

// A finder keeps the graph in step with the workspace.
type finder struct {
	w         *rule.Workspace
	graph     *match.Graph // nil while the rule is off
	minTokens int          // that the graph was built for

	// sites holds those that were asked for under scopes. They last until their unit or a linked one changes.
	sites  map[*match.Unit][]*site
	scopes *settings.Scopes
	slips  map[*match.Link]*group // met since the last update
}

func (f *finder) Update(changes []rule.Change) {
	if !f.w.Enabled(descriptor) {
		*f = finder{w: f.w}
		return
	}
	f.slips = map[*match.Link]*group{}
	if f.sites == nil || f.scopes != f.w.Scopes {
		f.sites, f.scopes = map[*match.Unit][]*site{}, f.w.Scopes
	}
	if f.graph == nil || f.minTokens != f.w.Settings.MinTokens {
		f.minTokens = f.w.Settings.MinTokens
		f.graph = match.Build(f.w.Vocabulary, f.minTokens, f.w.Sources())
		return
	}
	byID := map[corpus.ID]match.Change{}
	for _, c := range changes {
		s := c.Source()
		if s.Alone || !s.Open && f.w.Open[s.ID] != nil {
			continue
		}
		change := match.Change{ID: s.ID, Source: f.w.Source(s.ID)}
		if _, again := byID[s.ID]; c.Edited() && !again {
			change.Same, change.Intact = c.Untouched(), c.Intact
		}
		byID[s.ID] = change
	}
	if len(byID) > 0 {
		f.graph.Update(slices.Collect(maps.Values(byID)), f.forget)
	}
}

// Rebuild starts over when a good part of the files is new. The documents come afterwards.
func (f *finder) Rebuild(added []*rule.Source, removed []corpus.ID) func() rule.Finder {
	const few, share = 16, 10
	if !f.w.Enabled(descriptor) || len(added)+len(removed) < max(few, len(f.w.Closed)/share) {
		return nil
	}
	closed := maps.Clone(f.w.Closed)
	for _, id := range removed {
		delete(closed, id)
	}
	for _, s := range added {
		closed[s.ID] = s
	}
	w, vocabulary, minTokens := f.w, f.w.Vocabulary, f.w.Settings.MinTokens
	return func() rule.Finder {
		graph := match.Build(vocabulary, minTokens, slices.Collect(maps.Values(closed)))
		return &finder{w: w, minTokens: minTokens, graph: graph}
	}
}

func (f *finder) Find(s *rule.Source, hits []rule.Hit) []rule.Hit {
	if f.graph == nil || s.Alone {
		return hits
	}
	for _, u := range f.graph.Units(s.ID) {
		for _, at := range f.sitesOf(u) {
			if at.group == nil {
				f.gather(at)
			}
			hits = append(hits, rule.HitAt(at.group, at.index))
		}
		hits = f.appendSlips(hits, u)
	}
	return hits
}
