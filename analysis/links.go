package analysis

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
)

// A resolver gives the one name of a file that links or letter case give
// several, so that a file is never a copy of itself. It remembers folders.
type resolver struct{ folders sync.Map }

func (r *resolver) real(path string) string {
	if !filepath.IsAbs(path) {
		return path
	}
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
		}
	}
	path = filepath.Join(r.folder(filepath.Dir(path)), filepath.Base(path))
	if runtime.GOOS == "windows" {
		return strings.ToLower(path)
	}
	return path
}

func (r *resolver) folder(path string) string {
	if known, ok := r.folders.Load(path); ok {
		return known.(string)
	}
	target, err := filepath.EvalSymlinks(path)
	if parent := filepath.Dir(path); err != nil && parent != path {
		target = filepath.Join(r.folder(parent), filepath.Base(path)) // not made yet
	} else if err != nil {
		target = path
	}
	r.folders.Store(path, target)
	return target
}

// keyOf returns the real path of a document. If that names no file of the
// workspace, it looks for one that is the same file by a hard link, or by a
// name in another case. The caller holds mu.
func (w *Workspace) keyOf(path string) string {
	key := (&resolver{}).real(path)
	if id, known := w.ids[key]; known && w.files[id] != nil || !filepath.IsAbs(key) {
		return key
	}
	info, err := os.Stat(key)
	if err != nil {
		return key
	}
	for _, f := range w.files {
		if f.size != info.Size() {
			continue
		}
		if other, err := os.Stat(f.key); err == nil && os.SameFile(info, other) {
			return f.key
		}
	}
	return key
}

// reviewLinks finds again which file each document stands for, and reports
// whether any differs. A document may be opened before the scan has met its
// file, and a save or a checkout may break or redirect a link.
func (w *Workspace) reviewLinks() (changed bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, d := range w.documents {
		if key := w.keyOf(d.path); key != d.key {
			w.unindex(d)
			d.key, d.id, changed = key, w.idOf(key), true
		}
	}
	for _, d := range w.documents {
		if changed && !d.owner {
			w.index(d)
		}
	}
	return changed
}
