package check

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A Mark is one place of a finding, as seen from there.
type Mark struct {
	Rule    rule.Name
	Message string
	Words   int
	Place   text.Place
	// Others holds the first of the other places. Count includes them all, and this one.
	Others []text.Place
	Count  int
	// Known marks a copy that the base had. Severity is the rule's, or for such a copy the one that the settings give.
	Known    bool
	Severity rule.Severity
	// Index is that of Place among the finding's places.
	Index int
	// A missed edit has its Edits, and in Passages the shared text around Place and around each of Others.
	Edits    []rule.Rewording
	Passages []text.Place
}

const maxOthers = 20

func newMark(h rule.Hit, own *settings.Settings, copies *novelty) Mark {
	g := h.Group
	m := Mark{
		Rule: g.Rule().Name, Message: g.Message(h.Index), Words: g.Words(h.Index), Place: h.Place,
		Others: places(g, h.Index, maxOthers), Count: g.Size(), Known: copies.known(g), Severity: severity(g, own, copies),
		Index: h.Index,
	}
	if r, ok := g.(rule.Reworder); ok {
		m.Edits = r.Rewordings()
		m.Passages = append(m.Passages, r.Passage(h.Index))
		for i := 0; len(m.Passages) <= len(m.Others); i++ {
			if i != h.Index {
				m.Passages = append(m.Passages, r.Passage(i))
			}
		}
	}
	return m
}

// A Report is what an editor shows for one file.
type Report struct {
	Text *text.Text
	// Version is that of the document, if the file is open.
	Version int
	// Marks are in order of position. Past the limit on their number, hints
	// give way first, then copies, and Omitted counts those left out.
	Marks   []Mark
	Omitted int
}

// Report returns the findings in an open document, if there is one at path.
func (c *Checker) Report(path string) (Report, bool) {
	d := c.documents[path]
	if d == nil {
		return Report{}, false
	}
	return c.report(&d.Source, c.hitsIn(path)), true
}

// ReportClosed returns the findings in a closed file, unless a document hides it.
func (c *Checker) ReportClosed(id corpus.ID) (Report, bool) {
	s := c.w.Source(id)
	if s == nil || s.Open {
		return Report{}, false
	}
	return c.report(s, c.hits(s)), true
}

func (c *Checker) report(s *rule.Source, hits []rule.Hit) Report {
	copies := c.novelty()
	own := c.w.SettingsOf(s)
	hits = visible(hits, own, copies)
	shown := loudest(hits, own.MaxDiagnostics, func(h rule.Hit) rule.Severity { return severity(h.Group, own, copies) })
	marks := make([]Mark, len(shown))
	for i, h := range shown {
		marks[i] = newMark(h, own, copies)
	}
	return Report{Text: s.Text, Version: s.Version, Marks: marks, Omitted: len(hits) - len(shown)}
}

func severity(g rule.Group, own *settings.Settings, copies *novelty) rule.Severity {
	if own.KnownCopies == settings.KnownAsHint && copies.known(g) {
		return rule.Hint
	}
	return g.Rule().Severity
}

// visible leaves out known copies, if the settings have them off.
func visible(hits []rule.Hit, own *settings.Settings, copies *novelty) []rule.Hit {
	if own.KnownCopies != settings.KnownOff {
		return hits
	}
	return slices.DeleteFunc(hits, func(h rule.Hit) bool { return copies.known(h.Group) })
}

// loudest keeps up to limit hits, by severity and then by position.
func loudest(hits []rule.Hit, limit int, severityOf func(rule.Hit) rule.Severity) []rule.Hit {
	if len(hits) <= limit {
		return hits
	}
	var room [rule.Hint + 1]int
	for _, h := range hits {
		room[severityOf(h)]++
	}
	for i := range room {
		room[i] = min(room[i], limit)
		limit -= room[i]
	}
	return slices.DeleteFunc(hits, func(h rule.Hit) bool {
		severity := severityOf(h)
		room[severity]--
		return room[severity] < 0
	})
}

// PlacesAt returns the places of the finding at offset in an open document. Where
// findings nest, the innermost counts. If local is set it keeps to that document.
func (c *Checker) PlacesAt(path string, offset int, local bool) []text.Place {
	var best rule.Hit
	for _, h := range c.hitsIn(path) {
		if h.Start <= offset && offset <= h.End && (best.Group == nil || h.End-h.Start < best.End-best.Start) {
			best = h
		}
	}
	if best.Group == nil {
		return nil
	}
	all := places(best.Group, -1, best.Group.Size())
	return slices.DeleteFunc(all, func(p text.Place) bool { return local && p.Text != best.Text })
}
