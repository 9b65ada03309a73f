// Package baseline pairs the texts of a workspace with their earlier versions: those of a
// commit, or else those that were first read. It compares decoded texts itself, so a checkout
// with other line ends is no change, and no filter of the repository runs.
package baseline

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/rename"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A File is a text as it is now.
type File struct {
	// Key is its real path.
	Key  string
	Text *text.Text
	// Blob is its hash in the repository, if it was read from there.
	Blob string
}

// Earlier is the versions that a file had.
type Earlier struct {
	// Text is nil if the file is new. It has the old path, if the file was renamed.
	Text *text.Text
	// Merged holds the versions on the other sides of a merge in progress.
	Merged []*text.Text
}

// A Difference is all that sets some files apart from their base.
// A version that stays in it is the same Text from one comparison to the next.
type Difference struct {
	Changed map[string]Earlier // by Key
	Deleted []*text.Text
}

func (o Options) encodingOf(path string) string {
	if o.Encoding == nil {
		return ""
	}
	return o.Encoding(path)
}

// Options say how versions are read.
type Options struct {
	MaxFileSize int64
	// Encoding returns the setting for a file. It may be nil.
	Encoding func(path string) string
	// Within reports whether a real path lies in the workspace. If it is nil, all do.
	Within func(path string) bool
}

// maxDeleted bounds the bytes of deleted files that are read, to see what was renamed or moved.
const maxDeleted = 32 << 20

// A Commit compares files with those of one commit, and of any that are being merged into it.
type Commit struct {
	repository *git.Repository
	options    Options
	hashes     []string
	trees      []map[string]version // by Key, the base first
	sparse     map[string]bool      // by Key

	// These save work in the next comparison.
	texts map[version]*text.Text // nil for one that holds no text
	equal map[*text.Text]string  // the blob that a text is known to equal
}

// A version is a file of a commit.
type version struct {
	path, blob string
	size       int64
}

// OpenCommit lists the files of the commits, of which the first is the base. Their paths
// are taken to lie in the folder top. With no commit at all, every file is new.
func OpenCommit(ctx context.Context, r *git.Repository, top string, hashes []string, o Options) (*Commit, error) {
	c := &Commit{repository: r, options: o, hashes: hashes}
	for _, hash := range hashes {
		entries, err := r.Tree(ctx, hash)
		if err != nil {
			return nil, err
		}
		tree := make(map[string]version, len(entries))
		for _, e := range entries {
			if path := filepath.Join(top, filepath.FromSlash(e.Path)); o.Within == nil || o.Within(KeyOf(path)) {
				tree[KeyOf(path)] = version{path, e.Blob, e.Size}
			}
		}
		c.trees = append(c.trees, tree)
	}
	if len(hashes) == 0 {
		c.trees = []map[string]version{nil}
	}
	return c, nil
}

// listSparse keeps the files that a sparse checkout leaves out from counting as deleted.
func (c *Commit) listSparse(ctx context.Context) error {
	if !c.repository.IsSparse(ctx) {
		return nil
	}
	entries, err := c.repository.Index(ctx)
	c.sparse = map[string]bool{}
	for _, e := range entries {
		if e.Sparse {
			c.sparse[KeyOf(filepath.Join(c.repository.Top, filepath.FromSlash(e.Path)))] = true
		}
	}
	return err
}

// KeyOf spells a path without links as the Key of a File is spelled.
func KeyOf(path string) string {
	if runtime.GOOS == "windows" {
		return strings.ToLower(path)
	}
	return path
}

// Has reports whether one of the commits has this blob for the file with a Key.
func (c *Commit) Has(key, blob string) bool {
	return slices.ContainsFunc(c.versions(key), func(v version) bool { return v.blob == blob })
}

// Compare returns how files differ. exists tells whether a path that is not among them is still there.
// A file whose base a partial clone lacks counts as unchanged, and the error, which comes
// with a sound result, says so.
func (c *Commit) Compare(ctx context.Context, files []File, exists func(path string) bool) (Difference, error) {
	suspects, deleted := c.suspects(files), c.deleted(files, exists)
	wanted := slices.Clone(deleted)
	for _, f := range suspects {
		wanted = append(wanted, c.versions(f.Key)...)
	}
	missing, err := c.read(ctx, wanted)
	if err != nil {
		return Difference{}, err
	}
	d := Difference{Changed: map[string]Earlier{}}
	for _, f := range suspects {
		if v := c.trees[0][f.Key]; missing[v] != nil {
			err = fmt.Errorf("%s: %w", filepath.Base(v.path), missing[v])
		} else if earlier, differs := c.earlier(f); differs {
			d.Changed[f.Key] = earlier
		}
	}
	for _, v := range deleted {
		if t := c.texts[v]; t != nil {
			d.Deleted = append(d.Deleted, t)
		}
	}
	// Only what is in the result is worth its memory.
	maps.DeleteFunc(c.texts, func(v version, _ *text.Text) bool {
		_, changed := d.Changed[KeyOf(v.path)]
		_, gone := slices.BinarySearchFunc(deleted, v, byPath)
		return !changed && !gone
	})
	d.matchRenames(files)
	return d, err
}

func (c *Commit) versions(key string) (all []version) {
	for _, tree := range c.trees {
		if v, ok := tree[key]; ok {
			all = append(all, v)
		}
	}
	return all
}

// suspects returns the files whose hashes do not show them to be unchanged.
func (c *Commit) suspects(files []File) (suspects []File) {
	blobs := make([]string, len(files))
	parallel.Do(len(files), func(i int) {
		f := files[i]
		for _, v := range c.versions(f.Key) {
			mayBeEqual := f.Blob == "" && (v.size < 0 || v.size == int64(len(f.Text.String())))
			if f.Blob == v.blob || c.equal[f.Text] == v.blob ||
				mayBeEqual && c.repository.BlobID([]byte(f.Text.String())) == v.blob {
				blobs[i] = v.blob
				return
			}
		}
	})
	c.equal = make(map[*text.Text]string, len(files))
	for i, f := range files {
		if blobs[i] == "" {
			suspects = append(suspects, f)
		} else {
			c.equal[f.Text] = blobs[i]
		}
	}
	return suspects
}

// deleted returns the files of the base that are gone, in order of path.
func (c *Commit) deleted(files []File, exists func(path string) bool) (gone []version) {
	present := make(map[string]bool, len(files))
	for _, f := range files {
		present[f.Key] = true
	}
	for key, v := range c.trees[0] {
		if !present[key] && !c.sparse[key] && v.size >= 0 && v.size <= c.options.MaxFileSize && !exists(v.path) {
			gone = append(gone, v)
		}
	}
	slices.SortFunc(gone, byPath)
	total := int64(0)
	for i, v := range gone {
		if total += v.size; total > maxDeleted {
			return gone[:i]
		}
	}
	return gone
}

func byPath(a, b version) int { return strings.Compare(a.path, b.path) }

// read puts the versions in c.texts, but for those that the repository lacks.
func (c *Commit) read(ctx context.Context, wanted []version) (missing map[version]error, err error) {
	if c.texts == nil {
		c.texts = map[version]*text.Text{}
	}
	wanted = slices.DeleteFunc(wanted, func(v version) bool { _, known := c.texts[v]; return known })
	if len(wanted) == 0 {
		return nil, nil
	}
	ids := make([]string, len(wanted))
	for i, v := range wanted {
		ids[i] = v.blob
	}
	reader := c.repository.NewBlobReader(c.options.MaxFileSize)
	defer reader.Close()
	blobs, err := reader.ReadAll(ctx, ids)
	if err != nil {
		return nil, err
	}
	missing = map[version]error{}
	for i, v := range wanted {
		if errors.Is(blobs[i].Err, git.ErrMissing) {
			missing[v] = blobs[i].Err
		} else {
			// What was no text is no base.
			c.texts[v], _ = Decode(v.path, blobs[i], c.options.encodingOf(v.path), c.options.MaxFileSize)
		}
	}
	return missing, nil
}

// Decode returns the text of a blob, under a path.
func Decode(path string, blob git.Blob, encoding string, limit int64) (*text.Text, error) {
	if blob.Err != nil {
		return nil, blob.Err
	}
	decoded, err := format.Decode(path, blob.Data, encoding, limit)
	if err != nil {
		return nil, err
	}
	t := text.New(path, decoded.Content)
	if err := format.Damage(t); err != nil {
		return nil, err
	}
	return t, nil
}

// earlier returns the versions of f, unless one of them reads the same.
func (c *Commit) earlier(f File) (e Earlier, differs bool) {
	for i, tree := range c.trees {
		t := c.texts[tree[f.Key]]
		switch {
		case t == nil:
		case t.String() == f.Text.String() || isKeptInLFS(t, f.Text):
			c.equal[f.Text] = tree[f.Key].blob
			return Earlier{}, false
		case i == 0:
			e.Text = t
		default:
			e.Merged = append(e.Merged, t)
		}
	}
	return e, true
}

// isKeptInLFS reports whether version is the pointer that Git LFS commits in place of now.
func isKeptInLFS(version, now *text.Text) bool {
	const maxPointerSize = 1024
	return len(version.String()) < maxPointerSize && git.IsLFSPointer([]byte(version.String()), []byte(now.String()))
}

// matchRenames gives each new file that is a deleted one under another name that one for its base.
func (d *Difference) matchRenames(files []File) {
	var deleted, added []rename.File
	byPath := map[string]*text.Text{}
	for _, t := range d.Deleted {
		path := filepath.ToSlash(t.Path())
		deleted, byPath[path] = append(deleted, rename.File{Path: path, Content: t.String()}), t
	}
	for _, f := range files {
		if e, changed := d.Changed[f.Key]; changed && e.Text == nil {
			added = append(added, rename.File{Path: filepath.ToSlash(f.Key), Content: f.Text.String()})
		}
	}
	if len(deleted) == 0 || len(added) == 0 {
		return
	}
	for path, old := range rename.Match(deleted, added) {
		key := filepath.FromSlash(path)
		d.Changed[key] = Earlier{byPath[old], d.Changed[key].Merged}
		delete(byPath, old)
	}
	d.Deleted = slices.DeleteFunc(d.Deleted, func(t *text.Text) bool { return byPath[filepath.ToSlash(t.Path())] == nil })
}
