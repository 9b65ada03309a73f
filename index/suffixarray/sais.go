package suffixarray

import "slices"

// This file sorts suffixes by induction (SA-IS, by Nong, Zhang and Chan).
//
// A suffix is rising if it sorts before the suffix that follows it in the
// text, and falling otherwise; the last suffix falls. (The paper says S-type
// and L-type.) A valley is a rising suffix just after a falling one (LMS).
// The suffixes that start with one symbol form a bucket of the array, and in
// a bucket the falling ones come first.
//
// Given the valleys in order, two sweeps place every other suffix. The first
// goes left to right, and puts the falling predecessor of each suffix that it
// meets at the front of its bucket. The second goes right to left, and puts
// each rising predecessor at the back of its bucket.
//
// The same sweeps, started from the valleys in any order, sort the stretches
// of text from each valley to the next. Naming those stretches by rank gives
// a text at most half as long, whose suffixes sort as the valleys do. So the
// recursion is at most 31 deep and the total work is linear.
//
// No table of types is kept. An entry is stored complemented when the current
// sweep must not place its predecessor, and the shorter text lives in the part
// of the array that is not yet needed.

type symbol interface{ uint8 | uint16 | int32 }

// sortSuffixes fills sa, which must be zeroed and as long as text. Symbols are
// below size. spare is memory that it may overwrite instead of allocating.
func sortSuffixes[S symbol](text []S, size int, sa, spare []int32) {
	if len(text) < 2 {
		return
	}
	b, spare := newBuckets(text, size, spare)
	valleys := dropValleys(text, sa, b.backs())
	if valleys > 1 {
		sortStretchesFalling(text, sa, b.fronts())
		sortStretchesRising(text, sa, b.backs())
		sortValleys(text, sa, valleys, spare)
		spreadValleys(text, sa, valleys, b.backs())
	}
	induceFalling(text, sa, b.fronts())
	induceRising(text, sa, b.backs())
}

// buckets holds each symbol's count, and a cursor into its part of the array.
type buckets struct{ counts, cursors []int32 }

func newBuckets[S symbol](text []S, size int, spare []int32) (b buckets, rest []int32) {
	if len(spare) < 2*size {
		rest, spare = spare, make([]int32, 2*size)
	} else {
		rest = spare[2*size:]
		clear(spare[:size])
	}
	b = buckets{counts: spare[:size], cursors: spare[size : 2*size]}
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

// valleyBatches lists the valleys from right to left, some at a time. Whether
// a position is a valley is unpredictable, so the scan has no branch on it.
func valleyBatches[S symbol](text []S, visit func(batch []int32)) {
	const batchSize = 512
	var batch [batchSize]int32
	var rising int64
	next := int64(text[len(text)-1])
	for end := len(text) - 1; end > 0; end -= batchSize {
		found := 0
		for i := end - 1; i >= max(end-batchSize, 0); i-- {
			s, nextRising := int64(text[i]), rising
			rising = int64(uint64(s-next-nextRising) >> 63)
			batch[found%batchSize] = int32(i + 1)
			found += int(nextRising &^ rising)
			next = s
		}
		visit(batch[:found])
	}
}

// dropValleys puts the valleys at the backs of their buckets, and counts them.
func dropValleys[S symbol](text []S, sa, backs []int32) (valleys int) {
	valleyBatches(text, func(batch []int32) {
		for _, p := range batch {
			s := text[p]
			backs[s]--
			sa[backs[s]] = p
		}
		valleys += len(batch)
	})
	return valleys
}

// sortValleys takes the valleys at the end of sa, ordered by their stretches,
// and leaves them at the start of sa, ordered as suffixes.
func sortValleys[S symbol](text []S, sa []int32, valleys int, spare []int32) {
	work, tail := sa[:len(sa)-valleys], sa[len(sa)-valleys:]
	names := nameStretches(text, tail, work)
	if names == valleys {
		copy(sa, tail)
		return
	}

	gatherNames(work, tail)
	order := work[:valleys]
	clear(order)
	if len(work)-valleys > len(spare) {
		spare = work[valleys:]
	}
	sortSuffixes(tail, names, order, spare)

	next := valleys
	valleyBatches(text, func(batch []int32) {
		for _, p := range batch {
			next--
			tail[next] = p
		}
	})
	for i, number := range order {
		order[i] = tail[number]
	}
}

// nameStretches numbers the distinct stretches from 1, and returns how many
// there are. The name of the one at p goes to slots[p/2]; valleys are never
// neighbours, so each has its own slot. The other slots are zeroed.
func nameStretches[S symbol](text []S, sorted, slots []int32) int {
	clear(slots)
	end := int32(len(text))
	valleyBatches(text, func(batch []int32) {
		for _, p := range batch {
			slots[p/2], end = end-p, p
		}
	})

	// A stretch is compared without the next valley's symbol. Where only that
	// differs, the following name tells the two suffixes apart.
	var name int32
	var previous []S
	for _, p := range sorted {
		stretch := text[p : p+slots[p/2]]
		if !slices.Equal(stretch, previous) {
			name++
		}
		slots[p/2], previous = name, stretch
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

// spreadValleys moves the sorted valleys to the backs of their buckets.
func spreadValleys[S symbol](text []S, sa []int32, valleys int, backs []int32) {
	clear(sa[valleys:])
	for i := valleys - 1; i >= 0; i-- {
		p := sa[i]
		sa[i] = 0
		s := text[p]
		backs[s]--
		sa[backs[s]] = p
	}
}
