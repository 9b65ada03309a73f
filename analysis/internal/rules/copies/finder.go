package copies

import (
	"maps"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/copies/engine"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// A finder keeps the engine in step with the workspace, and turns its groups into findings.
type finder struct {
	w      *rule.Workspace
	engine *engine.Engine   // nil until the first update
	scopes *settings.Scopes // what the engine's texts have their terms from
	texts  map[corpus.ID]*version
	round  int     // counts updates
	met    []*memo // in this round
}

func (f *finder) options() engine.Options {
	w := f.w
	return engine.Options{
		MinWords: w.Settings.MinWords, MinTokens: w.Settings.MinTokens,
		Prose: w.Enabled(passageRule) || w.Enabled(driftedRule), Code: w.Enabled(codeRule), Drift: w.Enabled(driftedRule),
	}
}

func (f *finder) engineSource(s *rule.Source) engine.Source {
	terms := engine.Terms{
		Edition: f.w.EditionOf(s), NoDrift: !f.w.EnabledIn(s, driftedRule), MinDrift: f.w.SettingsOf(s).MinWords,
	}
	return engine.Source{
		ID: s.ID, Path: s.Key, Code: s.Format.IsCode(), Mixed: s.Format.Traits().Mixed,
		Symbols: s.Tokens.Symbols, Flags: s.Tokens.Flags, Volatile: s.Open, Terms: terms,
	}
}

func (f *finder) detached(sources []*rule.Source) []engine.Source {
	all := make([]engine.Source, len(sources))
	for i, s := range sources {
		all[i] = f.engineSource(s).Detach()
	}
	return all
}

func (f *finder) Update(changes []rule.Change) {
	f.round++
	clear(f.met)
	f.met = f.met[:0]
	f.follow(changes)
	if f.engine == nil || f.scopes != f.w.Scopes {
		f.scopes = f.w.Scopes
		f.engine = engine.Build(f.options(), f.detached(f.w.Sources()))
		return
	}
	untouched := map[corpus.ID]diff.Margins{}
	for _, c := range changes {
		if s := c.Source(); s.Alone {
			continue
		} else if c.Edited() {
			untouched[s.ID] = c.Untouched()
		} else {
			untouched[s.ID] = diff.Margins{}
		}
	}
	if len(untouched) == 0 {
		return
	}
	sources := make([]engine.Source, 0, len(untouched))
	for _, id := range slices.Sorted(maps.Keys(untouched)) {
		source := engine.Source{ID: id}
		if s := f.w.Source(id); s != nil {
			source = f.engineSource(s)
			source.Same = untouched[id]
		}
		sources = append(sources, source)
	}
	f.engine.Update(sources, &f.w.Index)
}

// Rebuild starts over if that costs less than updating.
func (f *finder) Rebuild(added []*rule.Source, removed []corpus.ID) func() rule.Finder {
	visible := slices.DeleteFunc(slices.Clone(added), func(s *rule.Source) bool { return f.w.Open[s.ID] != nil })
	size := 0
	for _, s := range visible {
		size += len(s.Tokens.Symbols)
	}
	// One file may be large and yet barely changed, which only updating finds out.
	if len(added) < 2 || !f.engine.Costly(size) {
		return nil
	}
	gone := map[corpus.ID]bool{}
	for _, id := range removed {
		gone[id] = true
	}
	for _, s := range added {
		gone[s.ID] = true
	}
	kept := slices.DeleteFunc(f.w.Sources(), func(s *rule.Source) bool { return gone[s.ID] && !s.Open })
	options, sources := f.options(), f.detached(append(kept, visible...))
	scopes := f.w.Scopes
	return func() rule.Finder { return &finder{w: f.w, scopes: scopes, engine: engine.Build(options, sources)} }
}

func (f *finder) Cut(s *rule.Source) string {
	if s.Alone || !f.engine.Cut(s.ID) {
		return ""
	}
	return "periodic runs nest over three deep, and the copies that start where they end are not all listed"
}

func (f *finder) Find(s *rule.Source, hits []rule.Hit) []rule.Hit {
	if s.Alone {
		return hits
	}
	hits = slices.Grow(hits, f.engine.Most(s.ID))
	for site := range f.engine.In(s.ID) {
		for _, g := range f.memoOf(site.Group).groups {
			if i, ok := g.indexOf(site); ok {
				hits = append(hits, rule.Hit{Group: g, Index: i, Place: g.Place(i)})
			}
		}
	}
	return hits
}
