package copies

import "slices"

// A list is a sorted slice that takes additions in batches.
type list[T any] struct {
	items []T
	added []T
}

func (l *list[T]) add(item T) { l.added = append(l.added, item) }

// settle merges the additions in. It drops the items that are dead or, if dead
// is nil, those that an equal addition replaces.
func (l *list[T]) settle(compare func(a, b T) int, dead func(T) bool) {
	if dead != nil {
		l.items, l.added = slices.DeleteFunc(l.items, dead), slices.DeleteFunc(l.added, dead)
	}
	added := l.added
	l.added = nil
	slices.SortFunc(added, compare)
	if len(l.items) == 0 {
		l.items = added
		return
	}
	if dead == nil {
		added = slices.DeleteFunc(added, func(item T) bool {
			i, found := slices.BinarySearchFunc(l.items, item, compare)
			if found {
				l.items[i] = item
			}
			return found
		})
	}
	end := len(l.items)
	l.items = append(l.items, added...)
	for j, item := range slices.Backward(added) {
		i, _ := slices.BinarySearchFunc(l.items[:end], item, compare)
		copy(l.items[i+j+1:], l.items[i:end])
		l.items[i+j], end = item, i
	}
}
