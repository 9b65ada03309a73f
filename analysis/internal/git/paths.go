package git

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// ShownTop returns the folder that the repository's paths are relative to, as it is reached from the
// working directory. A bare clone's files are shown as if they were in the working directory.
func (r *Repository) ShownTop() (string, error) {
	cwd, err := os.Getwd()
	if err != nil || r.Top == "" {
		return cwd, err
	}
	top := cwd
	for prefix := filepath.Clean(filepath.FromSlash(r.Prefix)); prefix != "."; prefix = filepath.Dir(prefix) {
		top = filepath.Dir(top)
	}
	if resolved, err := filepath.EvalSymlinks(top); err == nil && resolved == r.Top {
		return top, nil
	}
	return r.Top, nil
}

// Paths turns a user's paths into those of the repository, in which "" is all of it. It refuses one that is
// neither on disk nor in one of the commits, since a slip in typing it would pass every change.
func (r *Repository) Paths(ctx context.Context, given []string, commits ...string) ([]string, error) {
	paths := make([]string, len(given))
	var unknown []int
	for i, name := range given {
		path := filepath.Join(filepath.FromSlash(r.Prefix), name)
		if r.Top != "" {
			if filepath.IsAbs(name) {
				path = name
			} else {
				path = filepath.Join(r.Top, path)
			}
			path, _ = filepath.Rel(r.Top, followLinks(path)) // empty, and so not local, if there is no way
		}
		if name == "" || !filepath.IsLocal(path) || r.Top == "" && filepath.IsAbs(name) {
			return nil, fmt.Errorf("%q is not a path in the repository; name a file or folder below its top", name)
		}
		if path == "." {
			continue
		}
		paths[i] = filepath.ToSlash(path)
		if _, err := os.Lstat(filepath.Join(r.Top, path)); r.Top == "" || err != nil {
			unknown = append(unknown, i)
		}
	}
	for n := 0; n < len(commits) && len(unknown) > 0; n++ {
		tree, err := r.listTree(ctx, commits[n])
		if err != nil {
			return nil, err
		}
		for _, it := range tree {
			unknown = slices.DeleteFunc(unknown, func(i int) bool { return Holds(paths[i], it.path) })
		}
	}
	if len(unknown) > 0 {
		return nil, fmt.Errorf("%s: no such file or folder in the repository; check the spelling", given[unknown[0]])
	}
	return paths, nil
}

// followLinks resolves as much of an absolute path as exists.
func followLinks(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(followLinks(parent), filepath.Base(path))
	}
	return path
}

// Within returns a function that tells whether a path of the repository is, or lies in, one of paths.
// With no paths, all do.
func Within(paths []string) func(name string) bool {
	set := make(map[string]bool, len(paths))
	for _, path := range paths {
		set[path] = true
	}
	return func(name string) bool {
		for i := range len(name) {
			if name[i] == '/' && set[name[:i]] {
				return true
			}
		}
		return len(set) == 0 || set[""] || set[name]
	}
}
