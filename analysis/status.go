package analysis

import (
	"fmt"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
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
	var status FileStatus
	muted := false
	if d := w.documents[path]; d != nil {
		status = FileStatus{Reason: w.whyUnchecked(d), Format: d.Format.Name()}
		muted = d.Format.Muted()
	} else if id, known := w.ids[(&files.Resolver{}).Real(path)]; known && w.files[id] != nil {
		format := w.files[id].Rules.Format
		status.Format = format.Name()
		muted = format.Muted()
	} else {
		status.Reason = w.whyUnread(path)
	}
	switch {
	case status.Reason != "" || !muted:
	case status.Format == "data":
		status.Reason = "muted as data"
	default:
		status.Reason = "muted as generated, vendored or a licence"
	}
	return status
}

func (w *Workspace) whyUnchecked(d *document) string {
	switch {
	case d.view:
		return "a view of some other text"
	case w.tooLarge(d):
		return tooLargeReason(w.config.MaxFileSize)
	}
	return w.config.whyExcluded(w.config.scope().Omits(d.path))
}

func tooLargeReason(limit int64) string {
	return fmt.Sprintf("larger than the limit of %d bytes (max-file-size)", limit)
}

func (w *Workspace) whyUnread(path string) string {
	if i := slices.IndexFunc(w.skipped, func(s Skipped) bool { return s.Path == path }); i >= 0 {
		return w.skipped[i].Reason
	}
	switch omission := w.config.scope().Omits(path); omission {
	case walk.Kept:
		return "not a file of the workspace"
	case walk.Ignored:
		return "ignored by git, and not open"
	default:
		return w.config.whyExcluded(omission)
	}
}

// whyExcluded names the settings whose globs leave a file out, if any do.
func (c *config) whyExcluded(omission walk.Omission) string {
	origin := func(globs func(Settings) []string) string {
		inForce := globs(c.Settings)
		switch defaults := schema.Defaults(c.live); {
		case slices.Equal(globs(defaults.With(c.file)), inForce):
			return settings.FileName
		case slices.Equal(globs(defaults.With(c.editor)), inForce):
			return "the editor's settings"
		}
		return "a flag"
	}
	switch omission {
	case walk.Excluded:
		return "excluded by " + origin(func(s Settings) []string { return s.Exclude })
	case walk.NotIncluded:
		return "not included by " + origin(func(s Settings) []string { return s.Include })
	}
	return ""
}
