package check

import (
	"cmp"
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
	// Refusal says why the fix cannot be made. It then has no edits.
	Refusal string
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

// Fixes returns the actions for the findings that touch bytes [start, end] of an open document, those
// that are refused included, and the version of it that they hold for. editable tells whether a closed file may be edited.
func (c *Checker) Fixes(path string, start, end int, editable func(*text.Text) bool) (fixes []Fix, version int) {
	d := c.documents[path]
	if d == nil {
		return nil, 0
	}
	copies := c.novelty()
	hits := slices.DeleteFunc(c.hitsIn(path), func(h rule.Hit) bool { return h.End < start || h.Start > end })
	own := c.w.SettingsOf(&d.Source)
	hits = visible(hits, own, copies)
	slices.SortStableFunc(hits, func(a, b rule.Hit) int { return cmp.Compare(a.Group.Rule().Severity, b.Group.Rule().Severity) })
	var suppressions []Fix
	for _, h := range hits {
		if len(fixes)+len(suppressions) >= maxFixes {
			break
		}
		mark := newMark(h, own, copies, nil)
		if fixer, ok := h.Group.(rule.Fixer); ok {
			for _, fix := range fixer.Fixes(h.Index) {
				fixes = append(fixes, c.newFix(fix, mark, editable))
			}
		}
		if fix := c.suppression(&d.Source, h); len(fix.Edits) > 0 {
			suppressions = append(suppressions, c.newFix(fix, mark, editable))
		}
	}
	return append(fixes, suppressions...), d.Version
}

func (c *Checker) newFix(offered rule.Fix, mark Mark, editable func(*text.Text) bool) Fix {
	fix := Fix{Title: offered.Title, Kind: offered.Kind, Mark: mark, Refusal: offered.Refusal}
	for i := 0; i < len(offered.Edits) && fix.Refusal == ""; i++ {
		e, t := offered.Edits[i], offered.Edits[i].In.Text
		if !e.In.Open && !editable(t) {
			fix.Refusal = c.w.Name(t.Path()) + " has just changed on disk, or its encoding was guessed; open it first"
		}
		with := strings.ReplaceAll(e.With, "\n", t.LineEnd())
		fix.Edits = append(fix.Edits, Edit{t.Place(e.Start, e.End), with, e.In.Open, e.In.Version})
	}
	if fix.Refusal != "" {
		fix.Edits = nil
	}
	return fix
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
