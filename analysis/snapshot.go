package analysis

import (
	"github.com/refrain-lsp/refrain/analysis/internal/check"
	"github.com/refrain-lsp/refrain/analysis/internal/search"
	"github.com/refrain-lsp/refrain/analysis/internal/textfile"
)

// A Snapshot is an open document as it was at one moment. It answers for that text even after
// the document was changed or closed, against the rest of the workspace as that is by then.
type Snapshot struct {
	w        *Workspace
	path     string
	revision check.Revision // has no Text if the document was not open
}

// Snapshot holds on to the document at path. It never waits for the rules.
func (w *Workspace) Snapshot(path string) Snapshot {
	w.mu.RLock()
	defer w.mu.RUnlock()
	s := Snapshot{w: w, path: path}
	if d := w.documents[path]; d != nil {
		s.revision = d.Revision
	}
	return s
}

// checked takes the rules back to the snapshot's text, which costs them one edit if they have gone past it.
func (s Snapshot) checked(use func(*check.Checker)) {
	if s.revision.Text == nil {
		return
	}
	w := s.w
	w.checking.Lock()
	defer w.checking.Unlock()
	state := w.state()
	then := s.revision
	if now := state.Documents[s.path]; now.Opening == then.Opening {
		then.Identity, then.Original = now.Identity, now.Original
	}
	for path, other := range state.Documents {
		if path != s.path && other.ID == then.ID && other.Owner {
			then.Owner = false
		}
	}
	state.Documents[s.path] = then
	w.checker.Update(state)
	use(w.checker.For(s.path))
}

// Report returns the findings in the document.
func (s Snapshot) Report() (report Report) {
	s.checked(func(c *check.Checker) { report, _ = c.Report(s.path) })
	return report
}

// FindingAt returns the places of the innermost finding at offset, as [Workspace.Occurrences] does.
func (s Snapshot) FindingAt(offset int, local bool, limit int) (m Matches) {
	s.checked(func(c *check.Checker) { m = search.Limited(c.PlacesAt(s.path, offset, local), limit) })
	return m
}

// Fixes returns the actions for the findings that touch bytes [start, end]. Unlike
// [Workspace.Fixes] it includes those that cannot be made, each of which says why.
func (s Snapshot) Fixes(start, end int) (fixes []Fix) {
	verdicts := map[*Text]bool{}
	editable := func(t *Text) bool {
		if _, asked := verdicts[t]; !asked {
			verdicts[t] = textfile.AsOnDisk(t, s.w.SettingsOf(t.Path()))
		}
		return verdicts[t]
	}
	s.checked(func(c *check.Checker) { fixes, _ = c.Fixes(s.path, start, end, editable) })
	return fixes
}
