package missed

import (
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// A change is all the edits of a workspace.
type change struct {
	w        *rule.Workspace
	edited   []*editedText
	verdicts map[[2]string]nameVerdict // by the names of an edited file and of its twin's
	// twinless counts the edits that have no twin, by their words. It is nil until needed.
	twinless map[string]int
}

// A leftTwin is a twin that still has the old words.
type leftTwin struct {
	twin
	revision
}

// at returns where a token of the edited text's base is in the twin now.
func (t leftTwin) at(i int) int { return t.delta.Now(i + t.offset) }

// A leftEdit is an edit with the twins that have missed it.
type leftEdit struct {
	diff.Hunk
	twins []leftTwin
}

// leftEdits returns the edits of t that some twins have missed.
func (c *change) leftEdits(t *editedText) (edits []leftEdit) {
	for _, h := range t.edits {
		if twins := c.twinsLeft(t, h); len(twins) > 0 {
			edits = append(edits, leftEdit{h, twins})
		}
	}
	t.findReal(edits)
	kept := edits[:0]
	for _, e := range edits {
		if !t.real[e.Hunk] {
			continue
		}
		if e.twins = c.withoutMeant(t, e.Hunk, e.twins); len(e.twins) > 0 {
			kept = append(kept, e)
		}
	}
	return kept
}

// twinsLeft returns the twins that still have the old words of an edit.
func (c *change) twinsLeft(t *editedText, h diff.Hunk) (left []leftTwin) {
	twins := c.counting(t, h, t.twins[span{h.Start, h.End}])
	var gone []twin
	for _, found := range twins {
		other := leftTwin{found, revisionOf(c.w, c.w.Source(found.id))}
		switch {
		case !t.mostlyKept(found.shared):
		case !other.mostlyKept(found.shared.moved(found.offset)):
			gone = append(gone, found)
		case other.untouched(h):
			left = append(left, other)
		}
	}
	for _, found := range gone[:min(len(gone), maxTwins+1)] {
		if other, ok := c.moved(t, h, found, left); ok {
			left = append(left, other)
		}
	}
	return left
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

// findReal notes, for each edit, whether the text has the old wording less often than it had, and the new more often.
// Where a text holds passages that are alike, the comparison may take a new one, or the
// neighbour of a deleted one, for an edit.
func (t *editedText) findReal(edits []leftEdit) {
	const margin = 8
	var asked []diff.Hunk
	var wordings [][]int32 // the old and the new of each
	for _, e := range edits {
		if _, known := t.real[e.Hunk]; !known {
			old, now := t.base.Tokens.Symbols, t.now.Tokens.Symbols
			around := e.twins[0].shared.around(e.Hunk, margin)
			asked = append(asked, e.Hunk)
			wordings = append(wordings, old[around.start:around.end], now[max(0, e.NewStart-margin):min(len(now), e.NewEnd+margin)])
		}
	}
	if len(asked) == 0 {
		return
	}
	gained := t.gains(wordings)
	for i, h := range asked {
		// To cut a text short makes no new wording.
		cutShort := h.NewStart == h.NewEnd && (h.NewStart == 0 || h.NewEnd == len(t.now.Tokens.Symbols))
		t.real[h] = gained[2*i] < 0 && (cutShort || gained[2*i+1] > 0)
	}
}

// gains returns how much more often the text has each pattern than its base had. It
// reads only around the hunks, since any other occurrence is in both.
func (r revision) gains(patterns [][]int32) []int {
	reach := 0
	for _, p := range patterns {
		reach = max(reach, len(p))
	}
	set, gains := corpus.NewPatterns(patterns), make([]int, len(patterns))
	count := func(symbols []int32, start, end, by int) {
		set.Scan(symbols[max(0, start-reach):min(len(symbols), end+reach)], func(i, _ int) bool {
			gains[i] += by
			return true
		})
	}
	for hunks := r.delta.Hunks; len(hunks) > 0; {
		n := 1
		for n < len(hunks) && hunks[n].Start-hunks[n-1].End <= 2*reach {
			n++
		}
		count(r.base.Tokens.Symbols, hunks[0].Start, hunks[n-1].End, -1)
		count(r.now.Tokens.Symbols, hunks[0].NewStart, hunks[n-1].NewEnd, 1)
		hunks = hunks[n:]
	}
	return gains
}
