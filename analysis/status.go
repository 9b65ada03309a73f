package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/project"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// A FileStatus says whether the rules judge a file or document.
type FileStatus struct {
	// Reason is empty if they do, and else a clause such as "excluded by .refrain.toml".
	Reason string
	// Format names the format or programming language. It is empty for a file that was not read.
	Format string
}

// FileStatus tells of the open document at path, or else of the file there.
func (w *Workspace) FileStatus(path string) FileStatus {
	w.mu.RLock()
	defer w.mu.RUnlock()
	if d := w.documents[path]; d != nil {
		return w.statusOf(path, d.Format, w.whyUnchecked(d))
	}
	for _, key := range []string{path, (&files.Resolver{}).Real(path)} {
		if id, known := w.ids[key]; known && w.files[id] != nil {
			return w.statusOf(path, w.files[id].Rules.Format, "")
		}
	}
	return FileStatus{Reason: w.whyUnread(path)}
}

func (w *Workspace) statusOf(path string, f scan.Format, reason string) FileStatus {
	if muted := w.config.project.WhyMuted(path, f); reason == "" && muted != "" {
		reason = "muted as " + muted
	}
	return FileStatus{Reason: reason, Format: f.Name()}
}

// Muted lists the files that were read but that no rule judges, by path.
func (w *Workspace) Muted() (muted []Muted) {
	w.mu.RLock()
	defer w.mu.RUnlock()
	for _, f := range w.files {
		path := f.Search.Text.Path()
		if reason := w.config.project.WhyMuted(path, f.Rules.Format); reason != "" {
			muted = append(muted, Muted{path, reason})
		}
	}
	slices.SortFunc(muted, func(a, b Muted) int { return strings.Compare(a.Path, b.Path) })
	return muted
}

// ChangedButMuted counts the muted files among those that [Workspace.Changed] counts.
func (w *Workspace) ChangedButMuted() (count int) {
	w.checking.Lock()
	defer w.checking.Unlock()
	for _, s := range w.checker.Changed() {
		if w.currentConfig().project.WhyMuted(s.Text.Path(), s.Format) != "" {
			count++
		}
	}
	return count
}

// Explain tells a user who has asked about the file why it has no findings, and what to do about that.
func (m Muted) Explain() string {
	if m.Reason == project.NoRules {
		return "muted, as " + m.Reason
	}
	return "muted as " + m.Reason + `, so no rule judged it; to change that, give its path a format, such as "text", ` +
		"under [formats] in .refrain.toml"
}

func (w *Workspace) whyUnchecked(d *document) string {
	switch {
	case d.view:
		return "a view of some other text"
	case w.tooLarge(d):
		return tooLargeReason(d.treatment.MaxFileSize)
	}
	return w.config.project.WhyOmitted(w.config.scope(), d.path)
}

func tooLargeReason(limit int64) string {
	return fmt.Sprintf("larger than the limit of %d bytes (max-file-size)", limit)
}

func (w *Workspace) whyUnread(path string) string {
	if i := slices.IndexFunc(w.skipped, func(s Skipped) bool { return s.Path == path }); i >= 0 {
		return w.skipped[i].Reason
	}
	switch w.config.scope().Omits(path) {
	case walk.Kept:
		return "not a file of the workspace"
	case walk.Ignored:
		return "ignored by git, and not open"
	case walk.InWorktree:
		return "in a linked git worktree, and not open"
	default:
		return w.config.project.WhyOmitted(w.config.scope(), path)
	}
}
