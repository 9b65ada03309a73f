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
	// A mark on one name within a copy has Passages too.
	Edits    []rule.Rewording
	Passages []text.Place
}

const maxOthers = 20

// newMark takes room for the other places.
func newMark(h rule.Hit, own *settings.Settings, copies *novelty, room []text.Place) Mark {
	g := h.Group
	known := copies.known(g)
	m := Mark{
		Rule: g.Rule().Name, Message: g.Message(h.Index), Words: g.Words(h.Index), Place: h.Place,
		Others: slices.Clip(appendPlaces(room[:0], g, h.Index, maxOthers)), Count: g.Size(),
		Known: known, Severity: severity(g, own, known), Index: h.Index,
	}
	if r, ok := g.(rule.Reworder); ok {
		m.Edits = r.Rewordings()
		m.Passages = append(m.Passages, r.Passage(h.Index))
		for i := 0; len(m.Passages) <= len(m.Others); i++ {
			if i != h.Index {
				m.Passages = append(m.Passages, r.Passage(i))
			}
		}
	} else if whole := g.Place(h.Index); whole != h.Place {
		m.Passages = append([]text.Place{whole}, m.Others...)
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
	// Cut says what a bound on the work may have left out, if anything.
	Cut string

	others []text.Place // the Others of all marks, in a row
}

// Report returns the findings in an open document, if there is one at path.
func (c *Checker) Report(path string) (Report, bool) { return c.ReportOver(path, Report{}) }

// ReportOver is Report in the memory of an old one, which nobody may read any more.
func (c *Checker) ReportOver(path string, old Report) (Report, bool) {
	d := c.documents[path]
	if d == nil {
		return Report{}, false
	}
	if d.live == nil {
		return Report{Text: d.Text, Version: d.Version, Marks: []Mark{}}, true
	}
	return c.report(&d.Source, old), true
}

// ReportClosed returns the findings in a closed file, unless a document hides it.
func (c *Checker) ReportClosed(id corpus.ID) (Report, bool) {
	s := c.w.Source(id)
	if s == nil || s.Open {
		return Report{}, false
	}
	return c.report(s, Report{}), true
}

func (c *Checker) report(s *rule.Source, old Report) Report {
	copies := c.novelty()
	own := c.w.SettingsOf(s)
	hits := visible(c.find(s), own, copies)
	found := len(hits)
	hits = c.loudest(hits, own.MaxDiagnostics, func(g rule.Group) rule.Severity { return severity(g, own, copies.known(g)) })
	others := 0
	for _, h := range hits {
		others += min(h.Group.Size()-1, maxOthers)
	}
	marks, all := reuse(old.Marks, len(hits)), reuse(old.others, others)
	room := all
	for i, h := range hits {
		marks[i] = newMark(h, own, copies, room)
		room = room[len(marks[i].Others):]
	}
	return Report{Text: s.Text, Version: s.Version, Marks: marks, Omitted: found - len(hits), Cut: c.cut(s), others: all}
}

// reuse returns n items, in the memory of old if that will do.
func reuse[T any](old []T, n int) []T {
	if old == nil {
		return make([]T, n)
	}
	clear(old[min(n, len(old)):]) // or they would keep old texts alive
	return slices.Grow(old[:0], n)[:n]
}

func severity(g rule.Group, own *settings.Settings, known bool) rule.Severity {
	if known && own.KnownCopies == settings.KnownAsHint {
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
	all := places(best.Group)
	return slices.DeleteFunc(all, func(p text.Place) bool { return local && p.Text != best.Text })
}
