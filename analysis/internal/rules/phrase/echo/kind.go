package echo

import "github.com/refrain-lsp/refrain/analysis/internal/token"

// A kind says what came again, as far as the tokens near it can tell. The later
// a kind is listed, the likelier it is that the writer would change it.
type kind uint8

const (
	meant       kind = iota // the surroundings show that the writer wanted it
	wording                 // words about the subject, which a story varies and a manual must not
	stockPhrase             // words that fit any subject: "the vast majority of"
	slip                    // a sentence pasted twice
)

// A shorter sentence may well close several entries that share a paragraph.
const minSentenceHalves = 2 * 6

// kindOf judges the equal phrases at i and j.
func (p prose) kindOf(i, j, length int) kind {
	switch {
	case p.startsAfresh(i, j):
		return meant
	case p.repeatsSentence(i, j, length):
		return slip
	case p.parallel(i, j, length):
		return meant
	case p.isStock(i, i+length) && p.has(opens, i+length, j+1): // within a sentence it is a figure of speech
		return stockPhrase
	case p.specifies(i, j, length):
		return meant
	}
	return wording
}

// repeatsSentence reports whether a paragraph says all of a sentence again.
func (p prose) repeatsSentence(i, j, length int) bool {
	closes := func(start int) bool { return start+length == len(p.flags) || p.flags[start+length]&opens != 0 }
	return p.flags[i]&opens != 0 && p.flags[j]&opens != 0 && (closes(i) || closes(j)) &&
		p.halves(i, i+length) >= minSentenceHalves && !p.has(token.BlockStart, i+1, j+1)
}

// isStock reports whether the tokens [start, end) set a tone, and name nothing.
func (p prose) isStock(start, end int) (stock bool) {
	for _, i := range p.words.stream[start:end] {
		w := p.words.entries[i].word
		if !w.General() {
			return false
		}
		stock = stock || w.Stock()
	}
	return stock
}
