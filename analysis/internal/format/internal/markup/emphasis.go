package markup

import (
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Emphasis follows the marks "*", "_", "~" and "#" through one paragraph.
type Emphasis struct {
	// InWord reports whether a run of n marks can start or end emphasis within a word. If it is nil, none can.
	InWord func(s *scan.Scanner, mark byte, n int) bool

	open [4]int // how many of each mark
}

// Read reads a run of marks. It is invisible if it closes an earlier run, or a later one can close it.
func (e *Emphasis) Read(s *scan.Scanner, i, limit int) int {
	c, end := s.Text[i], s.RunEnd(i, limit)
	before, _ := utf8.DecodeLastRuneInString(s.Text[s.Start:i])
	after, _ := utf8.DecodeRuneInString(s.Text[end:limit])
	opens := end < limit && !ascii.IsSpace(s.Text[end])
	closes := i > s.Start && !ascii.IsSpace(s.Text[i-1])
	wordBefore, wordAfter := token.KindOf(before) == token.WordRune, token.KindOf(after) == token.WordRune
	if e.InWord == nil || !e.InWord(s, c, end-i) {
		opens, closes = opens && !wordBefore, closes && !wordAfter
	}
	count := &e.open[strings.IndexByte("*_~#", c)]
	switch {
	case closes && *count > 0 && (wordBefore || !wordAfter):
		*count = max(*count-(end-i), 0)
	case opens && (wordAfter || !wordBefore) && canClose(s, s.Text[i:i+1], end, limit, wordBefore):
		*count += end - i
	default:
		s.Separate()
		return end
	}
	return s.Hide(i, end)
}

// canClose reports whether a later mark can end the emphasis that opens before from.
// Within a word, where a mistake would join two words, the very next mark must do so.
func canClose(s *scan.Scanner, mark string, from, limit int, inWord bool) bool {
	i := s.Find(mark, from, limit)
	return i >= 0 && (!inWord || !ascii.IsSpace(s.Text[i-1]) && s.Text[i-1] != '\\')
}
