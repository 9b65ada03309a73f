package analysis

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/check"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/editions"
	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/project"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/search"
	"github.com/refrain-lsp/refrain/analysis/internal/store"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// disk keeps the closed files of a live workspace equal to those on disk. Only the monitor's goroutine uses it.
type disk struct {
	w        *Workspace
	store    store.Store
	base     *follower
	entries  map[string]*entry // by path
	editions editions.Finder
}

// An entry is a file as it was last read. It holds text if it has a key, else it has a failure.
type entry struct {
	key       string
	id        corpus.ID
	failure   string
	treatment project.Treatment
	// These count the documents that had been opened when the file came, and when its
	// text last changed. They are 0 for what the first scan found.
	appeared, written int
}

// serve answers one request of the monitor, and survives a panic.
func (d *disk) serve(ctx context.Context, inventory *files.Inventory, r *files.Request) {
	defer func() {
		if cause := recover(); cause != nil {
			d.w.options.note(Error, "", fmt.Sprintf("internal error while reading the workspace: %v\n%s", cause, debug.Stack()))
			d.w.Rebuild("")
		}
	}()
	d.refresh(ctx, inventory, r)
}

func (d *disk) refresh(ctx context.Context, inventory *files.Inventory, r *files.Request) {
	m := &meter{}
	if r.Roots {
		m.options = d.w.options
		m.options.progress(Progress{})
		defer m.finish()
	}
	c := d.w.currentConfig()
	var gone []string
	stale, simple := inventory.Saved(r, c.scope())
	before := c.project
	news := false
	if !simple {
		c.use(c.setup, before.Renew(c.setup))
		stale, gone = inventory.Walk(ctx, r, c.scope(), func(path string) bool { return d.treatedAnew(path, &c) || r.Roots })
		if ctx.Err() != nil {
			return
		}
		news = d.w.adopt(c.project, before)
		news = d.w.reclassify() || news
	}
	m.progress.Total = len(stale)
	b := d.read(ctx, stale, gone, &c, r.Roots, m)
	if ctx.Err() != nil {
		return
	}
	if !simple || !b.Empty() {
		news = d.followEditions() || news
	}
	base := d.base.follow(ctx, inventory, r, &d.store, &c, !simple, !b.Empty())
	skipped := d.allSkipped(inventory)
	d.noteSkipped(skipped)
	d.w.install(b, base, skipped, func() {
		if !simple {
			d.followRenames()
			news = d.w.relink() || news
		}
		d.w.noteOrigins()
		d.w.settleOriginals(d.base.tracker.Tops())
	})
	if news || r.Roots || base != nil {
		d.w.options.changed()
	}
	d.w.install(d.store.Compact(), nil, skipped, func() {})
}

// followEditions reports whether the editions have changed. An editor's settings may
// replace the project meanwhile, and the new one needs them too.
func (d *disk) followEditions() (changed bool) {
	for {
		c := d.w.currentConfig()
		before := c.project.Scopes()
		d.w.settleEditions(&c, d.store.Files(), &d.editions)
		changed = changed || !before.Equal(c.project.Scopes())
		if c.project == d.w.currentConfig().project {
			return changed
		}
	}
}

// treatedAnew reports whether a file that was read must be read in another way.
func (d *disk) treatedAnew(path string, c *config) bool {
	old, now := d.entries[path], c.project.TreatmentOf(path)
	if old == nil || old.treatment == now {
		return false
	}
	d.base.forget(old.treatment, now)
	return true
}

// install puts a batch into effect: for search at once, then for the rules.
// It calls then before the rules answer again. base is nil if it stays as it is.
func (w *Workspace) install(b store.Batch, base *rule.Base, skipped []Skipped, then func()) {
	w.mu.Lock()
	b.ApplyTo(w.search, w.files)
	w.skipped = skipped
	w.mu.Unlock()
	if b.Empty() && base == nil {
		then()
		return
	}
	change := b.ForRules()
	change.Base = base
	var installation *check.Installation
	w.checked(func(c *check.Checker) { installation = c.Install(change) })
	installation.Build()
	w.checking.Lock()
	defer w.checking.Unlock()
	installation.Finish()
	then()
}

// read indexes the stale files, a shard at a time, so that little is held twice.
// Unless all is set, it passes over those whose text is as it was.
func (d *disk) read(ctx context.Context, stale []walk.File, gone []string, c *config, all bool, m *meter) (b store.Batch) {
	for _, path := range gone {
		d.forget(path, &b)
	}
	links := &files.Resolver{}
	for _, part := range store.Partition(stale) {
		entries, read := make([]*entry, len(part)), make([]*store.File, len(part))
		parallel.Do(len(part), func(i int) {
			if ctx.Err() == nil {
				entries[i], read[i] = d.readOne(part[i], c, all, links)
				m.step()
			}
		})
		if ctx.Err() != nil {
			return b
		}
		d.w.mu.Lock()
		for i, e := range entries {
			old := d.entries[part[i].Path]
			if old != nil {
				e.appeared, e.written = old.appeared, old.written
			} else if !all {
				e.appeared = d.w.openings
			}
			if !all && read[i] != nil {
				e.written = d.w.openings
			}
			if old != nil && old.key != e.key {
				d.forget(part[i].Path, &b)
			}
			if d.entries[part[i].Path] = e; e.key != "" {
				e.id = d.w.idOf(e.key)
			}
			if read[i] != nil {
				read[i].Rules.ID = e.id
			}
		}
		d.w.mu.Unlock()
		d.store.Add(slices.DeleteFunc(read, func(f *store.File) bool { return f == nil }), &b)
	}
	return b
}

func (d *disk) readOne(f walk.File, c *config, all bool, links *files.Resolver) (*entry, *store.File) {
	e := &entry{treatment: c.project.TreatmentOf(f.Path)}
	t, err := readText(f, *c.project.SettingsOf(f.Path), d.w.options)
	if err != nil {
		e.failure = err.Error()
		return e, nil
	}
	e.key = links.Real(f.Path)
	if old := d.entries[f.Path]; !all && old != nil && old.key == e.key && old.treatment == e.treatment {
		if was := d.store.File(old.id); was != nil && was.Size == f.Size && sameText(was.Rules.Text, t) {
			return e, nil
		}
	}
	return e, &store.File{Rules: d.w.readForRules(t, e.key, c), Search: search.NewFile(d.w.vocabulary, t), Size: f.Size}
}

func sameText(a, b *Text) bool { return a.String() == b.String() && a.LineEnd() == b.LineEnd() }

func (d *disk) forget(path string, b *store.Batch) {
	if e := d.entries[path]; e != nil && e.key != "" {
		d.store.Remove(e.id, path, b)
	}
	delete(d.entries, path)
}

func (d *disk) allSkipped(inventory *files.Inventory) (skipped []Skipped) {
	for _, s := range inventory.Skipped() {
		skipped = append(skipped, Skipped(s))
	}
	for path, e := range d.entries {
		if e.failure != "" {
			skipped = append(skipped, Skipped{path, e.failure})
		}
	}
	sortSkipped(skipped)
	return skipped
}

// noteSkipped gives the reason for each file that is newly skipped. Binaries
// are too many, and no surprise.
func (d *disk) noteSkipped(skipped []Skipped) {
	known := map[Skipped]bool{}
	for _, s := range d.w.Skipped() {
		known[s] = true
	}
	for _, s := range skipped {
		if !known[s] && s.Reason != text.ErrBinary.Error() {
			d.w.options.note(Info, s.Path, "skipped: "+s.Reason)
		}
	}
}
