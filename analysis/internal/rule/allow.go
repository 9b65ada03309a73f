package rule

import (
	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/index/trie"
)

// An AllowList holds the phrases that may repeat. A nil one is empty.
type AllowList struct {
	phrases *trie.Trie
	longest int
}

// NewAllowList returns the list of phrases.
func NewAllowList(vocabulary *token.Vocabulary, phrases []string) *AllowList {
	var list AllowList
	var builder trie.Builder
	for _, phrase := range phrases {
		if words := token.Words(vocabulary, phrase).Symbols; len(words) > 0 {
			builder.Add(words, 0)
			list.longest = max(list.longest, len(words))
		}
	}
	if list.longest == 0 {
		return nil
	}
	list.phrases = builder.Freeze()
	return &list
}

// Excuses reports whether allowed phrases take up so much of symbols[start:end]
// that fewer than minimum words are left.
func (l *AllowList) Excuses(symbols []int32, start, end, minimum int) bool {
	if l == nil {
		return false
	}
	left, coveredTo, met := 0, 0, false
	for i := max(0, start-l.longest); i < end && left < minimum*align.Word; i++ {
		if length, _, ok := l.phrases.LongestPrefix(symbols[i:]); ok {
			coveredTo = max(coveredTo, i+length)
		}
		if i >= start && i >= coveredTo {
			left += align.WeightOf(symbols[i])
		} else if i >= start {
			met = true
		}
	}
	return met && left < minimum*align.Word
}

// Longest returns the number of words in the longest phrase.
func (l *AllowList) Longest() int {
	if l == nil {
		return 0
	}
	return l.longest
}
