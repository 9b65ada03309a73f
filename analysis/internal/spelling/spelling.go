// Package spelling turns the words of a query, which may be mistyped or
// unfinished, into the symbols of the vocabulary that they may stand for.
package spelling

import (
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/index/trie"
)

// A Speller keeps a vocabulary in tries, which it builds when first needed.
// It is safe for concurrent use.
type Speller struct {
	vocabulary *token.Vocabulary

	mu sync.Mutex // covers the tries
	// Typing adds words all the time, so the newest have a small trie of their own.
	bulk, recent dictionary
}

// A dictionary holds the words up to, but not including, the symbol end.
type dictionary struct {
	words *trie.Trie
	end   int
}

// New returns a Speller for vocabulary, which may go on growing.
func New(vocabulary *token.Vocabulary) *Speller { return &Speller{vocabulary: vocabulary} }

func (s *Speller) tries() [2]*trie.Trie {
	const maxRecent = 4096
	s.mu.Lock()
	defer s.mu.Unlock()
	end := s.vocabulary.Len()
	if s.bulk.words == nil || end-s.bulk.end > maxRecent {
		s.bulk, s.recent = s.freeze(0, end), dictionary{}
	}
	if s.recent.words == nil || s.recent.end != end {
		s.recent = s.freeze(s.bulk.end, end)
	}
	return [2]*trie.Trie{s.bulk.words, s.recent.words}
}

func (s *Speller) freeze(start, end int) dictionary {
	const longest = 256 // bytes; what is longer is data, and is only found as written
	var builder trie.Builder
	for symbol, word := range s.vocabulary.Words() {
		if start <= int(symbol) && int(symbol) < end && len(word) <= longest {
			builder.Add([]rune(word), symbol)
		}
	}
	return dictionary{builder.Freeze(), end}
}

// Starting returns the words that start with prefix, each with no typos.
func (s *Speller) Starting(prefix string) map[int32]int {
	found := map[int32]int{}
	for _, words := range s.tries() {
		for _, symbol := range words.WithPrefix([]rune(token.Fold(prefix))) {
			found[symbol] = 0
		}
	}
	return found
}

// A Pattern matches the words Fixed, and then one word for each choice.
type Pattern struct {
	Fixed   []int32
	choices []choice
	typos   int
}

// A choice gives the typos that each word costs.
type choice struct {
	costs map[int32]int
	// half says that the word is a single character, which any other replaces by one typo.
	half bool
}

// Pattern returns what words match, given so many typos in all of them together
// and, if prefix is set, a last word that may be unfinished. It reports false
// if nothing can match.
func (s *Speller) Pattern(words []string, typos int, prefix bool) (Pattern, bool) {
	p := Pattern{typos: typos}
	for i, word := range words {
		symbol, known := s.vocabulary.Lookup(word)
		c := choice{costs: map[int32]int{}, half: known && token.Half(symbol)}
		unfinished := prefix && i == len(words)-1 && !c.half
		switch {
		case unfinished:
			c.costs = s.Starting(word)
		case typos == 0 && known:
			p.Fixed = append(p.Fixed, symbol)
			continue
		}
		if typos > 0 {
			s.addNear(c.costs, word, typos)
		}
		if known {
			c.costs[symbol] = 0
		}
		if len(c.costs) == 0 {
			return Pattern{}, false
		}
		p.choices = append(p.choices, c)
	}
	return p, true
}

func (s *Speller) addNear(costs map[int32]int, word string, typos int) {
	for _, words := range s.tries() {
		for m := range words.Within([]rune(token.Fold(word)), typos) {
			if _, free := costs[m.Value]; !free {
				costs[m.Value] = m.Distance
			}
		}
	}
}

// Len returns how many words p matches.
func (p Pattern) Len() int { return len(p.Fixed) + len(p.choices) }

// Continues reports whether the choices match after the fixed words, which are at text[at:].
func (p Pattern) Continues(text []int32, at int) bool {
	if at+p.Len() > len(text) {
		return false
	}
	rest, left := text[at+len(p.Fixed):], p.typos
	for i := 0; i < len(p.choices); i++ {
		cost, ok := p.choices[i].costs[rest[i]]
		switch {
		case ok:
		case !p.choices[i].half || !token.Half(rest[i]):
			return false
		case p.swapped(rest, i):
			cost, i = 1, i+1
		default:
			cost = 1
		}
		if left -= cost; left < 0 {
			return false
		}
	}
	return true
}

// swapped reports whether the characters at i and after it match their choices crosswise.
func (p Pattern) swapped(text []int32, i int) bool {
	if i+1 == len(p.choices) || !p.choices[i+1].half || !token.Half(text[i+1]) {
		return false
	}
	_, first := p.choices[i].costs[text[i+1]]
	_, second := p.choices[i+1].costs[text[i]]
	return first && second
}

// Scan calls found with each start of p in text, in order.
func (p Pattern) Scan(text []int32, found func(at int)) {
	try := func(at int) {
		if p.Continues(text, at) {
			found(at)
		}
	}
	if len(p.Fixed) > 0 {
		corpus.Scan(text, p.Fixed, try)
		return
	}
	for at := range text {
		try(at)
	}
}
