package corpus

import (
	"sync"

	"github.com/refrain-lsp/refrain/index/suffixarray"
)

// An Array is the suffix array of some closed texts. It never changes.
//
// The texts stand one after another, each followed by a separator. Member i
// starts at starts[i], and owners[p>>pageBits] is the member at the start of
// the page that holds position p.
type Array struct {
	ids     []ID
	starts  []int32
	owners  []int32
	symbols []int32

	suffixes func() *suffixList // all of them
	// An array for long patterns has these three, and one for search has the sketch.
	sampled *suffixList
	filter  runFilter
	words   runFilter
	sketch  *sketch
}

const pageBits = 8

// newArray copies the texts. Its suffixes are sorted when first needed.
func newArray(ids []ID, texts [][]int32) *Array {
	size := 0
	for _, text := range texts {
		size += len(text) + 1
	}
	a := &Array{ids: ids, symbols: make([]int32, 0, size)}
	for i, text := range texts {
		a.starts = append(a.starts, int32(len(a.symbols)))
		a.symbols = append(append(a.symbols, text...), suffixarray.Separator)
		for len(a.owners)<<pageBits < len(a.symbols) {
			a.owners = append(a.owners, int32(i))
		}
	}
	a.starts = append(a.starts, int32(size))
	a.suffixes = sync.OnceValue(func() *suffixList { return newSuffixList(a.symbols, 1) })
	return a
}

// NewSearchArray indexes copies of the texts for patterns of any length, and the
// contents that they were read from for [Index.EachLikely]. It takes linear time.
func NewSearchArray(ids []ID, texts [][]int32, contents []string) *Array {
	a := newArray(ids, texts)
	a.suffixes()
	a.sketch = newSketch(contents)
	return a
}

// sampleStride trades memory for searches. Patterns shorter than this come only of a min-words below 6.
const sampleStride = 3

// NewFilteredArray indexes copies of the texts for long patterns, most of which they lack.
// It keeps a third of the suffixes, until it is asked for a count or a very short pattern.
func NewFilteredArray(ids []ID, texts [][]int32) *Array {
	a := newArray(ids, texts)
	a.sampled = newSuffixList(a.symbols, sampleStride)
	a.filter, a.words = newRunFilter(a.symbols), newSymbolFilter(a.symbols)
	return a
}

// each calls found with the occurrences of pattern, in no set order, until it returns false.
func (a *Array) each(pattern []int32, found func(member, at int) bool) {
	if !a.filter.mayContain(pattern) {
		return
	}
	list := a.sampled
	if list == nil || len(pattern) < list.stride {
		list = a.suffixes()
	}
	list.each(pattern, func(at int) bool { return found(a.resolve(at)) })
}

// Text returns the array's copy of its i-th text, so that the original can be freed.
func (a *Array) Text(i int) []int32 {
	end := a.starts[i+1] - 1
	return a.symbols[a.starts[i]:end:end]
}

// resolve turns a position in the array into a member and a position in it.
func (a *Array) resolve(at int) (member, offset int) {
	member = int(a.owners[at>>pageBits])
	for int(a.starts[member+1]) <= at {
		member++
	}
	return member, at - int(a.starts[member])
}
