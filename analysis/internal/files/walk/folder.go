package walk

import (
	"os"
	"path"
	"path/filepath"
	"strings"
)

// folder is a path with all that decides which of its entries are read.
type folder struct {
	path     string
	relative string // to the base of the globs
	filter   filter
	scope    scope
}

// startFolder also returns the folders above dir whose ignore files apply.
func startFolder(dir string, o Options) (f folder, above []string) {
	f.path = dir
	f.filter, f.relative = newFilter(dir, o)
	f.scope, above = scopeAbove(dir)
	return f, above
}

// entry returns the folder's child, which may be a file, and whether it is wanted.
func (f folder) entry(name string, isDir bool) (child folder, wanted bool) {
	child = folder{
		path:     filepath.Join(f.path, name),
		relative: path.Join(f.relative, name),
		filter:   f.filter,
		scope:    f.scope.child(name, isDir),
	}
	return child, !isVersionControl(name) && f.filter.allows(child.relative, isDir) && !child.scope.hidden()
}

// Excluded reports whether ignore files or globs keep a walk from root away
// from path, which need not exist. They say nothing of a path outside root.
func Excluded(root, path string, o Options) bool {
	relative, err := filepath.Rel(root, path)
	if err != nil || relative == "." || !filepath.IsLocal(relative) {
		return false
	}
	info, err := os.Lstat(path)
	endsInDir := err == nil && info.IsDir()
	names := strings.Split(relative, string(filepath.Separator))
	f, _ := startFolder(root, o)
	for i, name := range names {
		f.scope = f.scope.load(f.path, true, true)
		var wanted bool
		if f, wanted = f.entry(name, i < len(names)-1 || endsInDir); !wanted {
			return true
		}
	}
	return false
}
