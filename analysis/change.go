package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/refrain-lsp/refrain/analysis/internal/git"
)

// ErrBadRef is the cause of an error about a ref that names no commit.
var ErrBadRef = git.ErrBadRef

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

// A resolvedChange is a Change in git's terms.
type resolvedChange struct {
	repository *git.Repository
	top        string   // the folder that the repository's files are taken to lie in
	bases      []string // the commit to compare with, and any that are being merged; none before the first commit
	tip        string   // empty for the working tree and the index
	within     func(name string) bool
}

func (c Change) resolve(ctx context.Context, o Options) (*resolvedChange, error) {
	if c.Staged && c.Tip != "" {
		return nil, fmt.Errorf("the staged text is the tip, so %q cannot be; name only a base", c.Tip)
	}
	r, err := git.Open(ctx, ".")
	if err != nil {
		return nil, err
	}
	if r.Top == "" && c.Tip == "" {
		return nil, errors.New("there is no working tree here; name a base and a tip, as in HEAD~1 HEAD")
	}
	resolved := &resolvedChange{repository: r}
	if resolved.top, err = r.ShownTop(); err != nil {
		return nil, err
	}
	if resolved.bases, err = c.bases(ctx, r, o); err != nil {
		return nil, err
	}
	commits := resolved.bases
	if c.Tip != "" {
		if resolved.tip, err = r.Resolve(ctx, c.Tip); err != nil {
			return nil, err
		}
		commits = append([]string{resolved.tip}, commits...)
		if resolved.tip == resolved.bases[0] {
			o.note(Info, "", fmt.Sprintf("%q has all of %q, so there is no change; the base comes first", c.Base, c.Tip))
		}
	}
	paths, err := r.Paths(ctx, c.Paths, commits...)
	resolved.within = git.Within(paths)
	return resolved, err
}

func (c Change) bases(ctx context.Context, r *git.Repository, o Options) ([]string, error) {
	base, err := r.MergeBase(ctx, cmp.Or(c.Base, "HEAD"), cmp.Or(c.Tip, "HEAD"))
	switch {
	case errors.Is(err, git.ErrNoCommit) && (c.Base == "" || c.Base == "HEAD") && c.Tip == "":
		o.note(Info, "", "there is no commit yet, so all text is new and no edit can have been missed")
		return []string{}, nil
	case err != nil:
		return nil, err
	case c.Tip != "":
		return []string{base}, nil
	}
	return withMerged(ctx, r, base, o)
}

// judges reports whether the changes to the file at an absolute path are of interest.
func (c *resolvedChange) judges(path string) bool {
	name, err := filepath.Rel(c.top, path)
	return err == nil && c.within(filepath.ToSlash(name))
}

// entries lists the files of the tip, or else of the index.
func (c *resolvedChange) entries(ctx context.Context) ([]git.Entry, error) {
	if c.tip == "" {
		return c.repository.Index(ctx)
	}
	return c.repository.Tree(ctx, c.tip)
}

// A ChangeOutline is what git alone tells of a change.
type ChangeOutline struct {
	// Files holds the absolute paths of the files that the tip, or else the index, has added or changed.
	Files map[string]bool
	// First says that there is no commit yet, and Merging that a merge is in progress.
	First, Merging bool
}

// Outline reads no file. It takes the index for the working tree.
func (c Change) Outline(ctx context.Context) (ChangeOutline, error) {
	resolved, err := c.resolve(ctx, Options{})
	if err != nil {
		return ChangeOutline{}, err
	}
	outline := ChangeOutline{Files: map[string]bool{}, First: len(resolved.bases) == 0, Merging: len(resolved.bases) > 1}
	var base map[string]string
	if !outline.First {
		if base, err = resolved.repository.Blobs(ctx, resolved.bases[0]); err != nil {
			return outline, err
		}
	}
	entries, err := resolved.entries(ctx)
	for _, e := range entries {
		if base[e.Path] != e.Blob {
			outline.Files[filepath.Join(resolved.top, filepath.FromSlash(e.Path))] = true
		}
	}
	return outline, err
}
