package spelling

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// distance counts insertions, deletions, replacements and swaps, from the full table.
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d[i][j] = min(d[i][j], 1+d[i-2][j-2])
				}
			}
		}
	}
	return d[len(a)][len(b)]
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
