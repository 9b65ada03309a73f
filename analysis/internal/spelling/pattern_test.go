package spelling

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/index/trie"
)

// distance asks a trie of one key, whose own tests hold it to the full table of edits.
func distance(a, b string) int {
	var builder trie.Builder
	builder.Add([]rune(a), 0)
	for m := range builder.Freeze().Within([]rune(b), len(a)+len(b)) {
		return m.Distance
	}
	panic("no key is within the sum of the lengths")
}

// Every match is within the typos allowed. Every stretch is found that is one
// typo away, or has the query's number of words and the typos all inside them.
func TestScanAgreesWithBruteForce(t *testing.T) {
	word := rapid.StringMatching(`[ab]{1,4}`)
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOfN(word, 0, 40).Draw(t, "words")
		query := rapid.SliceOfN(word, 1, 3).Draw(t, "query")
		typos := rapid.IntRange(0, 3).Draw(t, "typos")
		apart := func(start, end int) int {
			return distance(strings.Join(words[start:end], " "), strings.Join(query, " "))
		}

		vocabulary := token.NewVocabulary()
		text := token.Words(vocabulary, strings.Join(words, " ")).Symbols
		found := map[int]bool{}
		if pattern, possible := New(vocabulary).Pattern(query, typos, false); possible {
			pattern.Scan(text, func(start, end int) {
				if found[start] || apart(start, end) > typos {
					t.Fatalf("words %d to %d are %d typos away, or were found twice", start, end, apart(start, end))
				}
				found[start] = true
			})
		}
		for start := range words {
			inside := 0
			for i, word := range words[start:min(len(words), start+len(query)+1)] {
				if i < len(query) {
					inside += distance(word, query[i])
				}
				wanted := apart(start, start+i+1) <= min(typos, 1) || i+1 == len(query) && inside <= typos
				if wanted && !found[start] {
					t.Fatalf("words %d to %d were missed", start, start+i+1)
				}
			}
		}
	})
}
