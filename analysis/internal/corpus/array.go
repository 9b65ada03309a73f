package corpus

import "github.com/refrain-lsp/refrain/index/suffixarray"

// An Array is the suffix array of some closed texts. It never changes.
//
// The texts stand one after another, each followed by a separator. Member i
// starts at starts[i], and owners[p>>pageBits] is the member at the start of
// the page that holds position p.
type Array struct {
	ids      []ID
	starts   []int32
	owners   []int32
	symbols  []int32
	suffixes *suffixarray.Array
	filter   runFilter // may be nil
}

const pageBits = 8

// NewArray indexes copies of the texts, in linear time.
func NewArray(ids []ID, texts [][]int32) *Array {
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
	a.suffixes = suffixarray.New(a.symbols)
	return a
}

// NewFilteredArray is NewArray for one that is mostly asked for long patterns that it lacks.
func NewFilteredArray(ids []ID, texts [][]int32) *Array {
	a := NewArray(ids, texts)
	a.filter = newRunFilter(a.symbols)
	return a
}

// find returns the ranks of the suffixes that start with pattern.
func (a *Array) find(pattern []int32) (lo, hi int) {
	if !a.filter.mayContain(pattern) {
		return 0, 0
	}
	return a.suffixes.Range(pattern)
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
