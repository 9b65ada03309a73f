package echo

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// link says that the length tokens at second are also distance tokens earlier,
// and that the match can grow in neither direction.
type link struct {
	second           int32
	distance, length int16
	kind             kind
	phrase           bool // enough of its words are uncommon
}

func (l link) first() int { return int(l.second) - int(l.distance) }

// counts reports whether l is a phrase of at least a kind.
func (l link) counts(least kind) bool { return l.phrase && l.kind >= least }

// prose is a rule stream without its spans, which an edit moves.
type prose struct {
	symbols []int32
	flags   []token.Flag
	words   *words
}

// continues reports whether token i carries on a phrase that ends just before it.
func (p prose) continues(i int) bool {
	return i > 0 && i < len(p.flags) && p.flags[i-1]&token.Running != 0 &&
		p.flags[i]&(token.Running|token.SentenceStart|token.BlockStart) == token.Running
}

// seed returns the shortest phrase at i that is long enough, or nil.
func (p prose) seed(i int) []int32 {
	end := i + 1
	for total := halves(p.symbols[i]); total < minHalves; end++ {
		if !p.continues(end) {
			return nil
		}
		total += halves(p.symbols[end])
	}
	return p.symbols[i:end]
}

// links returns the links whose second place starts in [from, to). Each leads
// to the nearest earlier place of its seed that does not overlap it.
func (p prose) links(from, to int) (found []link) {
	var recent seedChains
	for j := max(from-maxDistanceHalves, 0); j < to; j++ {
		seed := p.seed(j)
		if seed == nil {
			continue
		}
		i := recent.add(seed, j)
		if j < from {
			continue
		}
		for i >= 0 && (i+len(seed) > j || !slices.Equal(p.symbols[i:i+len(seed)], seed)) {
			i = recent.before(i, j)
		}
		if i >= 0 {
			if l, ok := p.grow(i, j); ok {
				found = append(found, l)
			}
		}
	}
	return found
}

// grow extends the equal seeds at i and j, unless an earlier link holds them.
func (p prose) grow(i, j int) (link, bool) {
	if p.continues(i) && p.continues(j) && p.symbols[i-1] == p.symbols[j-1] {
		return link{}, false
	}
	length := 1
	for length <= maxLength && i+length < j && p.continues(i+length) && p.continues(j+length) &&
		p.symbols[i+length] == p.symbols[j+length] {
		length++
	}
	if length > maxLength || p.halves(i, j) > maxDistanceHalves {
		return link{}, false
	}
	kind := p.kindOf(i, j, length)
	return link{second: int32(j), distance: int16(j - i), length: int16(length), kind: kind}, kind != meant
}

// halves returns the length of the tokens [start, end).
func (p prose) halves(start, end int) (sum int) {
	for _, s := range p.symbols[start:end] {
		sum += halves(s)
	}
	return sum
}

// has reports whether a token in [start, end) has one of the flags.
func (p prose) has(flags token.Flag, start, end int) bool {
	return slices.ContainsFunc(p.flags[start:end], func(f token.Flag) bool { return f&flags != 0 })
}

// seedChains remembers where the recent seeds were, chained by hash from the
// newest back. Entries are positions plus one.
type seedChains struct {
	newest [1 << chainBits]int32
	older  [512]int32 // a ring by position, longer than any distance
}

const chainBits = 11

// add records the seed at j, and returns the first candidate for it, or -1.
func (c *seedChains) add(seed []int32, j int) int {
	var hash uint32
	for _, s := range seed {
		hash = (hash + uint32(s)) * 0x9E3779B1
	}
	newest := &c.newest[hash>>(32-chainBits)]
	c.older[j%len(c.older)], *newest = *newest, int32(j+1)
	return c.before(j, j)
}

// before returns the candidate for j that comes after i in the chain, or -1.
func (c *seedChains) before(i, j int) int {
	if older := int(c.older[i%len(c.older)]) - 1; j-older <= maxDistanceHalves {
		return older
	}
	return -1
}
