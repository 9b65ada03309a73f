package search

import (
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/spelling"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// The indexes hold the words as written. A match that only a reader sees passes through some [token.Seen],
// and those are few, so it is looked for around each of them.

// An excerpt is some words of a text as a reader sees them.
type excerpt struct {
	symbols []int32
	// origins has for each the index of its word, or for a joined word the complement of the index of its Seen.
	origins []int
}

// read fills e with at most limit words, of those that start in [from, to). next is the first Seen after from.
func (e *excerpt) read(words *token.Stream, from, to, next, limit int) {
	e.symbols, e.origins = e.symbols[:0], e.origins[:0]
	for i := from; i < to && len(e.symbols) < limit; {
		symbol, origin := words.Symbols[i], i
		if i++; next < len(words.Seen) && int(words.Seen[next].From) < i {
			symbol, origin, i = words.Seen[next].Symbol, ^next, int(words.Seen[next].To)
			next++
		}
		if symbol != token.Barrier {
			e.symbols, e.origins = append(e.symbols, symbol), append(e.origins, origin)
		}
	}
}

// place returns where the words [start, end) of e stand in t.
func (e *excerpt) place(t target, start, end int) text.Place {
	span := func(i int) (start, end int) {
		if origin := e.origins[i]; origin < 0 {
			return t.words.SeenSpan(t.words.Seen[^origin])
		}
		return t.words.Span(e.origins[i])
	}
	from, _ := span(start)
	_, to := span(end - 1)
	return t.text.Place(from, to)
}

// seenMatches returns, in order, the matches of p that the words as written do not have.
// It finds each from the first Seen that it passes through.
func (t target) seenMatches(p spelling.Pattern) (places []text.Place) {
	var e excerpt
	symbols, reach, free := t.words.Symbols, p.Longest(), 0
	for n, seen := range t.words.Seen {
		at := int(seen.From)
		from := max(free, at-reach+1)
		free = int(seen.To)
		if len(p.Fixed) > 0 && seen.Symbol != p.Fixed[0] && !slices.Contains(symbols[from:at], p.Fixed[0]) ||
			from == at && seen.Symbol == token.Barrier {
			continue
		}
		e.read(t.words, from, len(symbols), n, at-from+reach)
		for start := from; start < at || start == at && seen.Symbol != token.Barrier; start++ {
			if end, ok := p.At(e.symbols, start-from); ok && end > at-from {
				if _, written := p.At(symbols, start); !written {
					places = append(places, e.place(t, start-from, end))
				}
			}
		}
	}
	return places
}

// leads is a Bloom filter of the words that lead into a text's Seen: each one's symbol, and the word before it.
// A match through one has such a word, so the filter spares a query the cache misses of most texts.
type leads [8]uint64

func (l *leads) add(symbol int32)      { l[symbol>>6&7] |= 1 << (symbol & 63) }
func (l *leads) has(symbol int32) bool { return l[symbol>>6&7]&(1<<(symbol&63)) != 0 }

func leadsOf(words *token.Stream) (l leads) {
	for _, seen := range words.Seen {
		l.add(seen.Symbol)
		l.add(words.Symbols[max(0, seen.From-1)])
	}
	return l
}

// eachMarkedUp calls use with the texts in which a reader may see a match of p that is not written.
func (x *Index) eachMarkedUp(p spelling.Pattern, use func(id corpus.ID, t target)) {
	varies := p.Longest() > len(p.Fixed)
	for id, leads := range x.markedUp {
		if (varies || slices.ContainsFunc(p.Fixed, leads.has)) && x.open[id] == nil {
			use(id, x.closed[id].target())
		}
	}
	for id := range x.open {
		use(id, x.target(id))
	}
}

// asSeen returns the words [start, end) and their place. If markup lies within one of them, it returns
// them as a reader sees them.
func (t target) asSeen(start, end int) ([]int32, text.Place) {
	first := t.words.SearchSeen(start)
	for _, seen := range t.words.Seen[first:] {
		if int(seen.From) >= end {
			break
		}
		from, to := t.words.SeenSpan(seen)
		// A hyphen at a wrap may as well be that of a compound.
		if seen.Symbol != token.Barrier && !strings.Contains(t.text.Slice(from, to), "\n") {
			var e excerpt
			e.read(t.words, start, end, first, end-start)
			return e.symbols, e.place(t, 0, len(e.symbols))
		}
	}
	return t.words.Symbols[start:end], t.place(start, end)
}

// interleave calls found with the matches that scan finds and with those in seen, all in order.
func interleave(seen []text.Place, scan func(found func(text.Place)), found func(text.Place)) {
	scan(func(p text.Place) {
		for ; len(seen) > 0 && seen[0].Start < p.Start; seen = seen[1:] {
			found(seen[0])
		}
		found(p)
	})
	for _, p := range seen {
		found(p)
	}
}
