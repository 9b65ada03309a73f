package files

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
)

// A Scope is the folders of a workspace, and which files in them count.
type Scope struct {
	Roots []string
	Walk  walk.Options
	// Lookouts are the folders with the settings of the roots, which may lie above all that is read.
	Lookouts []string
	// Config is a settings file of any name, or empty.
	Config string
}

// RootOf returns the first of roots that holds path, and the rest of the path with
// slashes. Outside all roots, only the file's name counts.
func RootOf(roots []string, path string) (root, relative string) {
	for _, root := range roots {
		if rest, ok := Below(root, path); ok {
			return root, filepath.ToSlash(rest)
		}
	}
	return "", filepath.Base(path)
}

// Omits tells whether a walk would leave path out, by ignore files or globs.
func (s Scope) Omits(path string) walk.Omission {
	omission, _ := s.OmitsAt(path)
	return omission
}

// OmitsAt is Omits, and for a glob also returns the folder whose settings have it. The innermost root decides.
func (s Scope) OmitsAt(path string) (omission walk.Omission, dir string) {
	innermost := ""
	for _, root := range s.Roots {
		if _, below := Below(root, path); below && len(root) > len(innermost) {
			innermost = root
		}
	}
	if innermost == "" {
		return walk.Kept, ""
	}
	return walk.OmitsAt(innermost, path, s.Walk)
}

// leadsToRoot reports whether path is a root, or a folder above one.
func (s Scope) leadsToRoot(path string) bool {
	return slices.ContainsFunc(s.Roots, func(root string) bool {
		_, above := Below(path, root)
		return above || path == root
	})
}

// Below returns the part of path below dir, if it is there.
func Below(dir, path string) (string, bool) {
	rest, ok := strings.CutPrefix(path, strings.TrimSuffix(dir, string(filepath.Separator)))
	if !ok || len(rest) < 2 || rest[0] != filepath.Separator {
		return "", false
	}
	return rest[1:], true
}

// IsFolder reports whether there is a folder at path.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// CommonFolder returns the deepest folder that is or holds each of paths.
func CommonFolder(paths []string, otherwise string) string {
	if len(paths) == 0 {
		return otherwise
	}
	folder := paths[0]
	if !IsFolder(folder) {
		folder = filepath.Dir(folder)
	}
	for _, path := range paths {
		for folder != path && folder != filepath.Dir(folder) {
			if _, ok := Below(folder, path); ok {
				break
			}
			folder = filepath.Dir(folder)
		}
	}
	return folder
}
