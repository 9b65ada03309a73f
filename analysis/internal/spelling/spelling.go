// Package spelling turns the words of a query, which may be mistyped or
// unfinished, into the symbols of the vocabulary that they may stand for.
package spelling

import (
	"sync"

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

// longestWord is in bytes. What is longer is data, and is only found as written.
const longestWord = 256

func (s *Speller) freeze(start, end int) dictionary {
	var builder trie.Builder
	for symbol, word := range s.vocabulary.Words() {
		if start <= int(symbol) && int(symbol) < end && len(word) <= longestWord {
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
