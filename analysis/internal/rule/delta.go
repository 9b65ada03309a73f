package rule

import (
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Delta is how the tokens of a text differ from those of its base.
type Delta struct {
	// Base has no tokens if the text is new.
	Base  *Source
	Hunks []diff.Hunk
	// Merged holds the hunks against each other side of a merge in progress.
	Merged [][]diff.Hunk
}

// Compare returns the edits that made now of base, much as their author would tell them.
func Compare(base, now *Source) []diff.Hunk {
	hunks := joinClose(diff.Revision(base.Tokens.Symbols, now.Tokens.Symbols))
	for i := range hunks {
		h, room := &hunks[i], hunks[i].Start
		if i > 0 {
			room -= hunks[i-1].End + 1
		}
		by := 0
		if h.Start == h.End {
			by = now.slide(h.NewStart, h.NewEnd, room)
		} else if h.NewStart == h.NewEnd {
			by = base.slide(h.Start, h.End, room)
		}
		*h = diff.Hunk{Start: h.Start - by, End: h.End - by, NewStart: h.NewStart - by, NewEnd: h.NewEnd - by}
	}
	return hunks
}

// joinClose joins the hunks that only a chance word or two keeps apart, as "the" does within a rewritten clause.
func joinClose(hunks []diff.Hunk) []diff.Hunk {
	const chance = 3
	size := func(h diff.Hunk) int { return max(h.End-h.Start, h.NewEnd-h.NewStart) }
	joined := hunks[:0]
	for _, h := range hunks {
		for len(joined) > 0 {
			last := joined[len(joined)-1]
			if gap := h.Start - last.End; gap > chance || 2*gap >= size(last)+size(h) {
				break
			}
			h.Start, h.NewStart = last.Start, last.NewStart
			joined = joined[:len(joined)-1]
		}
		joined = append(joined, h)
	}
	return joined
}

// slide returns how far back to move tokens [start, end), which only s has, so that they start a
// sentence or a line of code. To put "The cat sat." before "The dog ran." is also to put "cat sat. The"
// after "The", and a comparison finds the latter.
func (s *Source) slide(start, end, room int) int {
	symbols := s.Tokens.Symbols
	for by := 0; by <= room; by++ {
		if s.StartsSentence(start - by) {
			return by
		}
		if symbols[start-by-1] != symbols[end-by-1] {
			break
		}
	}
	return 0
}

// StartsSentence reports whether a sentence or a line of code starts at token i, or the text ends there.
func (s *Source) StartsSentence(i int) bool {
	r := s.Tokens
	if i == 0 || i == len(r.Symbols) || r.Symbols[i] == token.Barrier || r.Symbols[i-1] == token.Barrier {
		return true
	}
	if r.IsCode(i) {
		return r.StartsLine(s.Text.String(), i)
	}
	return r.Flags[i]&(token.SentenceStart|token.BlockStart) != 0
}

// Before returns what stands between token i and the one before it.
func (s *Source) Before(i int) string {
	_, from := s.Tokens.Span(i - 1)
	to, _ := s.Tokens.Span(i)
	return s.Text.String()[min(from, to):to]
}

// Touching returns the hunks that alter tokens [start, end) of the base, or insert among them.
func (d *Delta) Touching(start, end int) []diff.Hunk {
	if d == nil {
		return nil
	}
	from := sort.Search(len(d.Hunks), func(i int) bool { return d.Hunks[i].End > start })
	to := sort.Search(len(d.Hunks), func(i int) bool { return d.Hunks[i].Start >= end })
	return d.Hunks[from:max(from, to)]
}

// Now returns where token at of the base is now. One that was altered is where its hunk starts.
func (d *Delta) Now(at int) int {
	if d == nil {
		return at
	}
	i := sort.Search(len(d.Hunks), func(i int) bool { return d.Hunks[i].Start > at })
	if i == 0 {
		return at
	}
	h := d.Hunks[i-1]
	if at < h.End {
		return h.NewStart
	}
	return at + h.NewEnd - h.End
}
