package text

import "unicode/utf8"

// Edit says that the bytes [Start, OldEnd) became the bytes [Start, NewEnd).
type Edit struct{ Start, OldEnd, NewEnd int }

// diffBlock is how many bytes are compared at once, at the speed of memory.
const diffBlock = 1024

// Diff returns the smallest edit, on rune boundaries, that turns before into
// after. Equal strings give an empty edit at their end.
func Diff(before, after string) Edit {
	start := commonPrefix(before, after)
	for start > 0 && (insideRune(before, start) || insideRune(after, start)) {
		start--
	}
	tail := commonSuffix(before[start:], after[start:])
	for tail > 0 && insideRune(after, len(after)-tail) {
		tail--
	}
	return Edit{Start: start, OldEnd: len(before) - tail, NewEnd: len(after) - tail}
}

// Since returns a smallest edit that turns another version of a text into t. It
// reads only the lines from the first to the last that Replace has touched between them.
func (t *Text) Since(before *Text) Edit {
	head, tail := 0, 0
	if before.rope != nil && t.rope != nil {
		head = shared(before.rope, t.rope, false)
		tail = min(shared(before.rope, t.rope, true), min(before.Len(), t.Len())-head)
	}
	e := Diff(before.Slice(head, before.Len()-tail), t.Slice(head, t.Len()-tail))
	return Edit{head + e.Start, head + e.OldEnd, head + e.NewEnd}
}

func insideRune(s string, i int) bool { return i < len(s) && !utf8.RuneStart(s[i]) }

func commonPrefix(a, b string) int {
	n, limit := 0, min(len(a), len(b))
	for n+diffBlock <= limit && a[n:n+diffBlock] == b[n:n+diffBlock] {
		n += diffBlock
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return n
}

func commonSuffix(a, b string) int {
	limit := min(len(a), len(b))
	a, b = a[len(a)-limit:], b[len(b)-limit:]
	i := limit
	for i >= diffBlock && a[i-diffBlock:i] == b[i-diffBlock:i] {
		i -= diffBlock
	}
	for i > 0 && a[i-1] == b[i-1] {
		i--
	}
	return limit - i
}
