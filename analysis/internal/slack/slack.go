// Package slack edits long slices that must stay in one piece.
package slack

// A Room is the array under one slice, with space at both ends, so that an edit moves the shorter side.
// In a book, to move the symbols behind an edit is the largest cost of a key that adds a word.
// The zero Room is ready for any slice.
type Room[T any] struct{ array []T }

// Replace is slices.Replace for the slice that it last returned. It takes over any other as it is.
// with must not overlap s.
func (r *Room[T]) Replace(s []T, from, to int, with []T) []T {
	grow := len(with) - (to - from)
	switch start := r.startOf(s); {
	case grow == 0:
	case from < len(s)-to && grow <= start:
		moved := r.array[start-grow : start+len(s)]
		copy(moved, s[:from])
		s = moved
	case from >= len(s)-to && len(s)+grow <= cap(s):
		moved := s[:len(s)+grow]
		copy(moved[to+grow:], s[to:])
		s = moved
	default:
		size := len(s) + grow
		margin := size/64 + 16
		r.array = make([]T, size+2*margin)
		moved := r.array[margin : margin+size]
		copy(moved, s[:from])
		copy(moved[to+grow:], s[to:])
		s = moved
	}
	copy(s[from:], with)
	return s
}

// startOf returns where s lies in the array. If it does not, its own becomes the array.
func (r *Room[T]) startOf(s []T) int {
	start := len(r.array) - cap(s)
	if cap(s) > 0 && start >= 0 && &r.array[start] == &s[:1][0] {
		return start
	}
	r.array = s[:cap(s)]
	return 0
}
