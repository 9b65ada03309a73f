package analysis

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/baseline"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/store"
	"github.com/refrain-lsp/refrain/analysis/internal/textfile"
)

// A baseReader turns a difference into what the rules take, and tokenizes each earlier version once.
type baseReader struct{ sources map[*Text]*rule.Source }

func (r *baseReader) read(w *Workspace, d baseline.Difference, ids map[string]corpus.ID, c *config) rule.Base {
	texts := slices.Clone(d.Deleted)
	for _, e := range d.Changed {
		texts = append(append(texts, e.Text), e.Merged...)
	}
	sources := make([]*rule.Source, len(texts))
	parallel.Do(len(texts), func(i int) {
		if sources[i] = r.sources[texts[i]]; sources[i] == nil && texts[i] != nil {
			sources[i] = new(w.readForRules(texts[i], texts[i].Path(), c))
		}
	})
	r.sources = make(map[*Text]*rule.Source, len(texts))
	for i, t := range texts {
		r.sources[t] = sources[i]
	}
	base := rule.Base{Changed: map[corpus.ID]rule.Earlier{}, Deleted: sources[:len(d.Deleted)]}
	for key, e := range d.Changed {
		earlier := rule.Earlier{Source: r.sources[e.Text]}
		for _, t := range e.Merged {
			earlier.Merged = append(earlier.Merged, r.sources[t])
		}
		base.Changed[ids[key]] = earlier
	}
	return base
}

// compare returns the base of all, which are the files on disk.
func (r *baseReader) compare(
	ctx context.Context, w *Workspace, t *baseline.Tracker, all []*store.File, c *config,
) rule.Base {
	links := &files.Resolver{}
	list, ids := make([]baseline.File, len(all)), make(map[string]corpus.ID, len(all))
	for i, f := range all {
		key := f.Rules.Key
		if !c.live {
			key = links.Real(key)
		}
		list[i], ids[key] = baseline.File{Key: key, Text: f.Rules.Text}, f.Rules.ID
	}
	return r.read(w, t.Compare(ctx, c.realRoots(), list), ids, c)
}

func (c *config) realRoots() (roots []string) {
	for _, root := range c.roots {
		roots = append(roots, (&files.Resolver{}).Real(root))
	}
	return roots
}

func (c *config) baselineOptions() baseline.Options {
	return baseline.Options{MaxFileSize: c.project.Scopes().Widest().MaxFileSize, Encoding: c.encodingOf}
}

// inAny reports whether path is or lies in one of folders.
func inAny(folders []string, path string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool {
		_, below := files.Below(folder, path)
		return below || folder == path
	})
}

// withMerged adds to a base the commits of a merge in progress, and says so.
func withMerged(ctx context.Context, r *git.Repository, base string, o Options) ([]string, error) {
	merged, err := r.MergeHeads(ctx)
	if len(merged) > 0 {
		o.note(Info, "", "a merge is in progress, so what either side has counts as no change")
	}
	return append([]string{base}, merged...), err
}

// setBaseOnce gives a workspace that Load has read its base in the repositories, which choose picks commits of.
func (w *Workspace) setBaseOnce(
	ctx context.Context, repositories []*git.Repository, judges func(path string) bool,
	choose func(context.Context, *git.Repository) ([]string, error),
) error {
	var failure error
	t := &baseline.Tracker{Choose: choose, Trouble: func(err error) { failure = errors.Join(failure, err) }}
	t.Configure(w.config.baselineOptions())
	for _, r := range repositories {
		t.Adopt(r)
	}
	base := (&baseReader{}).compare(ctx, w, t, slices.Collect(maps.Values(w.files)), &w.config)
	base.Judges = judges
	w.checker.SetBase(base)
	return failure
}

// compareWithGit gives a workspace that Load has read its base, if a rule needs one.
// A rule that only the settings file names must not make a check outside git fail.
func (w *Workspace) compareWithGit(ctx context.Context, paths []string) error {
	needsBase := func(name string) bool { return RuleNamed(Rule(name)).OfChange }
	if w.options.SearchOnly || !slices.ContainsFunc(w.config.project.Scopes().Widest().Rules, needsBase) {
		return nil
	}
	onDisk := slices.DeleteFunc(slices.Clone(paths), func(p string) bool { return p == textfile.Stdin })
	repositories, err := git.OpenAll(ctx, onDisk)
	if err == nil {
		err = w.setBaseOnce(ctx, repositories, nil, func(ctx context.Context, r *git.Repository) ([]string, error) {
			if !slices.Contains(repositories, r) && w.options.Since != "" {
				return nil, nil // the ref means nothing in a repository within
			}
			return r.BasesSince(ctx, w.options.Since)
		})
	}
	_, named := w.options.Flags["rules"]
	if err != nil && (!named && w.options.Since == "" || errors.Is(err, git.ErrNoCommit)) {
		w.options.note(Warning, "", "cannot look for missed edits: "+err.Error())
		return nil
	}
	return err
}

// setBase gives s its base, and returns how its files differ from that.
func (s *gitTree) setBase(
	ctx context.Context, bases []string, judges func(string) bool,
) (d baseline.Difference, err error) {
	commit, err := baseline.OpenCommit(ctx, s.repository, s.top, bases, s.config.baselineOptions())
	if err != nil {
		return d, err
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
			return d, fmt.Errorf("%s: %w", name, m.err)
		}
	}
	d, err = commit.Compare(ctx, list, func(path string) bool { return present[path] })
	if err != nil {
		return d, err
	}
	base := (&baseReader{}).read(s.Workspace, d, ids, &s.config)
	base.Judges = judges
	s.checker.SetBase(base)
	return d, nil
}
