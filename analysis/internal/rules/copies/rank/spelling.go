package rank

import (
	"slices"
	"unicode/utf8"
)

// misspelt is the chance that a word of here is a word of there, mistyped.
func (c *comparison) misspelt(here, there Stretch) (chance float64) {
	const mostWords = 3
	if here.size() > mostWords || there.size() > mostWords {
		return 0
	}
	for i := range here.size() {
		for j := range there.size() {
			chance = max(chance, c.mistyped(here.word(i), there.word(j)))
		}
	}
	return chance
}

// mistyped goes by how often the workspace has each of two like words: a typing error is seldom made twice.
func (c *comparison) mistyped(word, right Stretch) float64 {
	const (
		shortest = 4 // letters; of shorter words, too many are one letter apart
		long     = 8 // letters, which may hold two errors
	)
	seen, seenRight := c.usage.of(word), c.usage.of(right)
	if seen > seenRight || seen > 2 && 50*seen > seenRight {
		return 0
	}
	a, b := c.usage.spelling(word), c.usage.spelling(right)
	letters := utf8.RuneCountInString(b)
	// Few slip on a first letter, while many words that are meant differ just there: "encode", "decode".
	if letters < shortest || a == "" || a[0] != b[0] || inflected(a, b) {
		return 0
	}
	switch edits := editsApart([]rune(a), []rune(b), 2); {
	case edits == 0 || edits > 2 || edits == 2 && (letters < long || seen > 1 || seen == seenRight):
		return 0
	case word.isCode() || right.isCode() || word.isNumber():
		return 0
	case seen > 2 && letters < long:
		return 0
	case seen > 2 || edits == 2:
		return 0.75
	case seenRight >= 3*seen:
		return 0.95
	case letters > shortest:
		return 0.6 // too little text to tell which is right
	}
	return 0
}

// editsApart returns how many letters must be added, dropped, replaced or swapped
// with the next to make a into b, or limit+1 if that is more than limit.
func editsApart(a, b []rune, limit int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 {
		return min(len(a)+len(b), limit+1)
	}
	if limit == 0 {
		return 1
	}
	rest := min(editsApart(a[1:], b, limit-1), editsApart(a, b[1:], limit-1), editsApart(a[1:], b[1:], limit-1))
	if len(a) > 1 && len(b) > 1 && slices.Equal(a[:2], []rune{b[1], b[0]}) {
		rest = min(rest, editsApart(a[2:], b[2:], limit-1))
	}
	return 1 + rest
}
