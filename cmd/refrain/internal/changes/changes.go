// Package changes asks git which lines differ between a ref and the files on disk.
package changes

import (
	"context"
	"os"
	"path/filepath"
	"sort"
)

// Set holds the changed lines of some repositories. It is not safe for concurrent use.
type Set struct {
	// tracked has every file and submodule that git knows, by real absolute path.
	tracked map[string][]hunk
	// resolved remembers hunksOf, which costs system calls.
	resolved map[string][]hunk
}

// A hunk is the new lines first to last, counted from 1. A pure deletion has
// first = last + 1, so only a range with a line on both sides of it overlaps it.
type hunk struct{ first, last int }

// Since compares the repository of each of paths with ref. Where ref has moved
// on since HEAD branched from it, the comparison is with the branching point.
func Since(ctx context.Context, ref string, paths []string) (*Set, error) {
	s := &Set{tracked: map[string][]hunk{}, resolved: map[string][]hunk{}}
	seenFolder, seenTop := map[string]bool{}, map[string]bool{}
	for _, path := range paths {
		folder := folderOf(path)
		if seenFolder[folder] {
			continue
		}
		seenFolder[folder] = true
		repo, err := findRepository(ctx, folder)
		if err != nil {
			return nil, err
		}
		if seenTop[repo.top] {
			continue
		}
		seenTop[repo.top] = true
		if err := repo.addChanges(ctx, ref, s.tracked); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func folderOf(path string) string {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return path
	}
	return filepath.Dir(path)
}

// Touches reports whether any of the lines first to last of a file has changed.
// All of a file that git does not track has.
func (s *Set) Touches(path string, first, last int) bool {
	hunks, ok := s.resolved[path]
	if !ok {
		hunks = s.hunksOf(path)
		s.resolved[path] = hunks
	}
	i := sort.Search(len(hunks), func(i int) bool { return hunks[i].last >= first })
	return i < len(hunks) && hunks[i].first <= last
}

func (s *Set) hunksOf(path string) []hunk {
	path = realPath(path)
	if hunks, ok := s.tracked[path]; ok {
		return hunks
	}
	// A tracked folder is a submodule, which changes as a whole.
	for dir := filepath.Dir(path); dir != path; path, dir = dir, filepath.Dir(dir) {
		if hunks, ok := s.tracked[dir]; ok && len(hunks) == 0 {
			return nil
		}
	}
	return []hunk{wholeFile}
}

func realPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}
