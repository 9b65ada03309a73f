package analysis

import (
	"context"
	"errors"
	"path/filepath"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/baseline"
	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/project"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/store"
)

// A follower keeps the base of a live workspace. Only the monitor's goroutine uses it.
type follower struct {
	w       *Workspace
	tracker baseline.Tracker
	reader  baseReader
	// What the tracker was configured with.
	roots    []string
	settings baseline.Options
}

func newFollower(w *Workspace) *follower {
	f := &follower{w: w}
	f.tracker.Choose = func(ctx context.Context, r *git.Repository) ([]string, error) {
		head, err := r.Resolve(ctx, "HEAD")
		if err != nil {
			return nil, err
		}
		return withMerged(ctx, r, head, w.options)
	}
	f.tracker.Trouble = func(err error) {
		if !errors.Is(err, context.Canceled) {
			w.options.note(Info, "", "edits are judged against the text as it was first read, not against git: "+err.Error())
		}
	}
	return f
}

// forget forgets what was read of the base, after the treatment of some file has changed.
func (f *follower) forget(was, now project.Treatment) {
	f.reader = baseReader{}
	if was.Encoding != now.Encoding {
		f.roots = nil
	}
}

// follow returns the base of the files in s after a request, or nil if that cannot have changed.
func (f *follower) follow(
	ctx context.Context, inventory *files.Inventory, r *files.Request, s *store.Store, c *config, walked, changed bool,
) *rule.Base {
	f.tracker.Watch = func(paths []string) {
		for _, path := range paths {
			inventory.Watch(filepath.Dir(path))
		}
	}
	if walked {
		f.tracker.Rediscover()
		roots, o := c.realRoots(), c.baselineOptions()
		if !slices.Equal(roots, f.roots) || o.MaxFileSize != f.settings.MaxFileSize {
			o.Encoding = func(path string) string { return f.w.SettingsOf(path).Encoding }
			o.Within = func(path string) bool { return inAny(roots, path) }
			f.roots, f.settings = roots, o
			f.tracker.Configure(o)
		}
	}
	if moved := f.tracker.Recheck(r.Covers); !moved && !walked && !changed {
		return nil
	}
	return new(f.reader.compare(ctx, f.w, &f.tracker, s.Files(), c))
}

// HasGitBase reports whether git gives the base of the open document at path.
func (w *Workspace) HasGitBase(path string) bool {
	w.mu.RLock()
	defer w.mu.RUnlock()
	d := w.documents[path]
	return d != nil && inAny(w.tracked, d.Key)
}

// settleOriginals takes the working trees that git now gives the base of.
func (w *Workspace) settleOriginals(tracked []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.tracked = tracked
	for _, d := range w.documents {
		w.settleOriginal(d)
	}
}

// settleOriginal lets d forget the text that it was opened with, if its file gives it a base, or git would
// have. A buffer that is no file is new in a workspace that git tracks. The caller holds mu.
func (w *Workspace) settleOriginal(d *document) {
	if d.Original == nil {
		return
	}
	if w.files[d.ID] != nil || len(w.tracked) > 0 && !filepath.IsAbs(d.path) ||
		inAny(w.tracked, d.Key) && inAny(w.config.roots, d.path) && w.config.scope().Omits(d.path) == walk.Kept {
		d.Original = nil
	}
}
