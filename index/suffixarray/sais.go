package suffixarray

import "slices"

// This file sorts suffixes by induction (SA-IS, by Nong, Zhang and Chan).
//
// A suffix is S-type if it is smaller than the suffix that follows it in the
// text, and L-type if it is larger; the last suffix is L-type. An LMS suffix
// (leftmost S) is an S-type one just after an L-type one. The suffixes that
// start with one symbol form a bucket of the array, and in a bucket the L-type
// ones come first.
//
// Given the LMS suffixes in order, two sweeps place all others. The first goes
// left to right, and puts the L-type predecessor of each suffix that it meets
// at the front of its bucket. The second goes right to left, and puts each
// S-type predecessor at the back of its bucket.
//
// The same sweeps, started from the LMS suffixes in any order, sort the LMS
// substrings, which run from each LMS position to the next. Naming those by
// rank gives a text at most half as long, whose suffixes sort as the LMS
// suffixes do. So the recursion is at most 31 deep and the total work is linear.
//
// No table of types is kept. An entry is stored complemented when the current
// sweep must not place its predecessor, and the shorter text lives in the part
// of the array that is not yet needed.

type symbol interface{ uint8 | uint16 | int32 }

// sortSuffixes fills sa, which must be zeroed and as long as text. Symbols are
// below size. scratch is memory that it may overwrite instead of allocating.
func sortSuffixes[S symbol](text []S, size int, sa, scratch []int32) {
	if len(text) < 2 {
		return
	}
	b, scratch := newBuckets(text, size, scratch)
	lmsCount := dropLMS(text, sa, b.backs())
	if lmsCount > 1 {
		sortSubstringsL(text, sa, b.fronts())
		sortSubstringsS(text, sa, b.backs())
		sortLMS(text, sa, lmsCount, scratch)
		spreadLMS(text, sa, lmsCount, b.backs())
	}
	induceL(text, sa, b.fronts())
	induceS(text, sa, b.backs())
}

// buckets holds each symbol's count, and a cursor into its part of the array.
type buckets struct{ counts, cursors []int32 }

func newBuckets[S symbol](text []S, size int, scratch []int32) (b buckets, rest []int32) {
	if len(scratch) < 2*size {
		rest, scratch = scratch, make([]int32, 2*size)
	} else {
		rest = scratch[2*size:]
		clear(scratch[:size])
	}
	b = buckets{counts: scratch[:size], cursors: scratch[size : 2*size]}
	for _, s := range text {
		b.counts[s]++
	}
	return b, rest
}

func (b buckets) fronts() []int32 {
	var total int32
	for s, count := range b.counts {
		b.cursors[s] = total
		total += count
	}
	return b.cursors
}

func (b buckets) backs() []int32 {
	var total int32
	for s, count := range b.counts {
		total += count
		b.cursors[s] = total
	}
	return b.cursors
}

// lmsBatches lists the LMS positions from right to left, some at a time. Whether
// a position is one is unpredictable, so the scan has no branch on it.
func lmsBatches[S symbol](text []S, visit func(batch []int32)) {
	const batchSize = 512
	var batch [batchSize]int32
	var isS int64
	next := int64(text[len(text)-1])
	for end := len(text) - 1; end > 0; end -= batchSize {
		found := 0
		for i := end - 1; i >= max(end-batchSize, 0); i-- {
			s, nextIsS := int64(text[i]), isS
			isS = int64(uint64(s-next-nextIsS) >> 63)
			batch[found%batchSize] = int32(i + 1)
			found += int(nextIsS &^ isS)
			next = s
		}
		visit(batch[:found])
	}
}

// dropLMS puts the LMS suffixes at the backs of their buckets, and counts them.
func dropLMS[S symbol](text []S, sa, backs []int32) (lmsCount int) {
	lmsBatches(text, func(batch []int32) {
		for _, p := range batch {
			s := text[p]
			backs[s]--
			sa[backs[s]] = p
		}
		lmsCount += len(batch)
	})
	return lmsCount
}

// sortLMS takes the LMS suffixes at the end of sa, ordered by their substrings,
// and leaves them at the start of sa, ordered as suffixes.
func sortLMS[S symbol](text []S, sa []int32, lmsCount int, scratch []int32) {
	work, tail := sa[:len(sa)-lmsCount], sa[len(sa)-lmsCount:]
	names := nameSubstrings(text, tail, work)
	if names == lmsCount {
		copy(sa, tail)
		return
	}

	gatherNames(work, tail)
	order := work[:lmsCount]
	clear(order)
	if len(work)-lmsCount > len(scratch) {
		scratch = work[lmsCount:]
	}
	sortSuffixes(tail, names, order, scratch)

	next := lmsCount
	lmsBatches(text, func(batch []int32) {
		for _, p := range batch {
			next--
			tail[next] = p
		}
	})
	for i, number := range order {
		order[i] = tail[number]
	}
}

// nameSubstrings numbers the distinct substrings from 1, and returns how many
// there are. The name of the one at p goes to slots[p/2]; LMS positions are never
// neighbours, so each has its own slot. The other slots are zeroed.
func nameSubstrings[S symbol](text []S, sorted, slots []int32) int {
	clear(slots)
	end := int32(len(text))
	lmsBatches(text, func(batch []int32) {
		for _, p := range batch {
			slots[p/2], end = end-p, p
		}
	})

	// A substring is compared without the symbol at the next LMS position. Where only that
	// differs, the following name tells the two suffixes apart.
	var name int32
	var previous []S
	for _, p := range sorted {
		substring := text[p : p+slots[p/2]]
		if !slices.Equal(substring, previous) {
			name++
		}
		slots[p/2], previous = name, substring
	}
	return int(name)
}

// gatherNames writes the shorter text: the names in text order, from 0.
func gatherNames(slots, shorter []int32) {
	for i, filled := 0, 0; filled < len(shorter); i++ {
		shorter[filled] = slots[i] - 1
		filled += int(uint32(-slots[i]) >> 31)
	}
}

// spreadLMS moves the sorted LMS suffixes to the backs of their buckets.
func spreadLMS[S symbol](text []S, sa []int32, lmsCount int, backs []int32) {
	clear(sa[lmsCount:])
	for i := lmsCount - 1; i >= 0; i-- {
		p := sa[i]
		sa[i] = 0
		s := text[p]
		backs[s]--
		sa[backs[s]] = p
	}
}
