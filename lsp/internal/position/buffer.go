package position

import (
	"slices"
	"unsafe"
)

// A Buffer holds a document exactly as the client has it, line ends included.
//
// The bytes and the line table both have a gap at the last edit, so an edit
// costs its distance from the one before. The thousands of changes that one
// "replace all" sends then take one pass over the text, and not one each.
type Buffer struct {
	data   []byte // the text is data[:lo] and then data[hi:]
	lo, hi int
	above  []int // the starts of lines up to lo, ascending; the first is 0
	below  []int // the other starts, as distances from the end, ascending
	memory preallocator
}

// NewBuffer returns a buffer that holds text.
func NewBuffer(text string) *Buffer {
	b := &Buffer{above: []int{0}}
	b.Replace(0, 0, text)
	return b
}

// Size is in bytes.
func (b *Buffer) Size() int { return len(b.data) - (b.hi - b.lo) }

// Prepare makes memory for the next String in the background.
func (b *Buffer) Prepare() { b.memory.prepare(b.Size()) }

func (b *Buffer) String() string {
	text := append(append(b.memory.take(b.Size()), b.data[:b.lo]...), b.data[b.hi:]...)
	return unsafe.String(unsafe.SliceData(text), len(text)) // nothing else holds it
}

// Offset takes a position past the end of its line, or of the text, as that end.
func (b *Buffer) Offset(line, column int64, e Encoding) int {
	lines := len(b.above) + len(b.below)
	switch {
	case line >= int64(lines):
		return b.Size()
	case int(line) < len(b.above):
		b.moveGap(b.above[line])
	default:
		b.moveGap(b.Size() - b.below[lines-1-int(line)])
	}
	return b.lo + bytesBefore(b.data[b.hi:], column, e)
}

// Replace puts text in the place of bytes [start, end).
func (b *Buffer) Replace(start, end int, text string) {
	b.moveGap(end)
	b.lo = start
	b.widenGap(len(text))
	b.lo += copy(b.data[b.lo:], text)

	// A start depends on the bytes on both sides of it, since an edit may join
	// a CR to an LF, so the one at either edge of the edit is found again.
	first := max(start, 1)
	kept, _ := slices.BinarySearch(b.above, first)
	b.above = b.above[:kept]
	for at := first; at <= b.lo; at++ {
		if c := b.data[at-1]; c == '\n' || c == '\r' && !b.lineFeedAt(at) {
			b.above = append(b.above, at)
		}
	}
}

func (b *Buffer) lineFeedAt(at int) bool {
	if at >= b.lo {
		at += b.hi - b.lo
	}
	return at < len(b.data) && b.data[at] == '\n'
}

func (b *Buffer) moveGap(to int) {
	gap, size := b.hi-b.lo, b.Size()
	if to < b.lo {
		copy(b.data[to+gap:], b.data[to:b.lo])
	} else {
		copy(b.data[b.lo:to], b.data[b.hi:])
	}
	b.lo, b.hi = to, to+gap
	for last := len(b.above) - 1; b.above[last] > to; last-- {
		b.below = append(b.below, size-b.above[last])
		b.above = b.above[:last]
	}
	for last := len(b.below) - 1; last >= 0 && size-b.below[last] <= to; last-- {
		b.above = append(b.above, size-b.below[last])
		b.below = b.below[:last]
	}
}

func (b *Buffer) widenGap(need int) {
	if b.hi-b.lo >= need {
		return
	}
	size := b.Size() + need
	data := make([]byte, size+size/16+256)
	hi := len(data) - (len(b.data) - b.hi)
	copy(data, b.data[:b.lo])
	copy(data[hi:], b.data[b.hi:])
	b.data, b.hi = data, hi
}
