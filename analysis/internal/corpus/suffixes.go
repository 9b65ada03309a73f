package corpus

import (
	"encoding/binary"
	"math/bits"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/index/suffixarray"
)

// A suffixList holds, in order, the suffixes of a text that start at multiples of its stride.
// Each takes only the bits that the text's length calls for: about 20, where an int32 has 32.
type suffixList struct {
	text          []int32
	stride, count int
	width         int // in bits
	packed        []byte
}

func newSuffixList(text []int32, stride int) *suffixList {
	l := &suffixList{text: text, stride: stride, count: (len(text) + stride - 1) / stride}
	l.width = bits.Len(uint(l.count))
	l.packed = make([]byte, l.count*l.width/8+8) // the last is read with the bytes after it
	sorted, bit := suffixarray.New(text), 0
	for rank := range sorted.Len() {
		if start := uint32(sorted.Suffix(rank)); start%uint32(stride) == 0 {
			bytes := l.packed[bit/8:]
			binary.LittleEndian.PutUint64(bytes, uint64(bytes[0])|uint64(start/uint32(stride))<<(bit%8))
			bit += l.width
		}
	}
	return l
}

// start returns where the suffix of a rank starts.
func (l *suffixList) start(rank int) int {
	bit := uint(rank * l.width)
	return int(binary.LittleEndian.Uint64(l.packed[bit/8:])>>(bit%8)&(1<<l.width-1)) * l.stride
}

// compare returns the order of a suffix and pattern, or 0 if it starts with pattern.
func (l *suffixList) compare(rank int, pattern []int32) int {
	suffix := l.text[l.start(rank):]
	n := diff.Prefix(suffix, pattern)
	if n == len(pattern) {
		return 0
	}
	return int(suffix[n]) - int(pattern[n]) // the text ends in a separator, which no pattern has
}

// find returns the ranks of the suffixes that start with pattern.
func (l *suffixList) find(pattern []int32) (lo, hi int) {
	for hi = l.count; lo < hi; {
		middle := (lo + hi) / 2
		switch order := l.compare(middle, pattern); {
		case order < 0:
			lo = middle + 1
		case order > 0:
			hi = middle
		default:
			first := lo + sort.Search(middle-lo, func(i int) bool { return l.compare(lo+i, pattern) == 0 })
			return first, middle + sort.Search(hi-middle, func(i int) bool { return l.compare(middle+i, pattern) > 0 })
		}
	}
	return lo, hi
}

// each yields the starts of pattern, which is at least as long as the stride, in no set order.
// An occurrence holds a listed suffix within its first stride symbols, so it looks for each of those ends of pattern.
func (l *suffixList) each(pattern []int32, yield func(at int) bool) {
	for skipped := range l.stride {
		lo, hi := l.find(pattern[skipped:])
		for rank := lo; rank < hi; rank++ {
			at := l.start(rank) - skipped
			if at >= 0 && diff.Prefix(l.text[at:], pattern[:skipped]) == skipped && !yield(at) {
				return
			}
		}
	}
}
