package analysis

import (
	"maps"
	"slices"
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/copies"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/echo"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// rules is the state behind the findings. It lags behind the documents, and
// catches up with all their edits at once when it is asked something.
type rules struct {
	mu           sync.Mutex // covers everything below
	vocabulary   *token.Vocabulary
	config       config
	allowed      *allowList
	files        map[corpus.ID]*file
	drafts       map[string]*draft    // by the editor's path
	owners       map[corpus.ID]*draft // those that hide a file, and may be copies
	closedEchoes map[corpus.ID][]echo.Group
	index        corpus.Index
	engine       *copies.Engine // nil until it is needed
}

// A source is a text as the rules read it.
type source struct {
	id      corpus.ID
	key     string // the real path, which orders the places of a finding
	text    *Text
	format  token.Format
	reading *token.Reading
}

// place returns where tokens [start, end) stand.
func (s *source) place(start, end int) Place {
	from, _ := s.reading.Span(start)
	_, to := s.reading.Span(end - 1)
	return Place{s.text, from, to}
}

// A draft is the rule side of an open document. Without live, it is not checked.
type draft struct {
	source
	seen   revision
	live   *token.LiveReading
	echoes *echo.Echoes // nil until it is needed
}

func (d *draft) owns() bool { return d.live != nil && d.seen.owner }

// source returns the text that stands for id, or nil.
func (r *rules) source(id corpus.ID) *source {
	if d := r.owners[id]; d != nil {
		return &d.source
	}
	if f := r.files[id]; f != nil {
		return &f.source
	}
	return nil
}

// ids returns the IDs of all texts.
func (r *rules) ids() []corpus.ID {
	ids := slices.Collect(maps.Keys(r.files))
	for id := range r.owners {
		if r.files[id] == nil {
			ids = append(ids, id)
		}
	}
	return ids
}

func (r *rules) copySources(ids []corpus.ID) []copies.Source {
	sources := make([]copies.Source, len(ids))
	for i, id := range ids {
		if s := r.source(id); s != nil {
			sources[i] = s.forCopies(r.owners[id] != nil)
		}
		sources[i].ID = id
	}
	return sources
}

func (s *source) forCopies(volatile bool) copies.Source {
	return copies.Source{
		ID: s.id, Path: s.key, Code: s.format.IsCode(), Symbols: s.reading.Symbols, Flags: s.reading.Flags, Volatile: volatile,
	}
}

func (r *rules) copyOptions() copies.Options {
	c := &r.config
	return copies.Options{
		MinWords: c.MinWords, MinTokens: c.MinTokens,
		Prose: c.enabled(RepeatedPassage) || c.enabled(DriftedCopy), Code: c.enabled(RepeatedCode), Drift: c.enabled(DriftedCopy),
	}
}

// catchUp brings the rules up to date with the documents and settings. The caller holds rules.mu.
func (w *Workspace) catchUp() {
	r := &w.rules
	w.mu.RLock()
	c := w.config
	revisions := make(map[string]revision, len(w.documents))
	for path, d := range w.documents {
		revisions[path] = d.revision
	}
	w.mu.RUnlock()

	if !slices.Equal(c.Allow, r.config.Allow) {
		r.allowed = newAllowList(r.vocabulary, c.Allow)
	}
	if c.TechnicalEchoes != r.config.TechnicalEchoes {
		clear(r.closedEchoes)
	}
	r.config = c
	var changed []corpus.ID
	for path, d := range r.drafts {
		if now, open := revisions[path]; !open || !d.continues(now) {
			changed = append(changed, r.dropDraft(path)...)
		}
	}
	margins := map[corpus.ID]diff.Margins{}
	for path, now := range revisions {
		if same, news := r.revise(path, now); news {
			changed, margins[now.id] = append(changed, now.id), same
		}
	}
	if r.engine == nil || r.engine.Options() != r.copyOptions() {
		r.engine = copies.Build(r.copyOptions(), detach(r.copySources(r.ids())))
	} else {
		r.update(changed, margins)
	}
}

// continues reports whether now differs from what d has seen only by edits.
func (d *draft) continues(now revision) bool {
	now.text, now.version, now.edits, now.last = d.seen.text, d.seen.version, d.seen.edits, d.seen.last
	return now == d.seen
}

func (r *rules) update(ids []corpus.ID, margins map[corpus.ID]diff.Margins) {
	if len(ids) == 0 {
		return
	}
	slices.Sort(ids)
	sources := r.copySources(slices.Compact(ids))
	for i, s := range sources {
		sources[i].Same = margins[s.ID]
	}
	r.engine.Update(sources, &r.index)
}

func detach(sources []copies.Source) []copies.Source {
	for i, s := range sources {
		sources[i] = s.Detach()
	}
	return sources
}

// revise makes or edits a draft. It reports which tokens that left alone, and
// whether the copies must hear of it.
func (r *rules) revise(path string, now revision) (same diff.Margins, news bool) {
	d := r.drafts[path]
	switch {
	case d == nil:
		d = &draft{source: source{id: now.id, key: now.key, format: now.format}}
		if r.drafts[path] = d; !now.unchecked {
			d.live = token.NewLiveReading(r.vocabulary, now.text.String(), now.format)
		}
	case d.text == now.text:
		d.seen = now
		return same, false
	case d.live != nil:
		same = d.edit(now)
	}
	if d.seen, d.text = now, now.text; d.live != nil {
		d.reading = d.live.Reading()
	}
	if d.owns() {
		r.owners[d.id] = d
		vocabulary := r.vocabulary
		r.index.Open(d.id, d.reading.Symbols, same, func() []int32 { return token.Read(vocabulary, now.text.String(), now.format).Symbols })
	}
	return same, d.owns()
}

func (d *draft) edit(now revision) diff.Margins {
	e := now.last
	if now.edits != d.seen.edits+1 {
		e = text.Diff(d.text.String(), now.text.String())
	}
	splice := d.live.Update(now.text.String(), e.Start, e.OldEnd, e.NewEnd)
	tokens := &d.live.Reading().Stream
	if d.echoes != nil {
		d.echoes.Update(tokens, splice)
	}
	return marginsOf(splice, tokens)
}

// dropDraft returns the draft's ID if the copies must hear of it.
func (r *rules) dropDraft(path string) []corpus.ID {
	d := r.drafts[path]
	delete(r.drafts, path)
	if r.owners[d.id] != d {
		return nil
	}
	delete(r.owners, d.id)
	r.index.Close(d.id)
	return []corpus.ID{d.id}
}

// reset forgets all that the next catchUp can derive again.
func (r *rules) reset() {
	for path := range r.drafts {
		r.dropDraft(path)
	}
	r.engine = nil
}

// installForRules puts a batch of closed files into effect. A large one is
// analysed on the side, while the documents are still served from the old state.
func (w *Workspace) installForRules(b batch) {
	r := &w.rules
	changed := slices.Clone(b.removed)
	for _, f := range b.files {
		changed = append(changed, f.id)
	}
	options, sources, costly := w.planRebuild(b)
	var engine *copies.Engine
	if costly {
		engine = copies.Build(options, sources)
	}

	r.mu.Lock()
	defer r.mu.Unlock()
	for _, id := range changed {
		delete(r.closedEchoes, id)
	}
	b.applyTo(&r.index, r.files, func(sh *shard) *corpus.Segment { return sh.rules })
	if costly {
		// Only the documents can have changed since the plan.
		r.engine, changed = engine, slices.Collect(maps.Keys(r.owners))
		for _, s := range sources {
			if s.Volatile {
				changed = append(changed, s.ID)
			}
		}
	}
	if r.engine != nil {
		r.update(changed, nil)
	}
}

// planRebuild returns all texts as they will be after b, if starting over costs less than updating.
func (w *Workspace) planRebuild(b batch) (options copies.Options, sources []copies.Source, costly bool) {
	r := &w.rules
	r.mu.Lock()
	defer r.mu.Unlock()
	w.catchUp()
	size, next := 0, map[corpus.ID]*file{}
	for _, id := range b.removed {
		next[id] = nil
	}
	for _, f := range b.files {
		if next[f.id] = f; r.owners[f.id] == nil {
			size += len(f.reading.Symbols)
		}
	}
	// One file may be large and yet barely changed, which only updating finds out.
	if b.moved || len(b.files) < 2 || !r.engine.Costly(size) {
		return options, nil, false
	}
	sources = detach(r.copySources(slices.DeleteFunc(r.ids(), func(id corpus.ID) bool {
		_, changes := next[id]
		return changes && r.owners[id] == nil
	})))
	for id, f := range next {
		if f != nil && r.owners[id] == nil {
			sources = append(sources, f.forCopies(false))
		}
	}
	return r.copyOptions(), sources, true
}
