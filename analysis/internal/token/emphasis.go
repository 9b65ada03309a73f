package token

import (
	"strings"
	"unicode/utf8"
)

// emphases counts the open marks of each kind.
type emphases [4]int

// emphasis reads a run of marks. It is invisible if it closes an earlier run, or a later one can close it.
func (s *scanner) emphasis(i, limit int, open *emphases) int {
	c, end := s.text[i], s.runEnd(i, limit)
	before, _ := utf8.DecodeLastRuneInString(s.text[s.start:i])
	after, _ := utf8.DecodeRuneInString(s.text[end:limit])
	opens := end < limit && !isSpace(s.text[end])
	closes := i > s.start && !isSpace(s.text[i-1])
	wordBefore, wordAfter := kindOf(before) == wordRune, kindOf(after) == wordRune
	if !s.marksPartOfWord(c, end-i) {
		opens, closes = opens && !wordBefore, closes && !wordAfter
	}
	count := &open[strings.IndexByte("*_~#", c)]
	switch {
	case closes && *count > 0 && (wordBefore || !wordAfter):
		*count = max(*count-(end-i), 0)
	case opens && (wordAfter || !wordBefore) && s.canClose(s.text[i:i+1], end, limit, wordBefore):
		*count += end - i
	default:
		s.part()
		return end
	}
	return s.hide(i, end)
}

// canClose reports whether a later mark can end the emphasis that opens before from.
// Within a word, where a mistake would join two words, the very next mark must do so.
func (s *scanner) canClose(mark string, from, limit int, inWord bool) bool {
	i := s.find(mark, from, limit)
	return i >= 0 && (!inWord || !isSpace(s.text[i-1]) && s.text[i-1] != '\\')
}

// marksPartOfWord reports whether a run of n marks can start or end emphasis within a word.
func (s *scanner) marksPartOfWord(mark byte, n int) bool {
	switch s.format.kind {
	case restKind:
		return false
	case asciidocKind:
		return n > 1 && (mark != '_' || !s.format.guessed)
	}
	return mark == '*' || mark == '~' && n > 1
}
