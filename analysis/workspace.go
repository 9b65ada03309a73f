package analysis

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/refrain-lsp/refrain/analysis/internal/check"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/rules"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/search"
	"github.com/refrain-lsp/refrain/analysis/internal/store"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Workspace is a set of files and open documents. Its methods are safe for concurrent use.
//
// Search and the rules read different streams and have different locks, so a
// hover never waits for the rules, however much was just pasted.
type Workspace struct {
	options          Options
	vocabulary       *token.Vocabulary
	reader           *scan.Reader
	monitor          *files.Monitor // nil unless the workspace is live
	onlyNew          bool           // its findings are those that a change brought in
	reconfigurations atomic.Int64

	checking sync.Mutex // covers checker, and comes before mu
	checker  *check.Checker

	mu        sync.RWMutex // covers the fields below, and the documents
	config    config
	ids       map[string]corpus.ID // by real path; an ID is never reused
	files     map[corpus.ID]*store.File
	skipped   []Skipped
	editions  [][]string           // the sets that were found, not named
	documents map[string]*document // by the editor's path
	openings  int                  // counts the documents ever opened
	search    *search.Index
	tracked   []string // the working trees for which git gives the base
}

func newWorkspace(o Options, c config) *Workspace {
	vocabulary := token.NewVocabulary()
	reader := rules.NewReader(vocabulary)
	return &Workspace{
		options: o, vocabulary: vocabulary, reader: reader, config: c,
		checker: check.New(reader, rules.Families), search: search.New(vocabulary, c.live),
		ids: map[string]corpus.ID{}, files: map[corpus.ID]*store.File{}, documents: map[string]*document{},
	}
}

// New returns an empty live workspace, with an editor's default settings.
// Call SetRoots once, even if there is no folder to scan, and Close at the end.
func New(o Options) *Workspace {
	c, err := newConfig(true, o)
	if err != nil {
		o.note(Error, "", err.Error())
	}
	w := newWorkspace(o, c)
	d := &disk{w: w, base: newFollower(w), entries: map[string]*entry{}}
	w.monitor = files.StartMonitor(d.serve, func(message string) { o.note(Warning, "", message) })
	return w
}

// SetRoots sets the folders of a live workspace and reads their settings files.
// It scans them in the background, and then watches them.
func (w *Workspace) SetRoots(roots []string) {
	roots = slices.Clone(roots)
	for i, root := range roots {
		roots[i] = filepath.Clean(root)
	}
	w.reconfigure(func(c *config) { c.roots, c.setup.Roots = roots, roots })
	w.monitor.Request(func(r *files.Request) { r.Roots, r.Walk = true, true })
}

// FilesChanged tells a live workspace of changes on disk that it may have missed.
func (w *Workspace) FilesChanged(paths []string) {
	w.monitor.Request(func(r *files.Request) { r.Add(paths) })
}

// DelegateWatching says whether the caller can tell of changes with FilesChanged. On macOS and
// Windows, where watching is costly, the workspace then leaves it to the caller, and Polling is true.
func (w *Workspace) DelegateWatching(delegated bool) { w.monitor.Delegate(delegated) }

// Polling reports whether the workspace does not watch, so that changes on disk are seen late
// unless FilesChanged tells of them.
func (w *Workspace) Polling() bool { return w.monitor.Polling() }

// Wait returns when the scans asked for so far have ended.
func (w *Workspace) Wait(ctx context.Context) error { return w.monitor.Wait(ctx) }

// Close stops watching and scanning, and frees the documents.
func (w *Workspace) Close() {
	w.monitor.Stop()
	w.mu.Lock()
	for _, d := range w.documents {
		w.unindex(d)
	}
	clear(w.documents)
	w.mu.Unlock()
}

// Files returns how many files have been read.
func (w *Workspace) Files() int {
	w.mu.RLock()
	defer w.mu.RUnlock()
	return len(w.files)
}

// Skipped lists the files that were passed over, by path.
func (w *Workspace) Skipped() []Skipped {
	w.mu.RLock()
	defer w.mu.RUnlock()
	return slices.Clone(w.skipped)
}

// Rebuild forgets what was derived from the documents and derives it again.
// It is the way back to a sound state after a panic.
func (w *Workspace) Rebuild(path string) {
	w.checking.Lock()
	defer w.checking.Unlock()
	w.checker.Reset()
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, d := range slices.Collect(maps.Values(w.documents)) {
		if d.path == path || w.documents[path] == nil {
			w.unindex(d)
			w.index(d)
		}
	}
}

// idOf returns the ID for a real path. The caller holds mu.
func (w *Workspace) idOf(key string) corpus.ID {
	id, ok := w.ids[key]
	if !ok {
		id = corpus.ID(len(w.ids))
		w.ids[key] = id
	}
	return id
}
