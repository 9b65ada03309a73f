package files

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/files/watch"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// An Inventory is what the monitor's goroutine knows of the files. Nothing else may use it.
type Inventory struct {
	watcher *watch.Watcher
	warn    func(message string)

	listed   map[string]walk.File // by path
	folders  map[string]bool
	lookouts map[string]bool // folders that are watched but not read
	extra    map[string]bool // those of them that Watch has added
	skipped  []walk.Skip
	capped   string
	verified time.Time // when the last thorough request was served, or else the start
}

func newInventory(watcher *watch.Watcher, warn func(string)) *Inventory {
	return &Inventory{
		watcher: watcher, warn: warn, lookouts: map[string]bool{}, extra: map[string]bool{}, verified: time.Now(),
	}
}

// Watch makes changes in a folder reach the requests, without reading it.
func (v *Inventory) Watch(folder string) {
	v.extra[folder], v.lookouts[folder] = true, true
	v.watcher.Add(folder)
}

// Skipped returns the files that the last walk passed over.
func (v *Inventory) Skipped() []walk.Skip { return v.skipped }

// governing names the files that say how others are read.
var governing = []string{settings.FileName, ".git", ".gitignore", "exclude", walk.AttributesFileName, "attributes"}

// Saved handles the usual request, in which files that are known were saved.
// For anything else it reports false, and the folders must be walked.
func (v *Inventory) Saved(r *Request, scope Scope) (stale []walk.File, simple bool) {
	if r.Walk {
		return nil, false
	}
	for path := range r.paths {
		info, err := os.Lstat(path)
		listed, known := v.listed[path]
		switch {
		case slices.Contains(governing, filepath.Base(path)) || path == scope.Config:
			return nil, false
		case v.folders[path] || scope.leadsToRoot(path):
			return nil, false
		case v.lookouts[filepath.Dir(path)] && !v.folders[filepath.Dir(path)]:
			// It is a neighbour of a root, or of the settings file.
		case known && err == nil && info.Mode().IsRegular() && info.Size() <= scope.Walk.Select(filepath.Dir(path)).MaxFileSize:
			saved, sameNames := listed.Saved(info)
			if !sameNames {
				return nil, false
			}
			stale = append(stale, saved)
		case known:
			return nil, false // another link to it, or a file beyond the cap, may take its place
		case err != nil && !slices.ContainsFunc(v.skipped, func(s walk.Skip) bool { return s.Path == path }):
			// It came and went, as the temporary file of a save does.
		case scope.Omits(path) == walk.Kept:
			return nil, false
		}
	}
	for _, f := range stale {
		v.listed[f.Path] = f
	}
	return stale, true
}

// Walk lists the files anew. It returns those that may differ from the last time or that are
// wanted again, and those that are gone.
func (v *Inventory) Walk(
	ctx context.Context, r *Request, scope Scope, again func(path string) bool,
) (stale []walk.File, gone []string) {
	options := scope.Walk
	options.OnDir = v.watcher.Add
	found, err := v.walkReadable(ctx, v.postLookouts(scope), options)
	if err != nil {
		return nil, nil
	}
	v.watcher.Keep(slices.AppendSeq(slices.Clone(found.Dirs), maps.Keys(v.lookouts)))
	v.folders = make(map[string]bool, len(found.Dirs))
	for _, folder := range found.Dirs {
		v.folders[folder] = true
	}
	if found.Capped != "" && found.Capped != v.capped {
		v.warn(found.Capped)
	}
	v.capped, v.skipped = found.Capped, found.Skipped
	before := v.listed
	v.listed = make(map[string]walk.File, len(found.Files))
	for _, f := range found.Files {
		v.listed[f.Path] = f
		was, known := before[f.Path]
		if !known || was.Size != f.Size || !was.ModTime.Equal(f.ModTime) || r.paths[f.Path] || again(f.Path) {
			stale = append(stale, f)
		}
	}
	for path := range before {
		if _, present := v.listed[path]; !present {
			gone = append(gone, path)
		}
	}
	return stale, gone
}

// postLookouts watches where a missing root would appear, and the folder of
// each settings file, which may lie above all that is read. It returns the roots that exist.
func (v *Inventory) postLookouts(scope Scope) (present []string) {
	maps.DeleteFunc(v.extra, func(folder string, _ bool) bool { return !IsFolder(folder) })
	v.lookouts = maps.Clone(v.extra)
	post := func(folder string) {
		v.lookouts[folder] = true
		v.watcher.Add(folder)
	}
	for _, folder := range scope.Lookouts {
		post(folder)
	}
	for _, root := range scope.Roots {
		// The way to the root may grow before the watch is set, so look again after.
		nearest := nearestFolder(root)
		for ; nearest != root && !v.lookouts[nearest]; nearest = nearestFolder(root) {
			post(nearest)
		}
		if nearest == root && IsFolder(root) {
			present = append(present, root)
		}
	}
	return present
}

// nearestFolder returns the deepest folder that exists at or above path.
func nearestFolder(path string) string {
	for !IsFolder(path) && path != filepath.Dir(path) {
		path = filepath.Dir(path)
	}
	return path
}

// walkReadable warns of each root that cannot be read, and walks the others.
func (v *Inventory) walkReadable(ctx context.Context, roots []string, options walk.Options) (walk.Result, error) {
	for {
		found, err := walk.Walk(ctx, roots, options)
		var unreadable *fs.PathError
		if !errors.As(err, &unreadable) || !slices.Contains(roots, unreadable.Path) {
			return found, err
		}
		v.warn(err.Error())
		roots = slices.DeleteFunc(slices.Clone(roots), func(root string) bool { return root == unreadable.Path })
	}
}
