package explore

import (
	"cmp"
	"slices"
)

// Sharing is what the sources of a collection have in common.
type Sharing struct {
	// Longest is the first of the longest factors that two sources have,
	// whatever the minimum length. It is empty if they share nothing.
	Longest Factor
	// Passages are the factors of two or more sources that, in some place, are
	// not part of a longer one. The longest come first.
	Passages []Repeat
	// Found counts, for each source, its letters or words inside a passage.
	Found []int
}

// Shared finds the passages of minLength or more, in linear time.
func (x *Index) Shared(minLength int) (Sharing, error) {
	matches := x.longestMatches()
	var s Sharing
	for p, size := range matches {
		f := Factor{int32(p), size}
		if more := x.Length(f) - x.Length(s.Longest); more > 0 || more == 0 && size > s.Longest.size {
			s.Longest = f
		}
	}
	for source := range x.Sources {
		s.Found = append(s.Found, x.found(x.Whole(source), matches, minLength))
	}
	s.Passages = x.passages(matches, minLength)
	return s, checkListable(s.Passages)
}

// longestMatches returns, by position, the size of the longest factor that
// starts there and occurs in another source. The best partner is the nearest
// suffix of another source, above or below in rank.
func (x *Index) longestMatches() []int32 {
	n := len(x.symbols)
	changes := make([]bool, n+1) // the source differs from the previous rank's
	for rank, previous := 0, -1; rank < n; rank++ {
		owner := x.owner(x.array.Suffix(rank))
		changes[rank], previous = owner != previous, owner
	}
	above := slices.Clone(x.lcp)
	for rank := 1; rank < n; rank++ {
		if !changes[rank] {
			above[rank] = min(above[rank], above[rank-1])
		}
	}
	matches := make([]int32, n)
	var below int32
	for rank := n - 1; rank >= 0; rank-- {
		if below = min(below, x.lcp[rank+1]); changes[rank+1] {
			below = x.lcp[rank+1]
		}
		matches[x.array.Suffix(rank)] = max(above[rank], below)
	}
	return matches
}

func (x *Index) found(source Factor, matches []int32, minLength int) int {
	total, covered := 0, Factor{start: source.start}
	for p := source.start; p < source.start+source.size; p++ {
		if x.Length(Factor{p, matches[p]}) < minLength {
			continue
		}
		if p > covered.start+covered.size {
			total, covered.start = total+x.Length(covered), p
		}
		covered.size = p + matches[p] - covered.start
	}
	return total + x.Length(covered)
}

// passages picks the forks that are a position's longest match, where the
// previous position's does not contain it. A position's longest match is the
// deepest fork above its leaf that has two sources, so the first to be yielded.
func (x *Index) passages(matches []int32, minLength int) []Repeat {
	// A bit a position stays in the cache while it is read in the order of rank.
	starts := make([]uint64, len(matches)/64+1)
	for p, size := range matches {
		if int(size) >= minLength && (p == 0 || matches[p-1] <= size) {
			starts[p/64] |= 1 << (p % 64)
		}
	}
	var passages []Repeat
	var waiting []int32 // ranks at which a passage starts
	var seen int32
	for r := range x.forks(minLength, func(p, q int) bool { return x.owner(p) != x.owner(q) }) {
		for ; seen < r.hi; seen++ {
			if p := x.array.Suffix(int(seen)); starts[p/64]>>(p%64)&1 != 0 {
				waiting = append(waiting, seen)
			}
		}
		if inside, _ := slices.BinarySearch(waiting, r.lo); inside < len(waiting) {
			passages, waiting = append(passages, r), waiting[:inside]
		}
	}
	slices.SortFunc(passages, func(a, b Repeat) int {
		return cmp.Or(cmp.Compare(x.Length(b.Factor), x.Length(a.Factor)), cmp.Compare(a.start, b.start))
	})
	return passages
}
