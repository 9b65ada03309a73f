package walk

import (
	"os"
	"path/filepath"
	"strings"
)

// folder is a path with what the folders above it say of its entries.
type folder struct {
	path  string
	start string // of the walk that reached it
	scope scope
}

// startFolder also returns the folders above dir whose ignore files apply.
func startFolder(dir string) (f folder, above []string) {
	f.path, f.start = dir, dir
	f.scope, above = scopeAbove(dir)
	return f, above
}

// entry returns the folder's child, which may be a file, and what keeps a walk away from it.
func (f folder) entry(name string, isDir bool, s *Selection) (folder, Omission) {
	child := folder{path: filepath.Join(f.path, name), start: f.start, scope: f.scope.child(name, isDir)}
	if isVersionControl(name) {
		return child, Ignored
	}
	omission := s.omits(f.start, child.path, isDir)
	if omission == Kept && child.scope.hidden() {
		omission = Ignored
	}
	return child, omission
}

// An Omission is why a walk keeps away from a path.
type Omission int

// The omissions.
const (
	Kept        Omission = iota // it does not
	Ignored                     // by an ignore file, or as version control's own data
	Excluded                    // by an exclude glob
	NotIncluded                 // by any of the include globs
	InWorktree                  // it lies in a linked worktree
)

// Omits tells what keeps a walk from root away from path, which need not exist. Globs
// come before ignore files, but say nothing of version control's data. A path outside root is Kept.
func Omits(root, path string, o Options) Omission {
	omission, _ := OmitsAt(root, path, o)
	return omission
}

// OmitsAt is Omits, and for a glob also returns the folder whose selection has it.
func OmitsAt(root, path string, o Options) (omission Omission, dir string) {
	relative, err := filepath.Rel(root, path)
	if err != nil || relative == "." || !filepath.IsLocal(relative) {
		return Kept, ""
	}
	info, err := os.Lstat(path)
	endsInDir := err == nil && info.IsDir()
	names := strings.Split(relative, string(filepath.Separator))
	f, _ := startFolder(root)
	for i, name := range names {
		if omission == Kept && i > 0 && isLinkedWorktree(f.path) {
			omission = InWorktree
		}
		if omission == Kept {
			dir, f.scope = f.path, f.scope.load(f.path, true, true)
		}
		// A walk never meets the settings in a folder that it does not enter.
		child, found := f.entry(name, i < len(names)-1 || endsInDir, o.selection(dir))
		switch {
		case isVersionControl(name):
			return Ignored, ""
		case found == Excluded || found == NotIncluded:
			return found, dir
		case omission == Kept:
			omission = found
		}
		f = child
	}
	return omission, ""
}
