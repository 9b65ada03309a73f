package token

import (
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// wordStarts stands for the spans of a search stream. That has every word of its text, so
// the words after a known start can be read again, for an eighth of the memory of packedSpans.
type wordStarts struct {
	text   string
	starts []uint32 // of every wordGroup-th word
}

const wordGroup = 16

func newWordStarts(text string, spans []Span) *wordStarts {
	w := &wordStarts{text, make([]uint32, (len(spans)+wordGroup-1)/wordGroup)}
	for i := range w.starts {
		w.starts[i] = uint32(spans[i*wordGroup].Start())
	}
	return w
}

func (w *wordStarts) at(i int) (start, end int) {
	end = int(w.starts[i/wordGroup])
	for range i%wordGroup + 1 {
		start, end = nextWord(w.text, end)
	}
	return start, end
}

// nextWord returns the first word from i on. There must be one.
func nextWord(text string, i int) (start, end int) {
	for {
		switch c := text[i]; {
		case ascii.IsAlnum(c):
			return i, WordEnd(text, i)
		case c < utf8.RuneSelf:
			i++
		default:
			kind, _, end := WordAt(text, i)
			if kind != OtherRune {
				return i, end
			}
			i = end
		}
	}
}
