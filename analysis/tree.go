package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/baseline"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/search"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
	"github.com/refrain-lsp/refrain/analysis/internal/store"
)

// A gitTree is a workspace that was read from git alone, settings included.
type gitTree struct {
	*Workspace
	repository *git.Repository
	top        string // the folder that its files are taken to lie in
	entries    []git.Entry
	byPath     map[string]corpus.ID // the entries that hold text
	missing    map[string]missingBlob
}

// A missingBlob is a file that a partial clone has yet to fetch.
type missingBlob struct {
	blob string
	err  error
}

func (s *gitTree) pathOf(name string) string { return filepath.Join(s.top, filepath.FromSlash(name)) }

func loadTree(ctx context.Context, r *git.Repository, top string, entries []git.Entry, o Options) (*gitTree, error) {
	s := &gitTree{repository: r, top: top, entries: entries, byPath: map[string]corpus.ID{}, missing: map[string]missingBlob{}}
	c, err := s.readConfig(ctx, o)
	if err != nil {
		return nil, err
	}
	s.Workspace = newWorkspace(o, c)
	wanted := s.wanted()
	read, failures := make([]*store.File, len(wanted)), make([]error, len(wanted))
	m := meter{options: o, progress: Progress{Total: len(wanted)}}
	err = s.eachBlob(ctx, wanted, func(i int, blob git.Blob) {
		var t *Text
		if t, failures[i] = baseline.Decode(s.pathOf(wanted[i].Path), blob, c.Encoding); t != nil {
			read[i] = &store.File{Rules: s.readForRules(t, t.Path(), &c), Search: search.File{Text: t}}
		}
		m.step()
	})
	m.finish()
	if err != nil {
		return nil, err
	}
	s.add(read)
	for i, e := range wanted {
		if failures[i] == nil {
			s.byPath[e.Path] = read[i].Rules.ID
			continue
		}
		s.skipped = append(s.skipped, Skipped{s.pathOf(e.Path), failures[i].Error()})
		if errors.Is(failures[i], git.ErrMissing) {
			s.missing[e.Path] = missingBlob{e.Blob, failures[i]}
		}
	}
	sortSkipped(s.skipped)
	return s, nil
}

// readConfig takes the settings file that is nearest to the working directory.
func (s *gitTree) readConfig(ctx context.Context, o Options) (config, error) {
	c, err := newConfig(false, o.Flags)
	if err != nil {
		return c, err
	}
	c.roots, c.base = []string{s.top}, s.top
	if c.cwd, err = os.Getwd(); err != nil {
		return c, err
	}
	for folder := path.Clean(s.repository.Prefix); ; folder = path.Dir(folder) {
		name := path.Join(folder, settings.FileName)
		if i := slices.IndexFunc(s.entries, func(e git.Entry) bool { return e.Path == name }); i >= 0 {
			reader := s.repository.NewBlobReader(c.MaxFileSize)
			defer reader.Close()
			data, err := reader.Read(ctx, s.entries[i].Blob)
			if err != nil {
				return c, fmt.Errorf("%s: %w", name, err)
			}
			c.base = s.pathOf(folder)
			c.file, err = schema.Parse(s.pathOf(name), data)
			c.resolve()
			return c, err
		}
		if folder == "." {
			return c, nil
		}
	}
}

// wanted returns the entries to read, within the limits of the settings.
func (s *gitTree) wanted() (wanted []git.Entry) {
	c, total := &s.config, int64(0)
	admits := walk.Admits(s.top, c.scope().Walk)
	for _, e := range s.entries {
		switch {
		case !admits(e.Path):
		case e.Size > c.MaxFileSize:
			s.skipped = append(s.skipped, Skipped{s.pathOf(e.Path), tooLargeReason(c.MaxFileSize)})
		case len(wanted) >= c.MaxFiles || total+e.Size > c.MaxTotalSize:
			s.options.note(Warning, "", fmt.Sprintf("stopped after %d files, at max-files or max-total-size", len(wanted)))
			return wanted
		default:
			wanted = append(wanted, e)
			total += e.Size
		}
	}
	return wanted
}

// eachBlob calls use in parallel. Two processes unpack, since that takes about as long as tokenizing.
func (s *gitTree) eachBlob(ctx context.Context, entries []git.Entry, use func(i int, blob git.Blob)) error {
	const readers, partSize = 2, 1 << 20
	idle := make(chan *git.BlobReader, readers)
	for range readers {
		reader := s.repository.NewBlobReader(s.config.MaxFileSize)
		defer reader.Close()
		idle <- reader
	}
	starts, size := []int{0}, int64(0)
	for i, e := range entries {
		if size += e.Size; size > partSize || i == len(entries)-1 {
			starts, size = append(starts, i+1), 0
		}
	}
	failures := make([]error, len(starts)-1)
	parallel.Do(len(failures), func(part int) {
		var ids []string
		for _, e := range entries[starts[part]:starts[part+1]] {
			ids = append(ids, e.Blob)
		}
		reader := <-idle
		blobs, err := reader.ReadAll(ctx, ids)
		idle <- reader
		failures[part] = err
		for i, blob := range blobs {
			use(starts[part]+i, blob)
		}
	})
	return cmp.Or(failures...)
}

// compare gives s its base.
func (s *gitTree) compare(ctx context.Context, bases []string, judges func(string) bool) error {
	commit, err := baseline.OpenCommit(ctx, s.repository, s.top, bases, s.config.baselineOptions())
	if err != nil {
		return err
	}
	var list []baseline.File
	ids, present := map[string]corpus.ID{}, map[string]bool{}
	for _, e := range s.entries {
		path := s.pathOf(e.Path)
		present[path] = true
		if id, read := s.byPath[e.Path]; read {
			key := baseline.KeyOf(path)
			list, ids[key] = append(list, baseline.File{Key: key, Text: s.files[id].Rules.Text, Blob: e.Blob}), id
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.missing)) {
		if m := s.missing[name]; !commit.Has(baseline.KeyOf(s.pathOf(name)), m.blob) {
			return fmt.Errorf("%s: %w", name, m.err)
		}
	}
	d, err := commit.Compare(ctx, list, func(path string) bool { return present[path] })
	if err != nil {
		return err
	}
	base := (&baseReader{}).read(s.Workspace, d, ids, &s.config)
	base.Judges = judges
	s.checker.SetBase(base)
	return nil
}
