package echo

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

const (
	// sentenceReach bounds how much of a sentence is read on each side of a place.
	sentenceReach = 24
	// parallelPairs is how many more pairs of words two sentences must share to
	// count as built on one pattern. One pair, such as "in the", is chance.
	parallelPairs = 2

	opens = token.SentenceStart | token.BlockStart
)

// startsAfresh reports whether a heading, a table or a list item begins between
// two places. The entries of a list or reference are rightly worded alike.
func (p prose) startsAfresh(i, j int) bool {
	for k := i + 1; k <= j; k++ {
		startsItem := p.flags[k]&token.Item != 0
		startsOtherBlock := p.flags[k]&(token.BlockStart|token.Running) == token.BlockStart
		if p.symbols[k] != token.Barrier && (startsItem || startsOtherBlock) {
			return true
		}
	}
	return false
}

// specifies reports whether a muted block stands between two places, or either
// sentence holds inline code. The same thing must then be said in the same words.
func (p prose) specifies(i, j, length int) bool {
	return slices.Contains(p.symbols[i:j], token.Barrier) ||
		p.quotesCode(p.sentence(i, i+length)) || p.quotesCode(p.sentence(j, j+length))
}

// parallel reports whether the sentences of two places are built on one pattern.
func (p prose) parallel(i, j, length int) bool {
	firstStart, firstEnd := p.sentence(i, i+length)
	secondStart, secondEnd := p.sentence(j, j+length)
	if contrasts(p.symbols[firstStart:i], p.symbols[secondStart:j], p.symbols[i+length:firstEnd], p.symbols[j+length:secondEnd]) {
		return true
	}
	// Two places in one sentence each have what lies between them on one side.
	before := sharedPairs(p.symbols[firstStart:i], p.symbols[max(secondStart, i+length):j])
	after := sharedPairs(p.symbols[i+length:min(firstEnd, j)], p.symbols[j+length:secondEnd])
	return before+after >= parallelPairs
}

// sentence widens [start, end) towards the ends of its sentence.
func (p prose) sentence(start, end int) (from, to int) {
	from, to = start, end
	for from > max(start-sentenceReach, 0) && p.flags[from]&opens == 0 {
		from--
	}
	for to < min(end+sentenceReach, len(p.flags)) && p.flags[to]&opens == 0 {
		to++
	}
	return from, to
}

func (p prose) quotesCode(start, end int) bool { return p.has(token.Literal, start, end) }

// contrasts reports whether two places match again for two words, on one side,
// after a single word that differs: "with positive numbers", "with negative
// numbers". The difference is then the point.
func contrasts(beforeA, beforeB, afterA, afterB []int32) bool {
	a, b := len(beforeA), len(beforeB)
	return min(a, b) >= 3 && slices.Equal(beforeA[a-3:a-1], beforeB[b-3:b-1]) ||
		min(len(afterA), len(afterB)) >= 3 && slices.Equal(afterA[1:3], afterB[1:3])
}

// sharedPairs counts the pairs of neighbours in b that are also in a.
func sharedPairs(a, b []int32) (shared int) {
	for j := 1; j < len(b); j++ {
		for i := 1; i < len(a); i++ {
			if a[i-1] == b[j-1] && a[i] == b[j] {
				shared++
				break
			}
		}
	}
	return shared
}
