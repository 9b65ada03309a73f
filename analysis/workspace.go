package analysis

import (
	"maps"
	"slices"
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/echo"
	"github.com/refrain-lsp/refrain/analysis/internal/spelling"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Workspace is a set of files and open documents. Its methods are safe for concurrent use.
//
// Search and the rules read different streams and have different locks, so a
// hover never waits for the rules, however much was just pasted.
type Workspace struct {
	options    Options
	vocabulary *token.Vocabulary
	speller    *spelling.Speller
	scanner    *scanner // nil unless the workspace is live
	rules      rules    // its lock comes before mu

	mu        sync.RWMutex // covers the fields below, and the documents
	config    config
	ids       map[string]corpus.ID // by real path; an ID is never reused
	files     map[corpus.ID]*file
	skipped   []Skipped
	documents map[string]*document    // by the editor's path
	opened    map[corpus.ID]*document // those in the search index
	search    corpus.Index
}

func newWorkspace(o Options, c config) *Workspace {
	vocabulary := token.NewVocabulary()
	return &Workspace{
		options: o, vocabulary: vocabulary, speller: spelling.New(vocabulary), config: c,
		rules: rules{
			vocabulary: vocabulary, files: map[corpus.ID]*file{}, drafts: map[string]*draft{},
			owners: map[corpus.ID]*draft{}, closedEchoes: map[corpus.ID][]echo.Group{},
		},
		ids: map[string]corpus.ID{}, files: map[corpus.ID]*file{},
		documents: map[string]*document{}, opened: map[corpus.ID]*document{},
	}
}

// New returns an empty live workspace, with an editor's default settings.
// Call SetRoots once, even if there is no folder to scan, and Close at the end.
func New(o Options) *Workspace {
	c, err := newConfig(true, o.Flags)
	if err != nil {
		o.note(Error, "", err.Error())
	}
	w := newWorkspace(o, c)
	w.scanner = startScanner(w)
	return w
}

// Close stops watching and scanning, and frees the documents.
func (w *Workspace) Close() {
	if w.scanner != nil {
		w.scanner.stop()
	}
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
	w.rules.mu.Lock()
	defer w.rules.mu.Unlock()
	w.rules.reset()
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
