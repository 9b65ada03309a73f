package engine

import "slices"

// A list is a sorted slice that takes additions in batches.
type list[T any] struct {
	items []T
	added []T
	// hasDead says that some of the items may have died.
	hasDead bool
}

func (l *list[T]) add(item T) { l.added = append(l.added, item) }

// prune drops the items that are dead, then merges the additions in.
func (l *list[T]) prune(compare func(a, b T) int, dead func(T) bool) {
	if l.hasDead {
		l.items, l.hasDead = slices.DeleteFunc(l.items, dead), false
	}
	l.merge(slices.DeleteFunc(l.added, dead), compare)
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
	l.merge(fresh, compare)
}

// merge works from the back, so that each item moves at most once. To add 2 and 6 to [1 4 8],
// it moves 8 up by two and puts 6 before it, then moves 4 up by one and puts 2 before it.
func (l *list[T]) merge(added []T, compare func(a, b T) int) {
	l.added = nil
	slices.SortFunc(added, compare)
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
