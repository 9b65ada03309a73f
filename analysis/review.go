package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
)

// A Change is two states of the repository that holds the working directory.
type Change struct {
	// Base is a ref, by default HEAD. What counts is the commit where it and the tip branch.
	Base string
	// Tip is a ref. If it is empty, the tip is the working tree, or with Staged the index.
	Tip    string
	Staged bool
	// Paths, if there are any, limit the changes that are judged. Twins may be anywhere.
	Paths []string
}

// Review reads the tip of a change. The workspace's findings are those that the change brought in.
// Unless o.Flags names the rules, they are missed-edit, and doubled-word if the settings have it on.
func Review(ctx context.Context, change Change, o Options) (*Workspace, error) {
	if change.Staged && change.Tip != "" {
		return nil, errors.New("the staged text is the tip, so no other can be named")
	}
	r, err := git.Open(ctx, ".")
	if err != nil {
		return nil, err
	}
	if r.Top == "" && change.Tip == "" {
		return nil, errors.New("a bare clone has no working tree and nothing staged; name a base and a tip")
	}
	bases, err := change.bases(ctx, r, o)
	if err != nil {
		return nil, err
	}
	top, err := topOf(r)
	if err != nil {
		return nil, err
	}
	limits, err := pathsIn(r, change.Paths)
	if err != nil {
		return nil, err
	}
	var judges func(string) bool
	if len(limits) > 0 {
		folders := make([]string, len(limits))
		for i, path := range limits {
			folders[i] = filepath.Join(top, filepath.FromSlash(path))
		}
		judges = func(path string) bool { return inAny(folders, path) }
	}
	if err := change.checkPaths(ctx, r, bases, limits); err != nil {
		return nil, err
	}
	var w *Workspace
	if change.Tip == "" && !change.Staged {
		w, err = reviewWorkingTree(ctx, r, top, bases, judges, o)
	} else {
		w, err = change.reviewTree(ctx, r, top, bases, judges, o)
	}
	if err != nil {
		return nil, err
	}
	w.onlyNew = true
	if _, named := o.Flags["rules"]; !named {
		w.config.Rules = slices.DeleteFunc(slices.Clone(w.config.Rules), func(name string) bool { return name != string(DoubledWord) })
		w.config.Rules = append(w.config.Rules, string(MissedEdit))
	}
	return w, nil
}

// bases returns the commit to compare with, and any that are being merged. It returns none before the first commit.
func (c Change) bases(ctx context.Context, r *git.Repository, o Options) ([]string, error) {
	base, err := r.MergeBase(ctx, cmp.Or(c.Base, "HEAD"), cmp.Or(c.Tip, "HEAD"))
	switch {
	case errors.Is(err, git.ErrNoCommit) && c.Base == "" && c.Tip == "":
		o.note(Info, "", "there is no commit yet, so all text is new and no edit can have been missed")
		return []string{}, nil
	case err != nil:
		return nil, err
	case c.Tip != "":
		return []string{base}, nil
	}
	return withMerged(ctx, r, base, o)
}

// topOf returns the folder that the repository's paths are relative to, as it is reached from the
// working directory. A bare clone's files are shown as if they were in the working directory.
func topOf(r *git.Repository) (string, error) {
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

// pathsIn turns a user's paths into those of the repository, in which "" is all of it.
func pathsIn(r *git.Repository, paths []string) (inside []string, err error) {
	for _, given := range paths {
		path := filepath.Join(filepath.FromSlash(r.Prefix), given)
		if filepath.IsAbs(given) {
			top, _ := topOf(r)
			if path, err = filepath.Rel(top, given); err != nil || !filepath.IsLocal(path) {
				path, _ = filepath.Rel(r.Top, (&files.Resolver{}).Real(given))
			}
		}
		if given == "" || !filepath.IsLocal(path) {
			return nil, fmt.Errorf("%q is not a path in the repository", given)
		}
		if path == "." {
			path = ""
		}
		inside = append(inside, filepath.ToSlash(path))
	}
	return inside, nil
}

// checkPaths refuses a path that names nothing, since a slip in typing it would pass every change.
func (c Change) checkPaths(ctx context.Context, r *git.Repository, bases, paths []string) error {
	unknown := slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		_, err := os.Lstat(filepath.Join(r.Top, filepath.FromSlash(path)))
		return path == "" || r.Top != "" && err == nil
	})
	commits := slices.Clone(bases)
	if c.Tip != "" {
		commits = append(commits, c.Tip)
	}
	for i := 0; i < len(commits) && len(unknown) > 0; i++ {
		hash, err := r.Resolve(ctx, commits[i])
		if err != nil {
			return err
		}
		tree, err := r.Blobs(ctx, hash)
		if err != nil {
			return err
		}
		for name := range tree {
			unknown = slices.DeleteFunc(unknown, func(path string) bool { return git.Holds(path, name) })
		}
	}
	if len(unknown) > 0 {
		return fmt.Errorf("%s: no such file or folder in the repository", unknown[0])
	}
	return nil
}

func reviewWorkingTree(
	ctx context.Context, r *git.Repository, top string, bases []string, judges func(string) bool, o Options,
) (*Workspace, error) {
	w, err := load(ctx, []string{top}, true, o)
	if err != nil {
		return nil, err
	}
	choose := func(_ context.Context, other *git.Repository) ([]string, error) {
		if other != r {
			return nil, nil // a repository within has changes of its own
		}
		return bases, nil
	}
	return w, w.setBaseOnce(ctx, []*git.Repository{r}, judges, choose)
}

func (c Change) reviewTree(
	ctx context.Context, r *git.Repository, top string, bases []string, judges func(string) bool, o Options,
) (*Workspace, error) {
	entries, err := c.entries(ctx, r)
	if err != nil {
		return nil, err
	}
	s, err := loadTree(ctx, r, top, entries, o)
	if err != nil {
		return nil, err
	}
	return s.Workspace, s.compare(ctx, bases, judges)
}

func (c Change) entries(ctx context.Context, r *git.Repository) ([]git.Entry, error) {
	if c.Staged {
		return r.Index(ctx)
	}
	tip, err := r.Resolve(ctx, c.Tip)
	if err != nil {
		return nil, err
	}
	return r.Tree(ctx, tip)
}

// Changed counts the files that differ from their base, among those that are judged.
func (w *Workspace) Changed() int {
	w.checking.Lock()
	defer w.checking.Unlock()
	return w.checker.Changed()
}
