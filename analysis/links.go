package analysis

import (
	"os"
	"path/filepath"

	"github.com/refrain-lsp/refrain/analysis/internal/files"
)

// keyOf returns the real path of a document. If that names no file of the
// workspace, it looks for one that is the same file by a hard link, or by a
// name in another case. The caller holds mu.
func (w *Workspace) keyOf(path string) string {
	key := (&files.Resolver{}).Real(path)
	if id, known := w.ids[key]; known && w.files[id] != nil || !filepath.IsAbs(key) {
		return key
	}
	info, err := os.Stat(key)
	if err != nil {
		return key
	}
	for _, f := range w.files {
		if f.Size != info.Size() {
			continue
		}
		if other, err := os.Stat(f.Rules.Key); err == nil && os.SameFile(info, other) {
			return f.Rules.Key
		}
	}
	return key
}

// relink finds again which file each document stands for, and reports
// whether any differs. A document may be opened before the scan has met its
// file, and a save or a checkout may break or redirect a link.
func (w *Workspace) relink() (changed bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, d := range w.documents {
		if key := w.keyOf(d.file()); key != d.Key {
			w.unindex(d)
			d.Key, d.ID, changed = key, w.idOf(key), true
		}
	}
	for _, d := range w.documents {
		if changed && !d.Owner {
			w.index(d)
		}
	}
	return changed
}
