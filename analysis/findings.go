package analysis

import (
	"context"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/check"
	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

type (
	// A Finding is all the places that share some text, with its rule and message.
	Finding = check.Finding
	// A Mark is one place of a finding, as seen from there.
	Mark = check.Mark
	// A Report is the marks that an editor shows for one file.
	Report = check.Report
	// A Cut is a text in which a bound on the work may have left findings out, and the reason.
	Cut = check.Cut
	// A Fix is an action on a finding. Its edits do not overlap, and belong together.
	Fix = check.Fix
	// An Edit replaces a place.
	Edit = check.Edit
	// A Rewording is the words of a missed edit, before and after.
	Rewording = rule.Rewording
	// A Commit is the one that made a past missed edit.
	Commit = check.Commit
	// A Kind says what a finding probably is.
	Kind = rule.Kind
	// A FixKind says what a Fix does.
	FixKind = rule.FixKind
)

// The kinds of fix.
const (
	RemoveDouble   = rule.RemoveDouble
	ApplyWording   = rule.ApplyWording
	Suppress       = rule.Suppress
	CarryEdit      = rule.CarryEdit
	FinishRenaming = rule.FinishRenaming
)

// The kinds of finding.
const (
	KindSlip    = rule.Slip
	KindCopy    = rule.Copy
	KindVariant = rule.Variant
)

// BestFirst returns the indexes of findings, those most worth acting on first: slips, then
// copies, then variants. One pair of files does not fill the first screen. Ties keep their order.
func BestFirst(findings []Finding) []int { return check.BestFirst(findings) }

// checked brings the rules up to date with the documents and settings, and holds them so while use runs.
func (w *Workspace) checked(use func(*check.Checker)) {
	w.checking.Lock()
	defer w.checking.Unlock()
	w.checker.Update(w.state())
	use(w.checker)
}

func (w *Workspace) state() check.State {
	w.mu.RLock()
	defer w.mu.RUnlock()
	c := w.config
	revisions := make(map[string]check.Revision, len(w.documents))
	for path, d := range w.documents {
		revisions[path] = d.Revision
	}
	return check.State{Scopes: c.project.Scopes(), Name: c.name, Documents: revisions}
}

// Findings returns the findings of the whole workspace, in order of their first places.
func (w *Workspace) Findings(ctx context.Context) (findings []Finding, err error) {
	w.checked(func(c *check.Checker) { findings, err = c.Findings(ctx, w.onlyNew) })
	return findings, err
}

// Cuts lists, in order, the texts whose findings may be incomplete.
func (w *Workspace) Cuts() (cuts []Cut) {
	w.checked(func(c *check.Checker) { cuts = c.Cuts() })
	return cuts
}

// Share returns how many words and code tokens lie in the places of the copies
// among findings, and how many the rules read in all.
func (w *Workspace) Share(findings []Finding) (repeated, total int) {
	var places []Place
	for _, f := range findings {
		if RuleNamed(f.Rule).Copy {
			places = append(places, f.Places...)
		}
	}
	w.checked(func(c *check.Checker) { repeated, total = c.Share(places) })
	return repeated, total
}

// Report returns the findings in a document or a closed file, if there is one at
// path. It first brings the rules up to date, which after a large paste takes a while.
func (w *Workspace) Report(path string) (report Report, ok bool) { return w.ReportOver(path, Report{}) }

// ReportOver is Report for a caller that asks after every keystroke. It may
// overwrite the marks of old and their Others, which nobody may read any more.
func (w *Workspace) ReportOver(path string, old Report) (report Report, ok bool) {
	w.checked(func(c *check.Checker) {
		if report, ok = c.For(path).ReportOver(path, old); ok {
			return
		}
		key := path
		if w.monitor != nil {
			key = (&files.Resolver{}).Real(path)
		}
		w.mu.RLock()
		id, known := w.ids[key]
		w.mu.RUnlock()
		if known {
			report, ok = c.ReportClosed(id)
		}
	})
	return report, ok
}

// PathsWithFindings lists, in order, the files and documents that hold a place of some finding.
func (w *Workspace) PathsWithFindings() (paths []string) {
	w.checked(func(c *check.Checker) { paths = c.PathsWithFindings() })
	return paths
}

// Occurrences returns the places of the finding at offset in an open document,
// or else of the word there. Where findings nest, the innermost counts. If local
// is set it keeps to that document. A limit of 0 is none.
func (w *Workspace) Occurrences(ctx context.Context, path string, offset int, local bool, limit int) (Matches, error) {
	m := w.Snapshot(path).FindingAt(offset, local, limit)
	if m.Total == 0 {
		m = w.WordOccurrences(path, offset, local, limit)
	}
	return m, ctx.Err()
}

// WordOccurrences is Occurrences for the word alone. It never waits for the rules.
func (w *Workspace) WordOccurrences(path string, offset int, local bool, limit int) (m Matches) {
	w.searching(path, func(d *document) { m = w.search.FindWord(d.ID, offset, local, limit) })
	return m
}

// Fixes returns the actions for the findings that touch bytes [start, end] of an
// open document, and the version of it that they hold for.
func (w *Workspace) Fixes(path string, start, end int) (fixes []Fix, version int) {
	s := w.Snapshot(path)
	return slices.DeleteFunc(s.Fixes(start, end), func(f Fix) bool { return f.Refusal != "" }), s.revision.Version
}
