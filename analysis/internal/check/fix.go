package check

import (
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A Fix is an action on a finding. Its edits do not overlap, and belong together.
type Fix struct {
	Title string
	Kind  rule.FixKind
	Mark  Mark
	Edits []Edit
}

// An Edit replaces a place. With has that file's line ends. If the file is Open,
// the edit holds for that Version of the document.
type Edit struct {
	Place   text.Place
	With    string
	Open    bool
	Version int
}

// maxFixes bounds one request.
const maxFixes = 50

// Fixes returns the actions for the findings that touch bytes [start, end] of an open document,
// and the version of it that they hold for. A fix edits only the closed files that are editable.
func (c *Checker) Fixes(path string, start, end int, editable func(*text.Text) bool) (fixes []Fix, version int) {
	d := c.documents[path]
	if d == nil {
		return nil, 0
	}
	unsafe := func(e rule.Edit) bool { return !e.In.Open && !editable(e.In.Text) }
	var suppressions []Fix
	for _, h := range c.hitsIn(path) {
		if h.End < start || h.Start > end || len(fixes)+len(suppressions) >= maxFixes {
			continue
		}
		if fixer, ok := h.Group.(rule.Fixer); ok {
			for _, fix := range fixer.Fixes(h.Index) {
				if len(fix.Edits) > 0 && !slices.ContainsFunc(fix.Edits, unsafe) {
					fixes = append(fixes, newFix(fix, h))
				}
			}
		}
		if fix := c.suppression(&d.Source, h); len(fix.Edits) > 0 {
			suppressions = append(suppressions, newFix(fix, h))
		}
	}
	return append(fixes, suppressions...), d.Version
}

func newFix(fix rule.Fix, h rule.Hit) Fix {
	edits := make([]Edit, len(fix.Edits))
	for i, e := range fix.Edits {
		t := e.In.Text
		edits[i] = Edit{t.Place(e.Start, e.End), strings.ReplaceAll(e.With, "\n", t.LineEnd()), e.In.Open, e.In.Version}
	}
	return Fix{Title: fix.Title, Kind: fix.Kind, Mark: newMark(h), Edits: edits}
}

func (c *Checker) suppression(s *rule.Source, h rule.Hit) rule.Fix {
	name := string(h.Group.Rule().Name)
	fix := rule.Fix{Title: "Suppress " + name + " here", Kind: rule.Suppress}
	if insertions, ok := c.reader.SuppressEdit(s.Text.String(), s.Format, h.Start, h.End, name); ok {
		for _, in := range insertions {
			fix.Edits = append(fix.Edits, rule.Edit{In: s, Start: in.At, End: in.At, With: in.Text})
		}
	}
	return fix
}
