package missed

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// A Revision is two versions of a file.
type Revision struct {
	Before, After *rule.Source
	Hunks         []diff.Hunk // from rule.Compare
}

// Survivors returns, for each revision, the texts of w that have the old wording of one of its edits.
// Only a revision with survivors can have left a missed edit that is still there.
func Survivors(w *rule.Workspace, revisions []Revision) [][]corpus.ID {
	var probes []probe
	var owners []int
	for i, r := range revisions {
		for _, h := range (revision{r.Before, r.After, &rule.Delta{Hunks: r.Hunks}}).edits() {
			probes, owners = append(probes, probe{-1, r.Before, span{h.Start, h.End}}), append(owners, i)
		}
	}
	ids := make([][]corpus.ID, len(revisions))
	for i, twins := range findTwins(w, probes) {
		for _, t := range twins {
			ids[owners[i]] = append(ids[owners[i]], t.id)
		}
	}
	for i := range ids {
		slices.Sort(ids[i])
		ids[i] = slices.Compact(ids[i])
	}
	return ids
}

// Remaining returns the missed edits of then, a past change, whose twins still have the old words in
// today. Their places are those of today. latest returns what a text of then has become, or nil.
func Remaining(then, today *rule.Workspace, latest func(*rule.Source) *rule.Source) (groups []rule.Group) {
	f := &finder{w: then}
	f.Update(nil)
	f.judge(f.compare())
	revisions := map[*rule.Source]revision{}
	since := func(r revision) (revision, bool) {
		if _, known := revisions[r.base]; !known {
			now := latest(r.now)
			if now == nil {
				return r, false
			}
			revisions[r.base] = revision{r.base, now, &rule.Delta{Base: r.base, Hunks: rule.Compare(r.base, now)}}
		}
		return revisions[r.base], true
	}
	for _, g := range f.groups {
		if moved := g.carriedTo(today, since); moved != nil && !g.extra {
			groups = append(groups, moved)
		}
	}
	return groups
}

// carriedTo returns what is left of g in a later workspace, or nil. An edit that was
// itself edited since stands with its latest words.
func (g *group) carriedTo(w *rule.Workspace, since func(revision) (revision, bool)) *group {
	r, exists := since(g.revision)
	shared := g.common()
	if !exists || !r.mostlyKept(shared) {
		return nil
	}
	later := &group{w: w, revision: r}
	for _, h := range r.edits() {
		overlaps := func(e diff.Hunk) bool { return e.Start <= h.End && h.Start <= e.End }
		if shared.covers(h) && slices.ContainsFunc(g.edits, overlaps) {
			later.edits = append(later.edits, h)
		}
	}
	for _, t := range g.twins {
		if t.revision, exists = since(t.revision); !exists || !t.mostlyKept(t.shared.moved(t.offset)) {
			continue
		}
		// The first twin that is left says which of the edits are still missed.
		missed := slices.DeleteFunc(slices.Clone(later.edits), func(h diff.Hunk) bool { return !t.untouched(h) })
		if len(missed) > 0 && (len(later.twins) == 0 || len(missed) == len(later.edits)) {
			later.edits, later.twins = missed, append(later.twins, t)
		}
	}
	if len(later.twins) == 0 || !later.dropSilenced() {
		return nil
	}
	return later
}
