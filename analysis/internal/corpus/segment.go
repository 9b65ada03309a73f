package corpus

import "github.com/refrain-lsp/refrain/index/suffixarray"

// A Segment is the suffix array of some closed texts. It never changes.
//
// The texts stand one after another, each followed by a separator. Member i
// starts at starts[i], and owners[p>>pageBits] is the member at the start of
// the page that holds position p.
type Segment struct {
	ids     []ID
	starts  []int32
	owners  []int32
	symbols []int32
	array   *suffixarray.Array
	sieve   sieve // may be nil
}

const pageBits = 8

// NewSegment indexes copies of the texts, in linear time.
func NewSegment(ids []ID, texts [][]int32) *Segment {
	size := 0
	for _, text := range texts {
		size += len(text) + 1
	}
	s := &Segment{ids: ids, symbols: make([]int32, 0, size)}
	for i, text := range texts {
		s.starts = append(s.starts, int32(len(s.symbols)))
		s.symbols = append(append(s.symbols, text...), suffixarray.Separator)
		for len(s.owners)<<pageBits < len(s.symbols) {
			s.owners = append(s.owners, int32(i))
		}
	}
	s.starts = append(s.starts, int32(size))
	s.array = suffixarray.New(s.symbols)
	return s
}

// NewSievedSegment is NewSegment for one that is mostly asked for long patterns that it lacks.
func NewSievedSegment(ids []ID, texts [][]int32) *Segment {
	s := NewSegment(ids, texts)
	s.sieve = newSieve(s.symbols)
	return s
}

// find returns the ranks of the suffixes that start with pattern.
func (s *Segment) find(pattern []int32) (lo, hi int) {
	if !s.sieve.mayContain(pattern) {
		return 0, 0
	}
	return s.array.Range(pattern)
}

// Text returns the segment's copy of its i-th text, so that the original can be freed.
func (s *Segment) Text(i int) []int32 {
	end := s.starts[i+1] - 1
	return s.symbols[s.starts[i]:end:end]
}

// resolve turns a position in the segment into a member and a position in it.
func (s *Segment) resolve(at int) (member, offset int) {
	member = int(s.owners[at>>pageBits])
	for int(s.starts[member+1]) <= at {
		member++
	}
	return member, at - int(s.starts[member])
}
