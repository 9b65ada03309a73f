package engine

import (
	"maps"
	"math"
	"math/bits"
	"runtime"
	"slices"
	"sort"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Build finds the copies in sources, on all cores. The engine takes over their
// slices, so a volatile source must be detached first.
func Build(options Options, sources []Source) *Engine {
	e := &Engine{options: options, texts: map[corpus.ID]*text{}, minRebuild: 2000}
	for _, s := range sources {
		if options.wants(s) {
			e.texts[s.ID] = &text{Source: s}
		}
	}
	e.exploreAll()
	return e
}

// exploreAll starts over. Asking the indexes about every seed would cost a
// search for each word, and nine seeds in ten occur once. So it sifts the seeds
// by hash, and each worker sorts its share of the rest into classes.
func (e *Engine) exploreAll() {
	s := seedHasher{options: e.options, texts: slices.SortedFunc(maps.Values(e.texts), func(a, b *text) int {
		return strings.Compare(a.Path, b.Path)
	})}
	e.classes, e.touched, e.loose, e.size = map[string]*yield{}, nil, nil, 0
	for _, t := range s.texts {
		*t = text{Source: t.Source}
		s.starts = append(s.starts, e.size)
		e.size += len(t.Symbols)
	}
	const maxWorkers = 8 // each one hashes all the seeds
	explorers := make([]explorer, min(runtime.GOMAXPROCS(0), maxWorkers))
	parallel.Do(len(explorers), func(share int) {
		x := &explorers[share]
		x.options = e.options
		s.eachClass(s.sift(share, len(explorers), e.size), x.explore)
	})
	for i := range explorers {
		e.record(&explorers[i])
	}
	e.settle()
}

// A seedHasher numbers the positions of all texts in a row: text i begins at starts[i].
type seedHasher struct {
	options Options
	texts   []*text
	starts  []int
}

// A hashed is the hash of a seed in the high half and its position in the low.
type hashed = uint64

// sift returns, sorted, the seeds of one share that may occur more than once.
func (s *seedHasher) sift(share, shares, size int) (kept []hashed) {
	// Each cell has two bits: seen, and seen again. There are 8 to 16 cells for a seed.
	cells := make([]uint64, 1<<bits.Len(uint(size/shares/4)))
	mask := uint64(len(cells) - 1)
	count := 0 // of the seeds that will be kept
	s.eachBatch(share, shares, func(seeds []hashed) {
		for _, h := range seeds {
			cell, shift := &cells[h>>37&mask], h>>32&31*2
			state := *cell >> shift & 3
			count += [4]int{1: 2, 3: 1}[state]
			*cell |= (state<<1&2 | 1) << shift
		}
	})
	kept = make([]hashed, 0, count)
	s.eachBatch(share, shares, func(seeds []hashed) {
		for _, h := range seeds {
			if cells[h>>37&mask]&(2<<(h>>32&31*2)) != 0 {
				kept = append(kept, h)
			}
		}
	})
	slices.Sort(kept)
	return kept
}

// eachBatch hashes every seed with a rolling polynomial, and hands over those
// of one share. Batches keep the hashing apart from the cache misses of their
// user, which then overlap.
func (s *seedHasher) eachBatch(share, shares int, use func([]hashed)) {
	const base = 0x9E3779B97F4A7C15
	var batch [1024]hashed
	n := 0
	powers := []uint64{1}
	for i, t := range s.texts {
		need, symbols := s.seedWeightAt(t, 0), t.Symbols
		for len(powers) <= min(max(s.options.seedWeight(true), align.Seed), len(symbols)) {
			powers = append(powers, powers[len(powers)-1]*base)
		}
		hash, weight, start := uint64(0), 0, 0
		for end, symbol := range symbols {
			if symbol == token.Barrier {
				hash, weight, start = 0, 0, end+1
				need = s.seedWeightAt(t, start)
				continue
			}
			hash, weight = hash*base+uint64(symbol), weight+align.WeightOf(symbol)
			for ; weight >= need; start++ {
				mixed := (hash ^ hash>>29) * base
				batch[n] = mixed&^(1<<32-1) | uint64(s.starts[i]+start)
				if int(mixed>>16&0xffff)*shares>>16 == share {
					n++
				}
				if n == len(batch) {
					use(batch[:])
					n = 0
				}
				hash -= uint64(symbols[start]) * powers[end-start]
				weight -= align.WeightOf(symbols[start])
			}
		}
	}
	use(batch[:n])
}

// seedWeightAt returns the weight of the seeds from a position to the next barrier.
// Where that kind of text is not read, no seed reaches it.
func (s *seedHasher) seedWeightAt(t *text, at int) int {
	if code := t.isCode(at); s.options.reads(code) {
		return s.options.seedWeight(code)
	}
	return math.MaxInt
}

// eachClass splits seeds with equal hashes by their real symbols.
func (s *seedHasher) eachClass(seeds []hashed, explore func(seed []int32, class []occurrence)) {
	var pending []occurrence
	for len(seeds) > 0 {
		n := 1
		for n < len(seeds) && seeds[n]>>32 == seeds[0]>>32 {
			n++
		}
		if pending = pending[:0]; n > 1 {
			pending = slices.Grow(pending, n)
			for _, h := range seeds[:n] {
				at := int(uint32(h))
				i := sort.SearchInts(s.starts, at+1) - 1
				pending = append(pending, occurrence{s.texts[i], at - s.starts[i]})
			}
		}
		seeds = seeds[n:]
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
}
