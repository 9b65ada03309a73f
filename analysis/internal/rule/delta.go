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
	return retell(base, now, diff.Revision(base.Tokens.Symbols, now.Tokens.Symbols))
}

// retell joins and moves the hunks that a comparison has found, in place.
func retell(base, now *Source, hunks []diff.Hunk) []diff.Hunk {
	old, symbols := base.Tokens.Symbols, now.Tokens.Symbols
	hunks = joinClose(joinSplit(hunks, old, symbols))
	for i := range hunks {
		h := &hunks[i]
		back, on := h.Start, len(old)-h.End
		if i > 0 {
			back -= hunks[i-1].End + 1
		}
		if i+1 < len(hunks) {
			on = hunks[i+1].Start - h.End - 1
		}
		by := 0
		if h.Start == h.End {
			by = now.slide(h.NewStart, h.NewEnd, back, on)
		} else if h.NewStart == h.NewEnd {
			by = base.slide(h.Start, h.End, back, on)
		}
		*h = diff.Hunk{Start: h.Start + by, End: h.End + by, NewStart: h.NewStart + by, NewEnd: h.NewEnd + by}
	}
	return hunks
}

// joinSplit joins two hunks that can be told as one insertion, or one deletion. A new entry that
// shares words with its neighbour is often found in pieces, with the neighbour's words between them.
func joinSplit(hunks []diff.Hunk, old, now []int32) []diff.Hunk {
	joined := hunks[:0]
	for _, h := range hunks {
		for len(joined) > 0 {
			last := joined[len(joined)-1]
			a, b := old[last.Start:h.End], now[last.NewStart:h.NewEnd]
			head := diff.Prefix(a, b)
			tail := diff.Suffix(a[head:], b[head:])
			if head+tail < min(len(a), len(b)) || len(a) == len(b) {
				break
			}
			h = diff.Hunk{Start: last.Start + head, End: h.End - tail, NewStart: last.NewStart + head, NewEnd: h.NewEnd - tail}
			joined = joined[:len(joined)-1]
		}
		joined = append(joined, h)
	}
	return joined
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

// slide returns how far to move tokens [start, end), which only s has, so that they are whole blocks, or
// else whole sentences or lines of code. They may go back and on by so many tokens. To put "The cat sat."
// before "The dog ran." is also to put "cat sat. The" after "The", and a comparison finds the latter.
func (s *Source) slide(start, end, back, on int) (best int) {
	const limit = 200
	symbols, first, last := s.Tokens.Symbols, 0, 0
	for -first < min(back, limit) && symbols[start+first-1] == symbols[end+first-1] {
		first--
	}
	for last < min(on, limit) && symbols[start+last] == symbols[end+last] {
		last++
	}
	fit := func(i int) int {
		switch {
		case !s.StartsSentence(i):
			return 0
		case i == len(symbols) || symbols[i] == token.Barrier || s.Tokens.Flags[i]&token.BlockStart != 0:
			return 2
		}
		return 1
	}
	// Among equals the last wins, so that one edit slides alike wherever the comparison had put it.
	bestFit := 0
	for by := first; by <= last; by++ {
		if f := fit(start+by) + fit(end+by); f >= bestFit {
			best, bestFit = by, f
		}
	}
	return best
}

// StartsSentence reports whether a sentence or a line of code starts at token i, or the text ends there.
func (s *Source) StartsSentence(i int) bool {
	r := s.Tokens
	if i == 0 || i == len(r.Symbols) || r.Symbols[i] == token.Barrier || r.Symbols[i-1] == token.Barrier {
		return true
	}
	if r.IsCode(i) {
		return r.StartsLine(s.Text, i)
	}
	return r.Flags[i]&(token.SentenceStart|token.BlockStart) != 0
}

// Before returns what stands between token i and the one before it.
func (s *Source) Before(i int) string {
	_, from := s.Tokens.Span(i - 1)
	to, _ := s.Tokens.Span(i)
	return s.Text.Slice(min(from, to), to)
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
