package project

import (
	"context"
	"fmt"
	"path"
	"path/filepath"

	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// committed is the settings files and attribute files of a commit or of the index.
type committed struct {
	top   string
	blobs map[string]git.Blob // by path
}

// Committed reads a tree from git alone. Its entries are taken to lie in top.
func Committed(ctx context.Context, r *git.Repository, top string, entries []git.Entry) (Tree, error) {
	const limit = 1 << 20
	var paths, ids []string
	for _, e := range entries {
		if name := path.Base(e.Path); name == settings.FileName || name == walk.AttributesFileName {
			paths, ids = append(paths, filepath.Join(top, filepath.FromSlash(e.Path))), append(ids, e.Blob)
		}
	}
	tree := &committed{top, map[string]git.Blob{}}
	if len(ids) == 0 {
		return tree, nil
	}
	reader := r.NewBlobReader(limit)
	defer reader.Close()
	blobs, err := reader.ReadAll(ctx, ids)
	for i, blob := range blobs {
		tree.blobs[paths[i]] = blob
	}
	return tree, err
}

func (c *committed) Settings(schema *settings.Schema, path string) (layer settings.Layer, found bool, err error) {
	blob, found := c.blobs[path]
	switch {
	case blob.Err != nil:
		err = fmt.Errorf("%s: %w", path, blob.Err)
	case found:
		layer, err = schema.Parse(path, blob.Data)
	}
	return layer, found, err
}

func (c *committed) Attributes(path string) string { return string(c.blobs[path].Data) }

func (c *committed) IsTop(dir string) bool { return dir == c.top }
