package since

import (
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// Lines are the changed parts of a file, in order.
type Lines []span

// A span is the steps from first to last. Step 2i is line i, and step 2i-1 is the joint before that line.
// A deletion changes only a joint, so it touches only what has a line on both sides of it.
type span struct{ first, last int }

var everything = Lines{{-1, math.MaxInt}}

// Touches reports whether anything has changed from line first to line last, counted from 0.
func (l Lines) Touches(first, last int) bool {
	i := sort.Search(len(l), func(i int) bool { return l[i].last >= 2*first })
	return i < len(l) && l[i].first <= 2*last
}

// intersect returns what has changed in both a and b.
func intersect(a, b Lines) (both Lines) {
	for len(a) > 0 && len(b) > 0 {
		if s := (span{max(a[0].first, b[0].first), min(a[0].last, b[0].last)}); s.first <= s.last {
			both = append(both, s)
		}
		if a[0].last < b[0].last {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return both
}

// Between returns the lines of now that differ from each of its earlier versions, of which a nil one has no lines.
func Between(earlier []*text.Text, now *text.Text) Lines {
	changed := everything
	for _, old := range earlier {
		if old != nil {
			changed = intersect(changed, changedLines(old.String(), now.String()))
		}
	}
	return changed
}

// changedLines compares two texts that have LF line ends.
func changedLines(old, now string) (changed Lines) {
	numbers := map[string]int32{}
	number := func(content string) (lines []int32) {
		for line := range strings.Lines(content) {
			line = strings.TrimSuffix(line, "\n")
			if _, known := numbers[line]; !known {
				numbers[line] = int32(len(numbers))
			}
			lines = append(lines, numbers[line])
		}
		return lines
	}
	for _, h := range hunks(number(old), number(now)) {
		changed = append(changed, span{2*h.NewStart - 1, 2*h.NewEnd - 1})
	}
	return changed
}

// hunks is [diff.Hunks] for any number of edits. That gives up on too many, with one hunk that spans them all.
// Then the texts are cut at their anchors, and each piece is compared on its own.
func hunks(old, now []int32) []diff.Hunk {
	all := diff.Hunks(old, now)
	if len(all) != 1 {
		return all
	}
	whole := all[0]
	all = nil
	from := anchor{whole.Start, whole.NewStart}
	for _, to := range append(anchors(old, now, whole), anchor{whole.End, whole.NewEnd}) {
		for _, h := range diff.Hunks(old[from.old:to.old], now[from.now:to.now]) {
			all = append(all, diff.Hunk{
				Start: from.old + h.Start, End: from.old + h.End,
				NewStart: from.now + h.NewStart, NewEnd: from.now + h.NewEnd,
			})
		}
		from = anchor{to.old + 1, to.now + 1}
	}
	return all
}

// An anchor is where each side has a line that occurs once in both.
type anchor struct{ old, now int }

// anchors returns the most anchors within h that are in the same order on both sides, as patience diff does.
func anchors(old, now []int32, h diff.Hunk) []anchor {
	inOld, inNow := onlyPlaces(old, h.Start, h.End), onlyPlaces(now, h.NewStart, h.NewEnd)
	type chain struct {
		anchor
		before *chain
	}
	var ends []*chain // ends[n] is the chain of n+1 anchors that ends earliest in old
	for i := h.NewStart; i < h.NewEnd; i++ {
		at, shared := inOld[now[i]]
		if !shared || at < 0 || inNow[now[i]] < 0 {
			continue
		}
		c := &chain{anchor: anchor{at, i}}
		n := sort.Search(len(ends), func(n int) bool { return ends[n].old > at })
		if n > 0 {
			c.before = ends[n-1]
		}
		if n == len(ends) {
			ends = append(ends, nil)
		}
		ends[n] = c
	}
	if len(ends) == 0 {
		return nil
	}
	var longest []anchor
	for c := ends[len(ends)-1]; c != nil; c = c.before {
		longest = append(longest, c.anchor)
	}
	slices.Reverse(longest)
	return longest
}

// onlyPlaces maps each of lines[start:end] to its index, or to -1 if it occurs there more than once.
func onlyPlaces(lines []int32, start, end int) map[int32]int {
	places := map[int32]int{}
	for i := start; i < end; i++ {
		if _, seen := places[lines[i]]; seen {
			places[lines[i]] = -1
		} else {
			places[lines[i]] = i
		}
	}
	return places
}
