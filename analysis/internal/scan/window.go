package scan

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A window is the part of a text that a scanner is given after an edit. The text lies in pieces, and to join them
// all would cost more than the rest of a keystroke. A step sees the end of the window as it would an edit there,
// so what it finds holds if it has not looked at the last few lines.
type window struct {
	text  string
	start int  // in the whole text
	trust int  // in the window: a step that reaches this far may have missed something
	last  bool // it goes to the end of the whole text
}

func windowOf(text token.Text, start, end int) window {
	start, end = max(start, 0), min(end, text.Len())
	w := window{text: text.Slice(start, end), start: start, last: end == text.Len()}
	if !w.last {
		w.trust = unaffectedIn(w.text)
	}
	return w
}

// unaffected returns how far steps may have reached, and still not depend on the text from offset on.
func unaffected(text token.Text, offset int) int {
	for size := 256; ; size *= 4 {
		start := max(0, offset-size)
		if reach := unaffectedIn(text.Slice(start, offset)); reach > 0 || start == 0 {
			return start + reach
		}
	}
}

// unaffectedIn is unaffected for the end of text.
func unaffectedIn(text string) int {
	for range lookLines + 1 {
		text = text[:max(strings.LastIndexByte(text, '\n'), 0)]
	}
	return len(text)
}

// move adds by to the offsets of doubles and of suppressions.
func move(doubles []token.Double, ignored []ignore, listings []token.Listing, by int) {
	for i := range listings {
		listings[i].Start += by
		listings[i].End += by
	}
	for i := range doubles {
		d := &doubles[i]
		d.Start, d.End = d.Start+by, d.End+by
		d.CutStart, d.CutEnd = d.CutStart+by, d.CutEnd+by
	}
	for i := range ignored {
		ignored[i].start += by
		ignored[i].end += by
	}
}
