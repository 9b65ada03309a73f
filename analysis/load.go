package analysis

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/editions"
	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/project"
	"github.com/refrain-lsp/refrain/analysis/internal/search"
	"github.com/refrain-lsp/refrain/analysis/internal/store"
	"github.com/refrain-lsp/refrain/analysis/internal/textfile"
)

// Load reads paths once: files, folders, and "-" for standard input. No path
// means the working directory. A named file that cannot be read is an error,
// and so are bad settings.
func Load(ctx context.Context, paths []string, o Options) (*Workspace, error) {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	w, err := load(ctx, paths, o)
	if err == nil {
		err = w.compareWithGit(ctx, paths)
	}
	if err != nil {
		return nil, err
	}
	return w, nil
}

func load(ctx context.Context, paths []string, o Options) (*Workspace, error) {
	l, err := list(ctx, paths, o)
	if err != nil {
		return nil, err
	}
	w := newWorkspace(o, l.config)
	read := make([]*store.File, len(l.files))
	err = l.read(ctx, o, func(i int, t *Text) {
		read[i] = &store.File{Search: search.File{Text: t}}
		if !o.SearchOnly {
			read[i].Rules = w.readForRules(t, t.Path(), &l.config)
		}
	})
	if err != nil {
		return nil, err
	}
	w.add(read)
	w.skipped = l.skipped
	return w, nil
}

// add takes the files of a workspace that is read once, and passes over nil ones.
func (w *Workspace) add(read []*store.File) {
	searched := map[corpus.ID]*search.File{}
	for _, f := range read {
		if f == nil {
			continue
		}
		id := w.idOf(f.Search.Text.Path())
		f.Rules.ID = id
		w.files[id], searched[id] = f, &f.Search
		if !w.options.SearchOnly {
			w.checker.Add(&f.Rules)
		}
	}
	w.search.Apply(nil, searched, nil, nil)
	if !w.options.SearchOnly {
		w.settleEditions(&w.config, slices.Collect(maps.Values(w.files)), &editions.Finder{})
	}
}

// ReadTexts returns the texts that Load would read, in order of path.
func ReadTexts(ctx context.Context, paths []string, o Options) ([]*Text, []Skipped, error) {
	l, err := list(ctx, paths, o)
	if err != nil {
		return nil, nil, err
	}
	texts := make([]*Text, len(l.files))
	if err := l.read(ctx, o, func(i int, t *Text) { texts[i] = t }); err != nil {
		return nil, nil, err
	}
	return slices.DeleteFunc(texts, func(t *Text) bool { return t == nil }), l.skipped, nil
}

// A listing is the files that some paths name, and the settings that govern them.
type listing struct {
	config  config
	files   []walk.File
	skipped []Skipped
}

func list(ctx context.Context, paths []string, o Options) (*listing, error) {
	c, err := newConfig(false, o)
	if err != nil {
		return nil, err
	}
	if c.cwd, err = os.Getwd(); err != nil {
		return nil, err
	}
	if len(paths) == 0 {
		paths = []string{"."}
	}
	l := &listing{}
	for _, path := range paths {
		if path == textfile.Stdin {
			l.files = []walk.File{{Path: textfile.Stdin, Named: true}}
			continue
		}
		if path, err = filepath.Abs(path); err != nil {
			return nil, err
		}
		c.roots = append(c.roots, path)
	}
	setup := c.setup
	setup.Roots, setup.Fallback = []string{files.CommonFolder(c.roots, c.cwd)}, c.cwd
	if inAny([]string{c.cwd}, setup.Roots[0]) {
		setup.Base = c.cwd
	}
	c.use(setup, project.New(setup))
	found, err := walk.Walk(ctx, c.roots, c.scope().Walk)
	if err = cmp.Or(c.project.Err(), err); err != nil {
		return nil, err
	}
	if found.Capped != "" {
		o.note(Warning, "", found.Capped)
	}
	for _, s := range found.Skipped {
		l.skipped = append(l.skipped, Skipped(s))
	}
	// Only folders make a path relative, and thousands of named files would slow each look.
	c.roots = slices.DeleteFunc(c.roots, func(path string) bool { return !files.IsFolder(path) })
	l.config, l.files = c, append(l.files, found.Files...)
	return l, nil
}

// read calls use, in parallel, with each file that holds text.
func (l *listing) read(ctx context.Context, o Options, use func(i int, t *Text)) error {
	m := meter{options: o, progress: Progress{Total: len(l.files)}}
	failures := make([]error, len(l.files))
	parallel.Do(len(l.files), func(i int) {
		if ctx.Err() != nil {
			return
		}
		var t *Text
		if t, failures[i] = readText(l.files[i], *l.config.project.SettingsOf(l.files[i].Path), o); t != nil {
			use(i, t)
		}
		m.step()
	})
	m.finish()
	for i, err := range failures {
		if f := l.files[i]; err != nil && f.Named {
			return fmt.Errorf("%s: %w", l.config.name(f.Path), err)
		} else if err != nil {
			l.skipped = append(l.skipped, Skipped{f.Path, err.Error()})
		}
	}
	sortSkipped(l.skipped)
	return ctx.Err()
}

func sortSkipped(skipped []Skipped) {
	slices.SortFunc(skipped, func(a, b Skipped) int { return strings.Compare(a.Path, b.Path) })
}
