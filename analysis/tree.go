package analysis

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/refrain-lsp/refrain/analysis/internal/baseline"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/project"
	"github.com/refrain-lsp/refrain/analysis/internal/search"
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

// loadTree reads the entries that the settings admit, and that lie within, unless that is nil.
func loadTree(
	ctx context.Context, r *git.Repository, top string, entries []git.Entry, within func(name string) bool, o Options,
) (*gitTree, error) {
	s := &gitTree{repository: r, top: top, entries: entries}
	s.byPath, s.missing = map[string]corpus.ID{}, map[string]missingBlob{}
	c, err := s.readConfig(ctx, o)
	if err != nil {
		return nil, err
	}
	s.Workspace = newWorkspace(o, c)
	wanted := s.wanted(within)
	if err := c.project.Err(); err != nil {
		return nil, err
	}
	read, failures := make([]*store.File, len(wanted)), make([]error, len(wanted))
	m := meter{options: o, progress: Progress{Total: len(wanted)}}
	err = r.EachBlob(ctx, wanted, c.baselineOptions().MaxFileSize, func(i int, blob git.Blob) {
		var t *Text
		path := s.pathOf(wanted[i].Path)
		if t, failures[i] = baseline.Decode(path, blob, c.encodingOf(path), c.MaxFileSize); t != nil {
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
		reason := failures[i].Error()
		if errors.Is(failures[i], git.ErrMissing) {
			s.missing[e.Path] = missingBlob{e.Blob, failures[i]}
			reason = "not in this clone, and refrain fetches nothing; a clone without --filter has every file"
		}
		s.skipped = append(s.skipped, Skipped{s.pathOf(e.Path), reason})
	}
	sortSkipped(s.skipped)
	return s, nil
}

// readConfig takes the settings files and the attributes of the tree.
func (s *gitTree) readConfig(ctx context.Context, o Options) (config, error) {
	c, err := newConfig(false, o)
	if err != nil {
		return c, err
	}
	c.roots = []string{s.top}
	if c.cwd, err = os.Getwd(); err != nil {
		return c, err
	}
	setup := c.setup
	setup.Roots, setup.Base = c.roots, s.top
	if setup.Tree, err = project.Committed(ctx, s.repository, s.top, s.entries); err == nil {
		c.use(setup, project.New(setup))
	}
	return c, err
}

// wanted returns the entries to read, within the limits of the settings.
func (s *gitTree) wanted(within func(name string) bool) (wanted []git.Entry) {
	c, total := &s.config, int64(0)
	options := c.scope().Walk
	for _, e := range s.entries {
		if within != nil && !within(e.Path) || !walk.Admits(s.top, e.Path, options) {
			continue
		}
		switch limit := c.project.SettingsOf(s.pathOf(e.Path)).MaxFileSize; {
		case e.Size > limit:
			s.skipped = append(s.skipped, Skipped{s.pathOf(e.Path), tooLargeReason(limit)})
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
