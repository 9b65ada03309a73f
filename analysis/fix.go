package analysis

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/reword"
	"github.com/refrain-lsp/refrain/analysis/internal/walk"
)

// A Fix is an action on a finding. Its edits do not overlap, and belong together.
type Fix struct {
	Title string
	Kind  FixKind
	Mark  Mark
	Edits []Edit
}

// A FixKind says what a Fix does.
type FixKind int

// The kinds of fix.
const (
	RemoveDouble FixKind = iota
	ApplyWording
	Suppress
)

// An Edit replaces a place. With has that file's line ends. If the file is Open,
// the edit holds for that Version of the document.
type Edit struct {
	Place   Place
	With    string
	Open    bool
	Version int
}

// Bounds on one request. Each copy that is reworded is a file that the editor has to open.
const (
	maxFixed    = 50
	maxReworded = 200
)

// Fixes returns the actions for the findings that touch bytes [start, end] of an
// open document, and the version of it that they hold for.
func (w *Workspace) Fixes(path string, start, end int) (fixes []Fix, version int) {
	w.review(func(r *review) {
		d := r.drafts[path]
		if d == nil {
			return
		}
		version = d.seen.version
		var suppressions []Fix
		for _, s := range r.sightingsIn(path) {
			if s.End < start || s.Start > end || len(fixes)+len(suppressions) >= maxFixed {
				continue
			}
			if fix := r.mend(d, s); len(fix.Edits) > 0 {
				fixes = append(fixes, fix)
			}
			if fix := d.suppression(s); len(fix.Edits) > 0 {
				suppressions = append(suppressions, fix)
			}
		}
		fixes = append(fixes, suppressions...)
	})
	return fixes, version
}

func edit(t *Text, d *draft, start, end int, with string) Edit {
	e := Edit{Place: Place{t, start, end}, With: strings.ReplaceAll(with, "\n", t.LineEnd())}
	if d != nil {
		e.Open, e.Version = true, d.seen.version
	}
	return e
}

func (r *review) mend(d *draft, s sighting) Fix {
	switch g := s.group.(type) {
	case *doubleGroup:
		if g.double.CutStart < g.double.CutEnd {
			return Fix{"Remove the doubled " + quote(g.double.Word), RemoveDouble, s.mark(), []Edit{edit(d.text, d, g.double.CutStart, g.double.CutEnd, "")}}
		}
	case *copyGroup:
		if g.kind == DriftedCopy && g.size() <= maxReworded {
			title := "Apply this wording to the other copies"
			if g.size() == 2 {
				title = "Apply this wording to the other copy"
			}
			return Fix{title, ApplyWording, s.mark(), r.rewording(g, s.i)}
		}
	}
	return Fix{}
}

// rewording returns the edits that make all places of g read as one does, or none if any is unsafe.
func (r *review) rewording(g *copyGroup, model int) (edits []Edit) {
	passage := func(i int) (reword.Passage, *source) {
		s := r.source(g.sites[i].Text())
		return reword.Passage{Text: s.text.String(), Stream: &s.reading.Stream, Start: g.sites[i].Start, End: g.sites[i].End}, s
	}
	from, _ := passage(model)
	for i := range g.sites {
		to, s := passage(i)
		changes, safe := reword.Changes(r.vocabulary, from, to)
		d := r.owners[s.id]
		if !safe || !reword.KeepsLayout(to.Text, changes) || len(changes) > 0 && d == nil && !r.asOnDisk(s.text) {
			return nil
		}
		for _, c := range changes {
			edits = append(edits, edit(s.text, d, c.Start, c.End, c.With))
		}
	}
	return edits
}

// asOnDisk reports whether a closed file still holds t, in an encoding that an
// editor will not mistake. The watcher may not have told of a change yet.
func (r *review) asOnDisk(t *Text) bool {
	guessed := false
	now, err := readText(walk.File{Path: t.Path()}, r.config.Settings, Options{OnNote: func(Note) { guessed = true }})
	return err == nil && !guessed && now.String() == t.String()
}

func (d *draft) suppression(s sighting) Fix {
	insertions, ok := d.format.SuppressEdit(d.text.String(), s.Start, s.End, string(s.rule()))
	if !ok {
		return Fix{}
	}
	fix := Fix{Title: "Suppress " + string(s.rule()) + " here", Kind: Suppress, Mark: s.mark()}
	for _, in := range insertions {
		fix.Edits = append(fix.Edits, edit(d.text, d, in.At, in.At, in.Text))
	}
	return fix
}
