package echo

import (
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

const (
	// speechReach bounds how many tokens of a paragraph are read on each side of a place.
	speechReach = 300
	// leadBytes is how far outside a paragraph's words its marks may stand.
	leadBytes = 8

	// Reach is how many tokens from its start a place of an echo ends at most, or Quoted reads.
	Reach = speechReach + maxLength

	doubleMarks = `"“”„«»「」『』`
	singleMarks = "'‘’‚‹›"
	// These open a quotation even with no space before them, or with one after them.
	openingMarks = "“„«「『"
)

// Quoted reports whether token i of text is in speech or a quotation. People take
// up each other's words and insist on their own, and a source cannot be reworded.
func Quoted(whole token.Text, s *token.Stream, i int) bool {
	first := paragraphStart(s.Flags, i)
	word, _ := s.Span(first)
	end, _ := s.Span(i)
	text, start := withNeighbours(whole, max(word-leadBytes, 0), end)
	word, length := start+min(word, leadBytes), start+end-max(word-leadBytes, 0)
	start += strings.LastIndexByte(text[start:word], '\n') + 1
	if s.Flags[first]&token.BlockStart != 0 && strings.ContainsAny(text[start:word], "—―") {
		return true // French and Spanish open speech with a dash
	}
	var double, single bool
	start += firstOpener(text[start:length])
	for offset, r := range text[start:length] {
		switch m := markAt(text, start+offset, r); {
		case m.double:
			double, single = m.opens(double), false
		case m.single:
			single = m.opens(single)
		}
	}
	// Speech in double marks may run on into the next paragraph, but a lone single mark is an elision: '90s.
	return double || single && closesSingle(whole, end, paragraphEnd(whole, s, i))
}

// withNeighbours returns bytes [start, end) of a text with the characters on either side, and where they start in that.
func withNeighbours(whole token.Text, start, end int) (text string, at int) {
	at = min(start, utf8.UTFMax)
	return whole.Slice(start-at, min(end+utf8.UTFMax, whole.Len())), at
}

// paragraphStart returns the first token of the block that holds token i, or the furthest in reach.
func paragraphStart(flags []token.Flag, i int) int {
	const blockStarts = uint64(token.BlockStart) * 0x0101010101010101 // of eight tokens at once
	limit := max(i-speechReach, 0)
	for i-8 >= limit && binary.LittleEndian.Uint64(flags[i-7:])&blockStarts == 0 {
		i -= 8
	}
	for i > limit && flags[i]&token.BlockStart == 0 {
		i--
	}
	return i
}

func paragraphEnd(text token.Text, s *token.Stream, i int) int {
	last := i
	for last+1 < min(i+speechReach, len(s.Flags)) && s.Flags[last+1]&token.BlockStart == 0 && s.Symbols[last+1] != token.Barrier {
		last++
	}
	_, end := s.Span(last)
	marks, _, _ := strings.Cut(text.Slice(end, min(end+leadBytes, text.Len())), "\n")
	return end + len(marks)
}

// closesSingle reports whether the first single mark in text[start:end] closes a quotation.
func closesSingle(whole token.Text, start, end int) bool {
	text, at := withNeighbours(whole, start, end)
	for offset, r := range text[at : at+end-start] {
		if m := markAt(text, at+offset, r); m.single {
			return !m.opens(true)
		}
	}
	return false
}

// firstOpener skips, much faster than decoding would, bytes that cannot open a quotation.
func firstOpener(text string) int {
	for _, lead := range []byte{'"', "«"[0], "“"[0], "「"[0]} {
		if at := strings.IndexByte(text, lead); at >= 0 {
			text = text[:at]
		}
	}
	for at := 0; ; at++ {
		next := strings.IndexByte(text[at:], '\'')
		if next < 0 {
			return len(text)
		}
		at += next
		if previous, _ := utf8.DecodeLastRuneInString(text[:at]); !unicode.IsLetter(previous) {
			return at
		}
	}
}

// A mark is a quotation mark between its neighbours. For any other character it is zero.
type mark struct {
	previous, shape, next rune
	double, single        bool
}

func markAt(text string, at int, r rune) (m mark) {
	if r < utf8.RuneSelf && r != '"' && r != '\'' || unicode.IsLetter(r) || !strings.ContainsRune(doubleMarks+singleMarks, r) {
		return m
	}
	m.previous, m.shape = ' ', r
	if at > 0 {
		m.previous, _ = utf8.DecodeLastRuneInString(text[:at])
	}
	m.next, _ = utf8.DecodeRuneInString(text[at+utf8.RuneLen(r):])
	m.double = strings.ContainsRune(doubleMarks, r)
	m.single = !m.double && (!unicode.IsLetter(m.previous) || !unicode.IsLetter(m.next)) // else an apostrophe
	return m
}

// opens reports whether a quotation is open after m, given whether one was before it.
// Languages disagree on the shapes, so the side on which m touches a word counts for more.
func (m mark) opens(inside bool) bool {
	if inside {
		return unicode.IsSpace(m.previous) && (unicode.IsLetter(m.next) || unicode.IsDigit(m.next))
	}
	leads := !unicode.IsSpace(m.next) && !strings.ContainsRune(")]>/,;:!?", m.next)
	free := unicode.IsSpace(m.previous) || strings.ContainsRune("([>*_-–—\uFEFF", m.previous)
	return free && leads && m.shape != '’' || strings.ContainsRune(openingMarks, m.shape)
}
