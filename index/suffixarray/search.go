package suffixarray

import (
	"iter"
	"slices"
	"sort"
)

// Range returns the ranks [lo, hi) of the suffixes that start with pattern.
// Every suffix starts with the empty pattern, and none with one that holds a
// [Separator]. It allocates nothing, and takes about len(pattern) + log n
// steps on ordinary text and their product at worst.
func (a *Array) Range(pattern []int32) (lo, hi int) {
	w, rank, found := a.find(pattern)
	if !found {
		return w.hi, w.hi
	}
	first := window{w.lo, rank, w.sharedLo, len(pattern)}
	for first.open() {
		a.halve(&first, pattern, false)
	}
	last := window{rank, w.hi, len(pattern), w.sharedHi}
	for last.open() {
		a.halve(&last, pattern, true)
	}
	return first.hi, last.hi
}

// Count returns how often pattern occurs, overlapping occurrences included.
func (a *Array) Count(pattern []int32) int {
	lo, hi := a.Range(pattern)
	return hi - lo
}

// Locate returns the start of each occurrence of pattern, in ascending order.
func (a *Array) Locate(pattern []int32) []int {
	lo, hi := a.Range(pattern)
	if lo == hi {
		return nil
	}
	starts := make([]int, hi-lo)
	for i, p := range a.suffixes[lo:hi] {
		starts[i] = int(p)
	}
	slices.Sort(starts)
	return starts
}

// LongestMatch returns the length of the longest prefix of pattern that occurs.
func (a *Array) LongestMatch(pattern []int32) int {
	w, _, found := a.find(pattern)
	if found {
		return len(pattern)
	}
	return max(w.sharedLo, w.sharedHi)
}

// Followers yields each symbol that follows an occurrence of pattern, in
// ascending order, with how often it does. A [Separator] is not a follower.
// Each one costs O(log n), whatever its count.
func (a *Array) Followers(pattern []int32) iter.Seq2[int32, int] {
	return func(yield func(int32, int) bool) {
		lo, hi := a.Range(pattern)
		follower := func(rank int) int32 {
			if p := int(a.suffixes[rank]) + len(pattern); p < len(a.text) {
				return a.text[p]
			}
			return Separator
		}
		for lo < hi {
			s := follower(lo)
			count := sort.Search(hi-lo, func(i int) bool { return follower(lo+i) > s })
			if s != Separator && !yield(s, count) {
				return
			}
			lo += count
		}
	}
}

// window is the ranks strictly between lo and hi, with the number of symbols
// that the pattern shares with the suffix at each bound. Every suffix inside
// shares the smaller of the two, so comparisons start there.
type window struct{ lo, hi, sharedLo, sharedHi int }

func (w *window) open() bool { return w.hi-w.lo > 1 }

func (w *window) middle() int { return int(uint(w.lo+w.hi) / 2) }

// find narrows a window until its middle starts with pattern, or it closes.
func (a *Array) find(pattern []int32) (w window, rank int, found bool) {
	w = window{lo: -1, hi: len(a.suffixes)}
	for w.open() {
		rank = w.middle()
		shared, before := a.compare(rank, pattern, min(w.sharedLo, w.sharedHi))
		switch {
		case shared == len(pattern):
			return w, rank, true
		case before:
			w.lo, w.sharedLo = rank, shared
		default:
			w.hi, w.sharedHi = rank, shared
		}
	}
	return w, 0, false
}

// halve keeps one half of w. A suffix that starts with pattern counts as
// coming before it if pastMatches is set.
func (a *Array) halve(w *window, pattern []int32, pastMatches bool) {
	rank := w.middle()
	shared, before := a.compare(rank, pattern, min(w.sharedLo, w.sharedHi))
	if before || pastMatches && shared == len(pattern) {
		w.lo, w.sharedLo = rank, shared
	} else {
		w.hi, w.sharedHi = rank, shared
	}
}

// compare returns how many symbols a suffix shares with pattern, given that it
// shares known of them, and whether it sorts before pattern.
func (a *Array) compare(rank int, pattern []int32, known int) (shared int, before bool) {
	suffix := a.text[a.suffixes[rank]:]
	for i := known; i < len(pattern); i++ {
		if i >= len(suffix) {
			return i, true
		}
		if s := suffix[i]; s != pattern[i] || s == Separator {
			return i, s < pattern[i]
		}
	}
	return len(pattern), false
}
