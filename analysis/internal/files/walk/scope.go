package walk

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const ignoreFileName = ".gitignore"

// rules is one ignore file, linked to those that it overrides.
type rules struct {
	patterns []pattern
	depth    int // of its folder, in the names of a scope
	outer    *rules
}

// scope is what decides which entries of one folder are ignored.
type scope struct {
	names   []string // the folder's path from the top of the repository, or else of the walk
	rules   *rules
	repo    *repository // nil outside one
	ignored bool        // the folder is ignored, and is entered only for its tracked files
}

// scopeAbove returns the scope that the folders above dir give it, and those
// folders. They count only inside a repository, and only if they let dir in:
// whoever asks for an ignored folder wants it read.
func scopeAbove(dir string) (s scope, folders []string) {
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	var names []string
	for !isRepository(dir) {
		parent := filepath.Dir(dir)
		if parent == dir {
			return scope{}, nil
		}
		names, dir = append(names, filepath.Base(dir)), parent
	}
	for _, name := range slices.Backward(names) {
		folders = append(folders, dir)
		if s = s.load(dir, true, true).child(name, true); s.ignored {
			return scope{}, nil
		}
		dir = filepath.Join(dir, name)
	}
	return s, folders
}

// load adds the rules that dir itself holds. The flags save the system calls
// when a listing has shown that there is no ".git" or no ignore file.
func (s scope) load(dir string, hasGit, hasIgnoreFile bool) scope {
	if hasGit {
		if repo := openRepository(dir); repo != nil {
			s = scope{repo: repo}.with(repo.excludesFile).with(filepath.Join(repo.infoDir(), "exclude"))
		}
	}
	if hasIgnoreFile {
		// Git follows no link to an ignore file in the working tree.
		path := filepath.Join(dir, ignoreFileName)
		if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() {
			s = s.with(path)
		}
	}
	return s
}

func (s scope) with(ignoreFile string) scope {
	ignoreCase := s.repo != nil && s.repo.ignoreCase
	if patterns := parsePatterns(readOptional(ignoreFile), ignoreCase); len(patterns) > 0 {
		s.rules = &rules{patterns: patterns, depth: len(s.names), outer: s.rules}
	}
	return s
}

// child returns the scope of an entry of the folder.
func (s scope) child(name string, isDir bool) scope {
	s.names = append(slices.Clip(s.names), name)
	s.ignored = s.ignored || s.rules.ignore(s.names, isDir)
	return s
}

// hidden reports whether the entry is ignored, and git tracks nothing at or below it.
func (s scope) hidden() bool {
	return s.ignored && (s.repo == nil || !s.repo.tracks(strings.Join(s.names, "/")))
}

// ignore lets the last matching pattern of the innermost file decide.
func (r *rules) ignore(names []string, isDir bool) bool {
	for ; r != nil; r = r.outer {
		for i := len(r.patterns) - 1; i >= 0; i-- {
			if p := &r.patterns[i]; p.match(names[r.depth:], isDir) {
				return !p.negated
			}
		}
	}
	return false
}

// isVersionControl reports whether name is where such a system keeps its own data.
func isVersionControl(name string) bool {
	switch name {
	case ".git", ".hg", ".svn", ".bzr", ".jj":
		return true
	}
	return false
}
