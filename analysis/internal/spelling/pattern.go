package spelling

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Pattern matches the words Fixed, and then some variant of each further word of its query.
type Pattern struct {
	Fixed    []int32
	variants [][]variant
	typos    int
}

// A variant matches some words of the query with words of the text, one for each choice.
// It costs typos on top of what the choices do.
type variant struct {
	words, typos int
	choices      []choice
}

// A choice gives the typos that each word costs. The nil choice takes any
// character of a script without spaces, for free.
type choice map[int32]int

func (c choice) cost(symbol int32) (typos int, ok bool) {
	if c == nil {
		return 0, token.Half(symbol)
	}
	typos, ok = c[symbol]
	return typos, ok
}

// End returns where p ends in text, given that its fixed words are at start.
// Of several ends it takes the one with the fewest typos.
func (p Pattern) End(text []int32, start int) (end int, ok bool) {
	end, unspent := p.match(text, start+len(p.Fixed), 0, p.typos)
	return end, unspent >= 0
}

// At is End for any start.
func (p Pattern) At(text []int32, start int) (end int, ok bool) {
	if len(text)-start < len(p.Fixed) || !slices.Equal(text[start:start+len(p.Fixed)], p.Fixed) {
		return 0, false
	}
	return p.End(text, start)
}

// Longest returns the most words that a match can have.
func (p Pattern) Longest() int { return len(p.Fixed) + len(p.variants) + p.typos }

// match reads the query from word on at text[at:]. It returns the most typos
// that can be left over, which is negative if the allowed ones are too few.
func (p Pattern) match(text []int32, at, word, allowed int) (end, unspent int) {
	if word == len(p.variants) {
		return at, allowed
	}
	unspent = -1
	for _, r := range p.variants[word] {
		left := r.spend(text[at:], allowed)
		if left <= unspent {
			continue
		}
		if e, s := p.match(text, at+len(r.choices), word+r.words, left); s > unspent {
			end, unspent = e, s
		}
	}
	return end, unspent
}

// spend returns the typos left after r has matched the start of text, or a negative number.
func (r variant) spend(text []int32, allowed int) int {
	if allowed -= r.typos; allowed < 0 || len(text) < len(r.choices) {
		return -1
	}
	for i, c := range r.choices {
		typos, ok := c.cost(text[i])
		if allowed -= typos; !ok || allowed < 0 {
			return -1
		}
	}
	return allowed
}

// Scan calls found with each match of p in text, in order.
func (p Pattern) Scan(text []int32, found func(start, end int)) {
	try := func(start int) {
		if end, ok := p.End(text, start); ok {
			found(start, end)
		}
	}
	if len(p.Fixed) > 0 {
		corpus.Scan(text, p.Fixed, try)
		return
	}
	for start := range text {
		try(start)
	}
}
