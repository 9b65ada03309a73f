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

// An Omission is why a walk keeps away from a path.
type Omission int

// The omissions.
const (
	Kept        Omission = iota // it does not
	Ignored                     // by an ignore file, or as version control's own data
	Excluded                    // by an exclude glob
	NotIncluded                 // by any of the include globs
)

// Omits tells what keeps a walk from root away from path, which need not exist. Globs
// come before ignore files, but say nothing of version control's data. A path outside root is Kept.
func Omits(root, path string, o Options) Omission {
	relative, err := filepath.Rel(root, path)
	if err != nil || relative == "." || !filepath.IsLocal(relative) {
		return Kept
	}
	info, err := os.Lstat(path)
	endsInDir := err == nil && info.IsDir()
	names := strings.Split(relative, string(filepath.Separator))
	f, _ := startFolder(root, o)
	omission := Kept
	for i, name := range names {
		isDir := i < len(names)-1 || endsInDir
		if omission == Kept {
			f.scope = f.scope.load(f.path, true, true)
		}
		var wanted bool
		switch f, wanted = f.entry(name, isDir); {
		case isVersionControl(name):
			return Ignored
		case f.filter.excludes(f.relative, isDir):
			return Excluded
		case !f.filter.allows(f.relative, isDir):
			return NotIncluded
		case !wanted:
			omission = Ignored
		}
	}
	return omission
}
