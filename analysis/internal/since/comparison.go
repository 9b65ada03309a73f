package since

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/rename"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A comparison holds one working tree against one commit.
type comparison struct {
	Options
	repository    *git.Repository
	commit        string
	base, tracked map[string]git.Entry // by path: the commit's files, and those of the index
}

func newComparison(ctx context.Context, r *git.Repository, commit string, o Options) (*comparison, error) {
	base, err := r.Tree(ctx, commit)
	if err != nil {
		return nil, err
	}
	tracked, err := r.Index(ctx)
	return &comparison{o, r, commit, byPath(base), byPath(tracked)}, err
}

func byPath(entries []git.Entry) map[string]git.Entry {
	found := make(map[string]git.Entry, len(entries))
	for _, e := range entries {
		found[e.Path] = e
	}
	return found
}

// compare returns the changed lines of those of paths that have any.
func (c *comparison) compare(ctx context.Context, paths []string) (map[string]Lines, error) {
	blobs := c.repository.NewBlobReader(c.MaxFileSize)
	defer blobs.Close()
	var oldPaths map[string]string
	var err error
	if slices.ContainsFunc(paths, c.isAdded) {
		if oldPaths, err = c.renames(ctx, blobs); err != nil {
			return nil, err
		}
	}
	changed := map[string]Lines{}
	var untracked []string
	for _, path := range paths {
		if _, ok := c.tracked[path]; !ok {
			changed[path] = everything
			untracked = append(untracked, path)
			continue
		}
		old, ok := c.base[cmp.Or(oldPaths[path], path)]
		if !ok {
			changed[path] = everything
		} else if changed[path], err = c.compareFile(ctx, blobs, old.Blob, path); err != nil {
			return nil, err
		}
	}
	err = c.dropUnchangedSubmodules(ctx, untracked, changed)
	maps.DeleteFunc(changed, func(_ string, lines Lines) bool { return len(lines) == 0 })
	return changed, err
}

func (c *comparison) isAdded(path string) bool {
	_, inBase := c.base[path]
	_, tracked := c.tracked[path]
	return tracked && !inBase
}

func (c *comparison) isDeleted(path string) bool {
	entry, tracked := c.tracked[path]
	if !tracked {
		return true
	}
	_, err := os.Lstat(c.onDisk(path))
	return err != nil && !entry.Sparse
}

func (c *comparison) onDisk(path string) string {
	return filepath.Join(c.repository.Top, filepath.FromSlash(path))
}

func (c *comparison) read(path string) (data []byte, ok bool) {
	data, err := walk.Read(walk.File{Path: c.onDisk(path)}, c.MaxFileSize)
	return data, err == nil
}

// decode returns text with LF line ends, unless data is binary.
func (c *comparison) decode(path string, data []byte) (content string, ok bool) {
	decoded, err := format.Decode(path, data, c.Encoding, c.MaxFileSize)
	return text.New("", decoded.Content).String(), err == nil
}

func (c *comparison) compareFile(ctx context.Context, blobs *git.BlobReader, blob, path string) (Lines, error) {
	data, ok := c.read(path)
	if !ok {
		return everything, nil
	}
	if c.repository.BlobID(data) == blob {
		return nil, ctx.Err()
	}
	oldData, err := blobs.Read(ctx, blob)
	if errors.Is(err, git.ErrTooLarge) {
		return everything, nil
	}
	if err != nil || git.IsLFSPointer(oldData, data) {
		return nil, err
	}
	old, wasText := c.decode(path, oldData)
	now, isText := c.decode(path, data)
	if !wasText || !isText {
		return everything, nil
	}
	return changedLines(old, now), nil
}

// renames returns the old paths of the tracked files that have been moved.
func (c *comparison) renames(ctx context.Context, blobs *git.BlobReader) (map[string]string, error) {
	var deleted, added []rename.File
	for _, path := range slices.Sorted(maps.Keys(c.base)) {
		if old := c.base[path]; old.Size <= c.MaxFileSize && c.isDeleted(path) {
			data, err := blobs.Read(ctx, old.Blob)
			if err != nil {
				return nil, err
			}
			if content, ok := c.decode(path, data); ok {
				deleted = append(deleted, rename.File{Path: path, Content: content})
			}
		}
	}
	for path := range c.tracked {
		if len(deleted) > 0 && c.isAdded(path) {
			data, _ := c.read(path) // what cannot be read is empty, and matches nothing
			if content, ok := c.decode(path, data); ok {
				added = append(added, rename.File{Path: path, Content: content})
			}
		}
	}
	return rename.Match(deleted, added), nil
}

// dropUnchangedSubmodules takes those of paths out of changed that lie in a submodule which has not changed.
// A submodule changes as a whole.
func (c *comparison) dropUnchangedSubmodules(ctx context.Context, paths []string, changed map[string]Lines) error {
	if len(paths) == 0 {
		return nil
	}
	submodules, err := c.repository.Submodules(ctx, c.commit)
	if err != nil {
		return err
	}
	for folder, commit := range submodules {
		var inside []string
		for _, path := range paths {
			if rest, ok := strings.CutPrefix(path, folder+"/"); ok {
				inside = append(inside, rest)
			}
		}
		if len(inside) > 0 && c.isUnchangedSubmodule(ctx, folder, commit, inside) {
			for _, path := range inside {
				delete(changed, folder+"/"+path)
			}
		}
	}
	return ctx.Err()
}

// isUnchangedSubmodule reports whether the submodule in folder is at commit, and neither paths nor its tracked
// files differ from that. One that git cannot read has changed.
func (c *comparison) isUnchangedSubmodule(ctx context.Context, folder, commit string, paths []string) bool {
	r, err := git.Open(ctx, c.onDisk(folder))
	if err != nil || r.Top == "" || r.Prefix != "" {
		return false
	}
	if head, err := r.Resolve(ctx, "HEAD"); err != nil || head != commit {
		return false
	}
	inner, err := newComparison(ctx, r, commit, c.Options)
	if err != nil {
		return false
	}
	paths = slices.Clone(paths)
	for path, e := range inner.tracked {
		if e.Size <= c.MaxFileSize {
			paths = append(paths, path)
		}
	}
	changed, err := inner.compare(ctx, paths)
	return err == nil && len(changed) == 0
}
