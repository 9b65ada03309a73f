package engine

import (
	"math/bits"
	"slices"
	"sort"
)

// A list is a sorted slice that takes additions in batches.
type list[T any] struct {
	items []T
	added []T
	// hasDead says that some of the items may have died.
	hasDead bool
}

func (l *list[T]) add(item T) { l.added = append(l.added, item) }

// settleSites drops the sites that are dead, then merges the additions in.
func settleSites(l *list[*Site]) {
	if l.hasDead {
		l.items, l.hasDead = slices.DeleteFunc(l.items, (*Site).dead), false
	}
	added := slices.DeleteFunc(l.added, (*Site).dead)
	sortByKey(added, func(s *Site) int32 { return int32(s.Start) }, byExtent)
	l.merge(added, byExtent)
}

// sortByKey sorts by compare, which goes first by a key that is not negative. It deals many items
// into about as many buckets first, since a crowd brings hundreds of thousands.
func sortByKey[T any](items []T, key func(T) int32, compare func(a, b T) int) {
	const many = 1 << 10
	if len(items) < many {
		slices.SortFunc(items, compare)
		return
	}
	keys := make([]int32, len(items))
	for i, item := range items {
		keys[i] = key(item)
	}
	greatest := slices.Max(keys)
	shift := bits.Len(uint(int(greatest) / len(items)))
	ends := make([]int32, greatest>>shift+2)
	for _, k := range keys {
		ends[k>>shift+1]++
	}
	for i := 1; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	for i, item := range slices.Clone(items) {
		end := &ends[keys[i]>>shift]
		items[*end] = item
		*end++
	}
	from := int32(0)
	for _, end := range ends {
		if end-from > 1 {
			slices.SortFunc(items[from:end], compare)
		}
		from = end
	}
}

// upsertReads merges the additions in. One for the same seed as an item replaces it.
func upsertReads(l *list[read]) {
	byStart := func(a, b read) int { return int(a.at - b.at) }
	sortByKey(l.added, func(r read) int32 { return r.at }, byStart)
	fresh, rest := l.added[:0], l.items
	for _, r := range l.added {
		if rest = rest[gallop(len(rest), func(i int) bool { return rest[i].at >= r.at }):]; len(rest) > 0 && rest[0].at == r.at {
			rest[0] = r
		} else {
			fresh = append(fresh, r)
		}
	}
	l.merge(fresh, byStart)
}

// gallop is sort.Search in time that follows the logarithm of the result, not of n.
func gallop(n int, reached func(i int) bool) int {
	from, to := 0, 1
	for to <= n && !reached(to-1) {
		from, to = to, 2*to
	}
	return from + sort.Search(min(to-1, n)-from, func(i int) bool { return reached(from + i) })
}

// merge takes sorted additions. It works from the back, so that each item moves at most once. To add 2 and 6
// to [1 4 8], it moves 8 up by two and puts 6 before it, then moves 4 up by one and puts 2 before it.
func (l *list[T]) merge(added []T, compare func(a, b T) int) {
	l.added = nil
	if len(l.items) == 0 {
		l.items = added
		return
	}
	end := len(l.items)
	l.items = append(l.items, added...)
	for j, item := range slices.Backward(added) {
		i := end - gallop(end, func(back int) bool { return compare(l.items[end-1-back], item) < 0 })
		copy(l.items[i+j+1:], l.items[i:end])
		l.items[i+j] = item
		end = i
	}
}
