package missed

import (
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// A change is all the edits of a workspace.
type change struct {
	w      *rule.Workspace
	edited []*editedText
}

func newChange(w *rule.Workspace, edited []*editedText) *change { return &change{w: w, edited: edited} }

// A leftTwin is a twin that still has the old words.
type leftTwin struct {
	twin
	revision
}

// at returns where a token of the edited text's base is in the twin now.
func (t leftTwin) at(i int) int { return t.delta.Now(i + t.offset) }

// twinsLeft returns the twins that have missed an edit.
func (c *change) twinsLeft(t *editedText, h diff.Hunk) (left []leftTwin) {
	twins := c.counting(t, h, t.twins[span{h.Start, h.End}])
	for _, found := range twins {
		other := leftTwin{found, revisionOf(c.w, c.w.Source(found.id))}
		if t.mostlyKept(found.shared) && other.untouched(h) && other.mostlyKept(found.shared.moved(found.offset)) {
			left = append(left, other)
		}
	}
	if len(left) == 0 || !t.isReal(h, left[0].shared) {
		return nil
	}
	return c.withoutMeant(t, h, left)
}

// mostlyKept tells an edited passage from one that was rewritten.
func (r revision) mostlyKept(s span) bool { return 2*r.kept(s.start, s.end) > s.end-s.start }

// untouched reports whether the twin is as it was at the place of h. The words beside it
// count too, since the comparison may have put the same edit a little to one side.
func (t leftTwin) untouched(h diff.Hunk) bool {
	const margin = 2
	around := t.shared.around(h, margin).moved(t.offset)
	return len(t.delta.Touching(around.start, around.end)) == 0
}

// around returns the old words of h with up to margin more on each side, within s.
func (s span) around(h diff.Hunk, margin int) span {
	return span{max(s.start, h.Start-margin), min(s.end, h.End+margin)}
}

// isReal reports whether the text has the old wording less often than it had, and the new more often.
// Where a text holds passages that are alike, the comparison may take a new one, or the
// neighbour of a deleted one, for an edit.
func (t *editedText) isReal(h diff.Hunk, shared span) bool {
	const margin = 8
	if known, ok := t.real[h]; ok {
		return known
	}
	old, now := t.base.Tokens.Symbols, t.now.Tokens.Symbols
	around := shared.around(h, margin)
	was := old[around.start:around.end]
	is := now[max(0, h.NewStart-margin):min(len(now), h.NewEnd+margin)]
	cutShort := h.NewStart == h.NewEnd && (h.NewStart == 0 || h.NewEnd == len(now)) // that makes no new wording
	t.real[h] = count(now, was) < count(old, was) && (cutShort || count(now, is) > count(old, is))
	return t.real[h]
}

func count(text, pattern []int32) (n int) {
	corpus.Scan(text, pattern, func(int) { n++ })
	return n
}
