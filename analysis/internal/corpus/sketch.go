package corpus

import (
	"math/bits"
	"slices"
	"sort"
)

// A sketch has a Bloom filter of the runs of four bytes in each block of some texts, at two bits for each byte. It
// rules out most blocks for an exact search without reading them, whether or not the pattern holds whole words.
//
// The filters stand side by side: a row holds one bit of every block's filter. So a run of the
// pattern is tested against all blocks by reading one row from end to end.
type sketch struct {
	starts []int // text i begins at starts[i], when all stand in a row
	rows   []uint64
	words  int // in a row
}

const (
	gram      = 4
	blockSize = 2048
	rowBits   = 12 // with half as many rows, the usual search reads three times as much
	// A block's filter also has the runs that reach so far into the next block. So a match that
	// starts in a block has its first overlap bytes in that filter.
	overlap = 32
)

func rowOf(run uint32) int { return int(run * 0x9E3779B1 >> (32 - rowBits)) }

func newSketch(texts []string) *sketch {
	s := &sketch{starts: make([]int, len(texts)+1)}
	for i, text := range texts {
		s.starts[i+1] = s.starts[i] + len(text)
	}
	s.words = s.starts[len(texts)]/blockSize/64 + 1
	s.rows = make([]uint64, s.words<<rowBits)
	// One word of each row is filled apart from the rest, where it fits the processor's cache.
	var column [1 << rowBits]uint64
	for word := range s.words {
		for bit := range 64 {
			s.eachPiece(word*64+bit, func(i, from, to int) {
				markRuns(&column, texts[i][from:min(len(texts[i]), to+overlap)], 1<<bit)
			})
		}
		for row, marks := range &column {
			s.rows[row*s.words+word] = marks
		}
		clear(column[:])
	}
	return s
}

func markRuns(column *[1 << rowBits]uint64, text string, mark uint64) {
	for ; len(text) >= gram; text = text[1:] {
		column[rowOf(runAt(text))] |= mark
	}
}

func runAt(text string) uint32 {
	return uint32(text[0]) | uint32(text[1])<<8 | uint32(text[2])<<16 | uint32(text[3])<<24
}

// eachPiece calls use with the bytes [from, to) of each text that lie in a block.
func (s *sketch) eachPiece(block int, use func(text, from, to int)) {
	start, end := block*blockSize, (block+1)*blockSize
	for i := sort.SearchInts(s.starts, start+1) - 1; i+1 < len(s.starts) && s.starts[i] < end; i++ {
		use(i, max(0, start-s.starts[i]), min(end, s.starts[i+1])-s.starts[i])
	}
}

// eachLikely calls use, in order, with ranges of the texts outside which pattern does not start.
func (s *sketch) eachLikely(pattern string, use func(text, from, to int)) {
	blocks := slices.Repeat([]uint64{^uint64(0)}, s.words)
	for head := pattern[:min(len(pattern), overlap)]; len(head) >= gram; head = head[1:] {
		for word, marks := range s.rows[rowOf(runAt(head))*s.words:][:s.words] {
			blocks[word] &= marks
		}
	}
	for word, marks := range blocks {
		for ; marks != 0; marks &= marks - 1 {
			s.eachPiece(word*64+bits.TrailingZeros64(marks), use)
		}
	}
}
