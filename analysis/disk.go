package analysis

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/watch"
)

// disk is what the scanner's goroutine knows of the files. Nothing else uses it.
type disk struct {
	w       *Workspace
	watcher *watch.Watcher
	store   store

	entries  map[string]*entry // by path
	folders  map[string]bool
	lookouts map[string]bool // folders that are watched but not read
	skipped  []Skipped       // by the walk
	capped   string
	encoding string
}

// An entry is a file as it was last read. It holds text if it has a key, else it has a failure.
type entry struct {
	walk.File
	key     string
	id      corpus.ID
	failure string
}

func newDisk(w *Workspace, watcher *watch.Watcher) *disk {
	return &disk{w: w, watcher: watcher, entries: map[string]*entry{}, store: store{homes: map[corpus.ID]home{}}}
}

// refresh serves one request.
func (d *disk) refresh(ctx context.Context, r *request) {
	m := &meter{}
	if r.roots {
		m.options = d.w.options
		m.options.progress(Progress{})
		defer m.finish()
	}
	c := d.w.currentConfig()
	var gone []string
	stale, simple := d.sort(r, &c)
	news := false
	if !simple {
		news = d.w.readSettings()
		c = d.w.currentConfig()
		if stale, gone = d.walk(ctx, r, &c); ctx.Err() != nil {
			return
		}
		changed, tooLarge := d.w.reviewExclusions()
		for _, path := range tooLarge {
			d.w.noteTooLarge(path)
		}
		news = news || changed
	}
	m.progress.Total = len(stale)
	b := d.read(ctx, stale, gone, &c, r.roots, m)
	if ctx.Err() != nil {
		return
	}
	skipped := d.allSkipped()
	d.noteSkipped(skipped)
	d.w.install(b, skipped)
	if !simple {
		news = d.w.reviewLinks() || news
	}
	if news || r.roots || !b.empty() {
		d.w.options.changed()
	}
	d.w.install(d.store.compact(), skipped)
}

// sort handles the usual request, in which files that are known were saved.
// For anything else it reports false, and the folders must be walked.
func (d *disk) sort(r *request, c *config) (stale []walk.File, simple bool) {
	if r.walk {
		return nil, false
	}
	for path := range r.paths {
		info, err := os.Lstat(path)
		known, name := d.entries[path], filepath.Base(path)
		switch {
		case name == ".gitignore" || name == settings.FileName || name == "exclude" || name == ".git" || d.folders[path]:
			return nil, false
		case c.leadsToRoot(path):
			return nil, false
		case d.lookouts[filepath.Dir(path)] && !d.folders[filepath.Dir(path)]:
			// It is a neighbour of a root, or of the settings file.
		case known != nil && err == nil && info.Mode().IsRegular() && info.Size() <= c.MaxFileSize:
			stale = append(stale, walk.File{Path: path, Size: info.Size(), ModTime: info.ModTime()})
		case known != nil:
			return nil, false // another link to it, or a file beyond the cap, may take its place
		case err != nil && !slices.ContainsFunc(d.skipped, func(s Skipped) bool { return s.Path == path }):
			// It came and went, as the temporary file of a save does.
		case !c.excluded(path):
			return nil, false
		}
	}
	return stale, true
}

// walk lists the files anew, and returns those that differ from what was read.
func (d *disk) walk(ctx context.Context, r *request, c *config) (stale []walk.File, gone []string) {
	options := c.walkOptions()
	options.OnDir = d.watcher.Add
	found, err := d.walkReadable(ctx, d.postLookouts(c.roots), options)
	if err != nil {
		return nil, nil
	}
	d.watcher.Keep(slices.AppendSeq(slices.Clone(found.Dirs), maps.Keys(d.lookouts)))
	d.folders = make(map[string]bool, len(found.Dirs))
	for _, folder := range found.Dirs {
		d.folders[folder] = true
	}
	if found.Capped != "" && found.Capped != d.capped {
		d.w.options.note(Warning, "", found.Capped)
	}
	d.capped, d.skipped = found.Capped, nil
	for _, s := range found.Skipped {
		d.skipped = append(d.skipped, Skipped(s))
	}
	present := make(map[string]bool, len(found.Files))
	for _, f := range found.Files {
		present[f.Path] = true
		e := d.entries[f.Path]
		if e == nil || e.Size != f.Size || !e.ModTime.Equal(f.ModTime) || r.paths[f.Path] || r.roots || d.encoding != c.Encoding {
			stale = append(stale, f)
		}
	}
	d.encoding = c.Encoding
	for path := range d.entries {
		if !present[path] {
			gone = append(gone, path)
		}
	}
	return stale, gone
}

// postLookouts watches where a missing root would appear, and the folder of
// each settings file, which may lie above all that is read. It returns the roots that exist.
func (d *disk) postLookouts(roots []string) (present []string) {
	d.lookouts = map[string]bool{}
	post := func(folder string) {
		d.lookouts[folder] = true
		d.watcher.Add(folder)
	}
	for _, root := range roots {
		if path := settings.Find(root); path != "" {
			post(filepath.Dir(path))
		}
		// The way to the root may grow before the watch is set, so look again after.
		nearest := nearestFolder(root)
		for ; nearest != root && !d.lookouts[nearest]; nearest = nearestFolder(root) {
			post(nearest)
		}
		if nearest == root && isFolder(root) {
			present = append(present, root)
		}
	}
	return present
}

// nearestFolder returns the deepest folder that exists at or above path.
func nearestFolder(path string) string {
	for !isFolder(path) && path != filepath.Dir(path) {
		path = filepath.Dir(path)
	}
	return path
}

// walkReadable warns of each root that cannot be read, and walks the others.
func (d *disk) walkReadable(ctx context.Context, roots []string, options walk.Options) (walk.Result, error) {
	for {
		found, err := walk.Walk(ctx, roots, options)
		var unreadable *fs.PathError
		if !errors.As(err, &unreadable) || !slices.Contains(roots, unreadable.Path) {
			return found, err
		}
		d.w.options.note(Warning, "", err.Error())
		roots = slices.DeleteFunc(slices.Clone(roots), func(root string) bool { return root == unreadable.Path })
	}
}

// read indexes the stale files, a shard at a time, so that little is held twice.
// Unless all is set, it passes over those whose text is as it was.
func (d *disk) read(ctx context.Context, stale []walk.File, gone []string, c *config, all bool, m *meter) (b batch) {
	for _, path := range gone {
		d.forget(path, &b)
	}
	links := &resolver{}
	for _, part := range partition(stale) {
		entries, files := make([]*entry, len(part)), make([]*file, len(part))
		parallel.Do(len(part), func(i int) {
			if ctx.Err() == nil {
				entries[i], files[i] = d.readOne(part[i], c, all, links)
				m.step()
			}
		})
		if ctx.Err() != nil {
			return b
		}
		d.w.mu.Lock()
		for i, e := range entries {
			if old := d.entries[e.Path]; old != nil && old.key != e.key {
				d.forget(e.Path, &b)
			}
			if d.entries[e.Path] = e; e.key != "" {
				e.id = d.w.idOf(e.key)
			}
			if files[i] != nil {
				files[i].id = e.id
			}
		}
		d.w.mu.Unlock()
		d.store.add(slices.DeleteFunc(files, func(f *file) bool { return f == nil }), &b)
	}
	return b
}

func (d *disk) readOne(f walk.File, c *config, all bool, links *resolver) (*entry, *file) {
	t, err := readText(f, c.Settings, d.w.options)
	if err != nil {
		return &entry{File: f, failure: err.Error()}, nil
	}
	e := &entry{File: f, key: links.real(f.Path)}
	if old := d.entries[f.Path]; !all && old != nil && old.key == e.key {
		if was := d.store.homes[old.id].file; was != nil && was.size == f.Size && was.text.String() == t.String() && was.text.LineEnd() == t.LineEnd() {
			return e, nil
		}
	}
	read := d.w.newFile(t, e.key, c)
	read.size = f.Size
	read.words, read.sketch = token.Words(d.w.vocabulary, t.String()), corpus.NewSketch(t.String())
	return e, read
}

func (d *disk) forget(path string, b *batch) {
	if e := d.entries[path]; e.key != "" {
		d.store.remove(e.id, path, b)
	}
	delete(d.entries, path)
}

func (d *disk) allSkipped() []Skipped {
	skipped := slices.Clone(d.skipped)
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
