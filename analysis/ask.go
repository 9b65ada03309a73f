package analysis

import (
	"context"
	"errors"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/baseline"
	"github.com/refrain-lsp/refrain/analysis/internal/check"
	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/store"
)

// Refresh returns when a live workspace holds all that was on disk at the call, whether or
// not the watcher has told of it. It costs a listing of the folders, and reads what changed.
func (w *Workspace) Refresh(ctx context.Context) error {
	w.monitor.Request(func(r *files.Request) { r.Walk, r.Thorough = true, true })
	return w.Wait(ctx)
}

// FindingsIn returns the findings that have a place in an open document, each with its Focus there.
// Unless a flag names the rules, missed-edit is among them, as it is in a review.
func (w *Workspace) FindingsIn(path string) (findings []Finding) {
	w.checkedWithMissedEdits(func(c *check.Checker) { findings = c.For(path).FindingsIn(path) })
	return findings
}

// Review returns what [Review] would find between the ref base, by default HEAD, and the files of a live
// workspace with one root. It also counts the files that changed. Files outside the root play no part.
func (w *Workspace) Review(ctx context.Context, base string) (findings []Finding, changed int, err error) {
	config := w.currentConfig()
	if len(config.roots) != 1 {
		return nil, 0, errors.New("only a workspace with one root can be reviewed")
	}
	r, err := git.Open(ctx, config.roots[0])
	if err != nil {
		return nil, 0, err
	}
	if r.Top == "" {
		return nil, 0, errors.New("a bare clone has no working tree to review")
	}
	commits, err := Change{Base: base}.bases(ctx, r, w.options)
	if err != nil {
		return nil, 0, err
	}
	w.checkedWithMissedEdits(func(c *check.Checker) {
		usual, _ := c.Workspace().Base()
		defer c.SetBase(usual)
		if err = w.rebase(ctx, c, r, commits, &config); err == nil {
			changed = len(c.Changed())
			findings, err = c.Findings(ctx, true)
		}
	})
	if !w.options.namesRules() {
		findings = slices.DeleteFunc(findings, func(f Finding) bool { return f.Rule != MissedEdit && f.Rule != DoubledWord })
	}
	return findings, changed, err
}

// rebase makes commits of r the base of the closed files that c has.
func (w *Workspace) rebase(
	ctx context.Context, c *check.Checker, r *git.Repository, commits []string, config *config,
) (failure error) {
	t := &baseline.Tracker{Choose: onlyIn(r, commits), Trouble: func(err error) { failure = errors.Join(failure, err) }}
	roots, o := config.realRoots(), config.baselineOptions()
	o.Within = func(path string) bool { return inAny(roots, path) }
	t.Configure(o)
	t.Adopt(r)
	var all []*store.File
	for _, s := range c.Workspace().Closed {
		all = append(all, &store.File{Rules: *s})
	}
	c.SetBase((&baseReader{}).compare(ctx, w, t, all, config))
	return failure
}

// onlyIn chooses commits for r alone, since a repository within it has changes of its own.
func onlyIn(r *git.Repository, commits []string) func(context.Context, *git.Repository) ([]string, error) {
	return func(_ context.Context, other *git.Repository) ([]string, error) {
		if other != r {
			return nil, nil
		}
		return commits, nil
	}
}

func (w *Workspace) checkedWithMissedEdits(use func(*check.Checker)) {
	w.checked(func(c *check.Checker) {
		if !w.options.namesRules() {
			c.Force(MissedEdit)
			defer c.Force("")
		}
		use(c)
	})
}

func (o Options) namesRules() bool {
	_, named := o.Flags["rules"]
	return named
}
