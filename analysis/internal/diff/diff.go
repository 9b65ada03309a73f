// Package diff finds where two sequences of symbols differ.
package diff

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/slack"
)

// A Hunk says that old[Start:End] became now[NewStart:NewEnd].
type Hunk struct{ Start, End, NewStart, NewEnd int }

// Reversed returns the hunk that undoes h.
func (h Hunk) Reversed() Hunk { return Hunk{h.NewStart, h.NewEnd, h.Start, h.End} }

// Moved returns h for sequences that have so many more symbols before it.
func (h Hunk) Moved(old, now int) Hunk {
	return Hunk{h.Start + old, h.End + old, h.NewStart + now, h.NewEnd + now}
}

// maxEdits bounds the search for a shortest edit script, whose memory is
// quadratic in the number of edits.
const maxEdits = 1024

// Hunks returns the differences in order, with equal symbols between any two.
// Their total size is the least possible, unless that takes more than maxEdits
// edits or more than linear time: then one hunk spans all the differences.
func Hunks(old, now []int32) []Hunk { return Margins{}.Hunks(old, now) }

// Margins says how many symbols at each end of two sequences are known to be equal.
type Margins struct{ Head, Tail int }

// Hunks is [Hunks], and does not read the margins.
func (m Margins) Hunks(old, now []int32) []Hunk {
	old, now = old[:len(old)-m.Tail], now[:len(now)-m.Tail]
	prefix := m.Head + Prefix(old[m.Head:], now[m.Head:])
	suffix := Suffix(old[prefix:], now[prefix:])
	whole := Hunk{prefix, len(old) - suffix, prefix, len(now) - suffix}
	a, b := old[whole.Start:whole.End], now[whole.NewStart:whole.NewEnd]
	switch {
	case len(a) == 0 && len(b) == 0:
		return nil
	case len(a) == 0 || len(b) == 0 || max(len(a)-len(b), len(b)-len(a)) > maxEdits:
		return []Hunk{whole}
	}
	var f fronts
	if !f.search(a, b, maxEdits, func(x, y int) int { return Prefix(a[x:], b[y:]) }) {
		return []Hunk{whole}
	}
	return f.trace(len(a), len(b), prefix)
}

// block is how many symbols are compared at once, as one array.
const block = 32

// Prefix returns the length of the longest common prefix of a and b.
func Prefix(a, b []int32) int {
	n, i := min(len(a), len(b)), 0
	for i < n && a[i] == b[i] {
		i++
		for i%block == 0 && i+block <= n && *(*[block]int32)(a[i:]) == *(*[block]int32)(b[i:]) {
			i += block
		}
	}
	return i
}

// Suffix returns the length of the longest common suffix of a and b.
func Suffix(a, b []int32) int {
	n, i := min(len(a), len(b)), 0
	for i+block <= n && *(*[block]int32)(a[len(a)-i-block:]) == *(*[block]int32)(b[len(b)-i-block:]) {
		i += block
	}
	for i < n && a[len(a)-i-1] == b[len(b)-i-1] {
		i++
	}
	return i
}

// In fronts, [d][i] is how far into a sequence one gets with i deletions and d-i insertions.
type fronts [][]int32

// add returns a further front, which is in the memory of an earlier search if there was one.
func (f *fronts) add() []int32 {
	d := len(*f)
	*f = slices.Grow(*f, 1)[:d+1]
	if (*f)[d] == nil {
		(*f)[d] = make([]int32, d+1)
	}
	return (*f)[d]
}

// search is Myers's greedy algorithm. It gives up past limit edits, or past linear time.
// prefix is Prefix of a[x:] and b[y:].
func (f *fronts) search(a, b []int32, limit int, prefix func(x, y int) int) (found bool) {
	budget := 16*(len(a)+len(b)) + limit*limit
	*f = (*f)[:0]
	front := f.add()
	for d := 1; d <= limit && budget > 0; d++ {
		last := front
		front = f.add()
		for i := range front {
			x, _ := step(last, i)
			y := x - (2*i - d)
			if x < len(a) && y < len(b) && a[x] == b[y] {
				n := prefix(x, y)
				x, y, budget = x+n, y+n, budget-n
			}
			front[i] = int32(x)
			if x == len(a) && y == len(b) {
				return true
			}
		}
	}
	return false
}

// step returns where one more edit after the front last leads, for a script
// with i deletions, and whether that edit is a deletion.
func step(last []int32, i int) (x int, deletion bool) {
	if i == 0 || i < len(last) && last[i] > last[i-1] {
		return int(last[i]), false
	}
	return int(last[i-1]) + 1, true
}

// trace walks the script back from (n, m), joining edits that touch.
func (f fronts) trace(n, m, offset int) []Hunk {
	var hunks []Hunk
	i := (n - m + len(f) - 1) / 2
	for d := len(f) - 1; d > 0; d-- {
		x, deletion := step(f[d-1], i)
		x += offset
		y := x - (2*i - d)
		h := Hunk{x, x, y - 1, y}
		if deletion {
			h = Hunk{x - 1, x, y, y}
			i--
		}
		if last := len(hunks) - 1; last >= 0 && hunks[last].Start == h.End && hunks[last].NewStart == h.NewEnd {
			hunks[last].Start, hunks[last].NewStart = h.Start, h.NewStart
		} else {
			hunks = append(hunks, h)
		}
	}
	slices.Reverse(hunks)
	return hunks
}

// Patch makes old equal to now in place, copying little more than the hunks,
// and returns it.
func Patch[T any](room *slack.Room[T], old, now []T, hunks []Hunk) []T {
	if len(hunks) == 0 {
		return old
	}
	first, last := hunks[0], hunks[len(hunks)-1]
	return room.Replace(old, first.Start, last.End, now[first.NewStart:last.NewEnd])
}
