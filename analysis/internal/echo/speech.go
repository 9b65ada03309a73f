package echo

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

const (
	// speechReach bounds how many tokens of a paragraph are read for an opening mark.
	speechReach = 300
	// leadBytes is how far before a paragraph's first word its marks may stand.
	leadBytes = 8

	openingMarks = "“„«「『‘‚‹"
	closingMarks = `"”»」』›`
	singleMarks  = "'‘’‚‹›"
	quoteMarks   = openingMarks + closingMarks + "'’"
)

// Quoted reports whether token i of text is in speech or a quotation. People take
// up each other's words and insist on their own, and a source cannot be reworded.
func Quoted(text string, s *token.Stream, i int) bool {
	first := i
	for first > max(i-speechReach, 0) && s.Flags[first]&token.BlockStart == 0 {
		first--
	}
	word, _ := s.Span(first)
	end, _ := s.Span(i)
	start := max(word-leadBytes, 0)
	start += strings.LastIndexByte(text[start:word], '\n') + 1
	if s.Flags[first]&token.BlockStart != 0 && strings.ContainsAny(text[start:word], "—―") {
		return true // French and Spanish open speech with a dash
	}
	var double, single bool
	start += firstOpener(text[start:end])
	for offset, mark := range text[start:end] {
		if mark < utf8.RuneSelf && mark != '"' && mark != '\'' || unicode.IsLetter(mark) {
			continue
		}
		at := start + offset
		switch opens, quotes := facing(text[:at], mark, text[at:]); {
		case !quotes:
		case strings.ContainsRune(singleMarks, mark):
			single = opens
		default:
			double, single = opens, false
		}
	}
	return double || single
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

// facing says whether the mark that starts rest opens or closes a quotation, if it does either.
// Languages disagree on the shapes, so the side on which it touches a word comes first.
func facing(before string, mark rune, rest string) (opens, quotes bool) {
	if !strings.ContainsRune(quoteMarks, mark) {
		return false, false
	}
	previous, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(rest[utf8.RuneLen(mark):])
	freeBefore := before == "" || unicode.IsSpace(previous) || strings.ContainsRune("([>-–—", previous)
	freeAfter := unicode.IsSpace(next) || strings.ContainsRune(")]<-–—.,;:!?", next)
	if freeBefore != freeAfter {
		return freeBefore, true
	}
	opens = strings.ContainsRune(openingMarks, mark)
	return opens, opens || strings.ContainsRune(closingMarks, mark) // else an apostrophe
}
