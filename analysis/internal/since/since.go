// Package since finds the lines of files on disk that differ from a git ref.
// It compares decoded texts itself, because git's own comparison runs the filters that a repository names.
package since

import (
	"context"
	"path/filepath"

	"github.com/refrain-lsp/refrain/analysis/internal/git"
)

// Options say how files are read.
type Options struct {
	MaxFileSize int64
	Encoding    string
}

// Compare returns the changed lines of each of files, against ref in the repositories that hold roots.
// All of a file that they do not track has changed.
//
// Where ref has moved on since HEAD branched from it, the comparison is with the branching point.
// During a merge, a line has changed only if it differs from the commits being merged as well.
func Compare(ctx context.Context, ref string, roots, files []string, o Options) (map[string]Lines, error) {
	repositories, err := git.OpenAll(ctx, roots)
	if err != nil {
		return nil, err
	}
	// files[i] is at paths[i] in homes[i].
	homes := make([]*git.Repository, len(files))
	paths := make([]string, len(files))
	held := map[*git.Repository][]string{}
	for i, file := range files {
		homes[i], paths[i] = locate(repositories, file)
		held[homes[i]] = append(held[homes[i]], paths[i])
	}
	results := map[*git.Repository]map[string]Lines{}
	for _, r := range repositories {
		bases, err := r.BasesSince(ctx, ref)
		if err != nil {
			return nil, err
		}
		if results[r], err = compareWithAll(ctx, r, bases, held[r], o); err != nil {
			return nil, err
		}
	}
	changed := make(map[string]Lines, len(files))
	for i, file := range files {
		changed[file] = everything
		if homes[i] != nil {
			changed[file] = results[homes[i]][paths[i]]
		}
	}
	return changed, nil
}

// locate returns the innermost repository that holds file, if any does, and the file's path in it.
func locate(repositories []*git.Repository, file string) (home *git.Repository, path string) {
	resolved, err := filepath.EvalSymlinks(file)
	if err != nil {
		return nil, ""
	}
	for _, r := range repositories {
		relative, err := filepath.Rel(r.Top, resolved)
		if err == nil && filepath.IsLocal(relative) && (home == nil || len(r.Top) > len(home.Top)) {
			home, path = r, filepath.ToSlash(relative)
		}
	}
	return home, path
}

// compareWithAll returns the lines of paths that differ from each of the commits.
func compareWithAll(
	ctx context.Context, r *git.Repository, commits, paths []string, o Options,
) (map[string]Lines, error) {
	changed := map[string]Lines{}
	for _, path := range paths {
		changed[path] = everything
	}
	for _, commit := range commits {
		c, err := newComparison(ctx, r, commit, o)
		if err != nil {
			return nil, err
		}
		differences, err := c.compare(ctx, paths)
		if err != nil {
			return nil, err
		}
		for path, lines := range changed {
			changed[path] = intersect(lines, differences[path])
		}
	}
	return changed, nil
}
