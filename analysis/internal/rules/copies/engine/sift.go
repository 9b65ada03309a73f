package engine

import (
	"math/bits"
	"runtime"
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Nine seeds in ten occur once, and most others lie inside a copy, where all occurrences follow the
// same symbol. Sifting drops both kinds by hash. One table of all seeds would miss the processor's cache
// for each of them. So they are first dealt into buckets, and each bucket is then sifted within the cache.
//
// The highest bit of a hash picks its round, and the next seven its bucket.
const (
	rounds  = 2 // each hashes all seeds and keeps half, which halves the memory
	buckets = 128
	// freeBits is how many bits of a hash differ within a bucket.
	freeBits = 24
	pageBits = 8
)

// A hashed is the hash of a seed in the high half and its position in the low.
type hashed = uint64

// A sifter numbers the positions of all texts in a row. Text i begins at
// starts[i], and owners[p>>pageBits] is the text at the start of the page that holds p.
type sifter struct {
	options Options
	texts   []*text
	symbols [][]int32 // of each text, close together
	starts  []int
	owners  []int32
	shares  []share // in order of position
}

// A share is the texts [from, to), which one worker hashes. Its buckets are in order of position.
type share struct {
	from, to int
	buckets  [buckets][]hashed
}

// newSifter takes texts in order of path.
func newSifter(options Options, texts []*text) *sifter {
	s := &sifter{options: options, texts: texts}
	size := 0
	for i, t := range texts {
		s.symbols, s.starts = append(s.symbols, t.Symbols), append(s.starts, size)
		for size += len(t.Symbols); len(s.owners)<<pageBits < size; {
			s.owners = append(s.owners, int32(i))
		}
	}
	s.starts = append(s.starts, size)
	s.shares = make([]share, min(runtime.GOMAXPROCS(0), len(texts)))
	for i := range s.shares {
		s.shares[i].from = sort.SearchInts(s.starts, i*size/len(s.shares))
		s.shares[i].to = sort.SearchInts(s.starts, (i+1)*size/len(s.shares))
	}
	return s
}

// locate turns a position into a text and a position in it.
func (s *sifter) locate(position uint32) (text, at int) {
	text = int(s.owners[position>>pageBits])
	for s.starts[text+1] <= int(position) {
		text++
	}
	return text, int(position) - s.starts[text]
}

// deal fills the buckets with the seeds of one round.
func (s *sifter) deal(round int) {
	parallel.With(len(s.shares), func(h *seedHasher, i int) {
		h.options = s.options
		share := &s.shares[i]
		share.empty(s.starts[share.to] - s.starts[share.from])
		for t := share.from; t < share.to; t++ {
			h.eachBatch(s.texts[t], func(at int, hashes []uint64) { share.add(hashes, s.starts[t]+at, round) })
		}
	})
}

// empty leaves room in each bucket for a little more than its part of so many seeds.
func (s *share) empty(seeds int) {
	room := seeds / (rounds * buckets) * 17 / 16
	if s.buckets[0] == nil {
		all := make([]hashed, buckets*room)
		for b := range s.buckets {
			s.buckets[b] = all[b*room:][:0:room]
		}
	}
	for b := range s.buckets {
		s.buckets[b] = s.buckets[b][:0]
	}
}

// add takes the seeds of a round from a batch. It picks them without a branch, which the processor could not foresee.
func (s *share) add(hashes []uint64, position, round int) {
	n := 0
	for i, hash := range hashes {
		hashes[n] = hash>>32<<32 | uint64(position+i)
		n += int(hash>>63) ^ round
	}
	for _, h := range hashes[:n] {
		bucket := &s.buckets[h>>(32+freeBits)%buckets]
		*bucket = append(*bucket, h)
	}
}

// A candidate is a seed that may occur more than once.
type candidate struct {
	hash, position uint32
	before         int32 // the symbol before it
}

// A classFinder holds the scratch space for finding the classes in a bucket.
type classFinder struct {
	cells             []uint64
	candidates, dealt []candidate
	pending           []occurrence
}

// eachClass calls explore with each class of a bucket at which a copy may start, in order of path and position.
func (c *classFinder) eachClass(s *sifter, bucket int, explore func(seed []int32, class []occurrence)) {
	c.pickRepeated(s, bucket)
	// This loop does nothing else, so that its cache misses overlap.
	for i := range c.candidates {
		if text, at := s.locate(c.candidates[i].position); at > 0 {
			c.candidates[i].before = s.symbols[text][at-1]
		}
	}
	c.sort()
	for rest := c.candidates; len(rest) > 0; {
		first := rest[0]
		n, starts := 1, first.before == token.Barrier
		for ; n < len(rest) && rest[n].hash == first.hash; n++ {
			starts = starts || rest[n].before != first.before
		}
		if n > 1 && starts {
			c.pending = slices.Grow(c.pending[:0], n)
			for _, seed := range rest[:n] {
				text, at := s.locate(seed.position)
				c.pending = append(c.pending, occurrence{s.texts[text], at})
			}
			s.splitBySymbols(c.pending, explore)
		}
		rest = rest[n:]
	}
}

// pickRepeated sets the candidates, in order of position.
func (c *classFinder) pickRepeated(s *sifter, bucket int) {
	size := 0
	for i := range s.shares {
		size += len(s.shares[i].buckets[bucket])
	}
	// Each cell has two bits: seen, and seen again. There are 32 in a word, and 16 to 32 for a seed.
	words := 1 << min(bits.Len(uint(size/2)), freeBits-5)
	c.cells = append(c.cells[:0], make([]uint64, words)...)
	cells, mask := c.cells, uint64(words-1)
	count := uint64(0) // one for each seed that finds its cell seen, and one more for the seed that was first there
	for i := range s.shares {
		for _, h := range s.shares[i].buckets[bucket] {
			word, shift := &cells[h>>37&mask], h>>31&62
			seen, again := *word>>shift&1, *word>>shift>>1&1
			count += 2*seen - again
			*word |= (seen<<1 | 1) << shift
		}
	}
	picked := slices.Grow(c.candidates[:0], int(count)+1)[:count+1]
	n := uint64(0)
	for i := range s.shares {
		for _, h := range s.shares[i].buckets[bucket] {
			picked[n] = candidate{hash: uint32(h >> 32), position: uint32(h)}
			n += cells[h>>37&mask] >> (h >> 31 & 62) >> 1 & 1
		}
	}
	c.candidates = picked[:n]
}

// sort orders the candidates by hash, a byte at a time, and keeps the order of equal ones.
func (c *classFinder) sort() {
	// A periodic text fills a bucket with one seed, which needs no second copy.
	if !slices.ContainsFunc(c.candidates, func(seed candidate) bool { return seed.hash != c.candidates[0].hash }) {
		return
	}
	c.dealt = slices.Grow(c.dealt[:0], len(c.candidates))[:len(c.candidates)]
	for shift := uint(0); shift < freeBits; shift += 8 {
		var next [256]int
		for _, seed := range c.candidates {
			next[uint8(seed.hash>>shift)]++
		}
		total := 0
		for b, count := range &next {
			next[b], total = total, total+count
		}
		for _, seed := range c.candidates {
			b := uint8(seed.hash >> shift)
			c.dealt[next[b]] = seed
			next[b]++
		}
		c.candidates, c.dealt = c.dealt, c.candidates
	}
}

// splitBySymbols tells apart the seeds that only share a hash. It overwrites pending.
func (s *sifter) splitBySymbols(pending []occurrence, explore func(seed []int32, class []occurrence)) {
	for len(pending) > 1 {
		seed := s.options.seedAt(pending[0].text, pending[0].at)
		var others []occurrence
		class := slices.DeleteFunc(pending, func(o occurrence) bool {
			differs := diff.Prefix(o.text.Symbols[o.at:], seed) < len(seed)
			if differs {
				others = append(others, o)
			}
			return differs
		})
		explore(seed, class)
		pending = append(pending[:0], others...)
	}
}
