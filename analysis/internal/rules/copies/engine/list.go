package engine

import (
	"math/bits"
	"slices"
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
	sortByExtent(added)
	l.merge(added, byExtent)
}

// sortByExtent deals many sites into buckets by their starts first, since each comparison is two cache misses.
func sortByExtent(sites []*Site) {
	const many = 1 << 10
	if len(sites) < many {
		slices.SortFunc(sites, byExtent)
		return
	}
	starts, furthest := make([]int32, len(sites)), int32(0)
	for i, s := range sites {
		starts[i] = int32(s.Start)
		furthest = max(furthest, starts[i])
	}
	shift := bits.Len(uint(int(furthest) / len(sites)))
	ends := make([]int32, furthest>>shift+2)
	for _, start := range starts {
		ends[start>>shift+1]++
	}
	for i := 1; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	for i, s := range slices.Clone(sites) {
		end := &ends[starts[i]>>shift]
		sites[*end] = s
		*end++
	}
	from := int32(0)
	for _, end := range ends {
		slices.SortFunc(sites[from:end], byExtent)
		from = end
	}
}

// upsert merges the additions in. One that equals an item replaces it.
func (l *list[T]) upsert(compare func(a, b T) int) {
	fresh := slices.DeleteFunc(l.added, func(item T) bool {
		i, found := slices.BinarySearchFunc(l.items, item, compare)
		if found {
			l.items[i] = item
		}
		return found
	})
	slices.SortFunc(fresh, compare)
	l.merge(fresh, compare)
}

// merge takes sorted additions. It works from the back, so that each item moves at most once. To add 2 and 6 to [1 4 8],
// it moves 8 up by two and puts 6 before it, then moves 4 up by one and puts 2 before it.
func (l *list[T]) merge(added []T, compare func(a, b T) int) {
	l.added = nil
	if len(l.items) == 0 {
		l.items = added
		return
	}
	end := len(l.items)
	l.items = append(l.items, added...)
	for j, item := range slices.Backward(added) {
		i, _ := slices.BinarySearchFunc(l.items[:end], item, compare)
		copy(l.items[i+j+1:], l.items[i:end])
		l.items[i+j] = item
		end = i
	}
}
