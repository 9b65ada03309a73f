package corpus

import (
	"math/bits"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
)

// Patterns finds many patterns in one pass over a text, where building an index would cost more.
// It is the search of Rabin and Karp, on the patterns' first symbols. It is safe for concurrent use.
type Patterns struct {
	patterns [][]int32
	head     int              // how many symbols are hashed
	byHash   map[uint64][]int // indexes into patterns
	// filter has a bit for each hash in byHash, so that nearly every position costs one read.
	filter []uint64
	shift  int
}

// NewPatterns takes patterns, none of which is empty.
func NewPatterns(patterns [][]int32) *Patterns {
	const longestHead, bitsPerPattern = 32, 256
	size := bits.Len(uint(len(patterns)*bitsPerPattern) | 1<<11)
	p := &Patterns{
		patterns: patterns, head: longestHead, byHash: map[uint64][]int{},
		filter: make([]uint64, 1<<size/64), shift: 64 - size,
	}
	for _, pattern := range patterns {
		p.head = min(p.head, len(pattern))
	}
	for i, pattern := range patterns {
		window, hash := diff.NewWindow(p.head), uint64(0)
		for last := range p.head {
			hash = window.Slide(pattern, last)
		}
		p.byHash[hash] = append(p.byHash[hash], i)
		p.filter[hash>>p.shift/64] |= 1 << (hash >> p.shift % 64)
	}
	return p
}

// Scan calls found with each occurrence in text, in order. Once found has returned false
// for a pattern, it is not looked for again in this text.
func (p *Patterns) Scan(text []int32, found func(pattern, at int) bool) {
	if len(p.patterns) == 0 {
		return
	}
	window, done := diff.NewWindow(p.head), map[int]bool{}
	for last := range text {
		hash := window.Slide(text, last)
		if bit := hash >> p.shift; p.filter[bit/64]&(1<<(bit%64)) == 0 || last+1 < p.head {
			continue
		}
		at := last + 1 - p.head
		for _, i := range p.byHash[hash] {
			if !done[i] && diff.Prefix(text[at:], p.patterns[i]) == len(p.patterns[i]) && !found(i, at) {
				done[i] = true
			}
		}
	}
}
