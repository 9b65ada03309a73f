package token

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A syntax gives each byte its class within a paragraph.
type syntax [256]byteClass

type byteClass uint8

const (
	punctuationByte byteClass = iota
	spaceByte
	alnumByte
	stopByte
	colonByte
	highByte
	markupByte
)

// newSyntax returns the syntax in which the given bytes may start markup.
func newSyntax(markup string) *syntax {
	var x syntax
	for c := range x {
		switch b := byte(c); {
		case strings.IndexByte(markup, b) >= 0:
			x[c] = markupByte
		case b >= utf8.RuneSelf:
			x[c] = highByte
		case isAlnum(b):
			x[c] = alnumByte
		case isSpace(b):
			x[c] = spaceByte
		case b == '.' || b == '!' || b == '?':
			x[c] = stopByte
		case b == ':':
			x[c] = colonByte
		}
	}
	return &x
}

var noMarkup = newSyntax("")

// words emits the words from i on, and drops URLs. It returns the offset of the first markup byte, or limit.
func (s *scanner) words(i, limit int, x *syntax) int {
	if i == s.glue.at && i > 0 {
		i = s.continueWord(i, limit)
	}
	text := s.text[:limit]
	for i < len(text) {
		switch x[text[i]] {
		case alnumByte:
			symbol, end := s.asciiWord(i, limit)
			s.emit(symbol, i, end, s.state.pending|s.style|capital(text[i]))
			s.state.pending = Joined
			if i = end; i < len(text) && text[i] == ' ' {
				i++
			}
		case spaceByte:
			i++
		case punctuationByte:
			s.part()
			i++
		case stopByte, colonByte:
			i = s.punctuation(i, limit)
		case highByte:
			i = s.beyondASCII(i, limit)
		default:
			return i
		}
	}
	return i
}

// capital returns Capital or 0 for an ASCII letter or digit. Of those, only capitals lack the bit 0x20.
func capital(c byte) Flag { return (^c >> 5 & 1) * Capital }

// punctuation reads the byte at i as a visible mark, which may end a sentence or show that a URL has begun.
func (s *scanner) punctuation(i, limit int) int {
	s.part()
	switch c, next := s.text[i], s.at(i+1); {
	case c == ':' && next == '/' && s.at(i+2) == '/',
		c == ':' && s.follows(i, "mailto") && isAlnum(next),
		c == '.' && isAlnum(next) && s.follows(i, "www"):
		if s.touchesWord(i) {
			s.retract(len(s.Symbols) - 1)
			return urlEnd(s.text[:limit], i)
		}
	case (c == '.' || c == '!' || c == '?') && !isAlnum(next) && s.style&Literal == 0:
		s.state.pending |= SentenceStart
	}
	return i + 1
}

// follows reports whether the last token is word, and ends at i.
func (s *scanner) follows(i int, word string) bool {
	return i-len(word) >= s.start && s.text[i-len(word):i] == word && s.touchesWord(i) && s.spans[len(s.spans)-1].start() == i-len(word)
}

// urlEnd returns the end of the URL that goes on at text[i], without the punctuation that follows it.
func urlEnd(text string, i int) int {
	start, depth := i+1, 0
	for i = start; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth < 0 || r <= ' ' || strings.ContainsRune("<>\"`[]{}|\\", r) || r >= utf8.RuneSelf && kindOf(r) != wordRune {
			break
		}
		i += size
	}
	for i > start && strings.IndexByte(".,;:!?*_~'", text[i-1]) >= 0 {
		i--
	}
	return i
}

func (s *scanner) beyondASCII(i, limit int) int {
	symbol, end := s.otherWord(i, limit)
	if symbol != Barrier {
		s.emit(symbol, i, end, s.state.pending|s.style)
		s.state.pending = Joined
		return end
	}
	r, _ := utf8.DecodeRuneInString(s.text[i:end])
	s.mark(r)
	return end
}

// mark takes note of a visible character that is no part of a word.
func (s *scanner) mark(r rune) {
	if strings.ContainsRune(".!?。！？…", r) {
		s.state.pending |= SentenceStart
	}
	if !unicode.IsSpace(r) {
		s.part()
	}
}

// literal emits text[from:to] as inline code, which is delimited by the rest of text[start:end].
func (s *scanner) literal(start, from, to, end int) int {
	style := s.style
	s.style = Literal
	s.part()
	s.hide(start, from)
	s.words(from, to, noMarkup)
	s.hide(to, end)
	s.part()
	s.style = style
	return end
}

// quoteMarks reads a '>'. At the start of a line it only marks a quotation, through which a sentence runs on.
func (s *scanner) quoteMarks(i, limit int) int {
	before := i
	for before > s.start && isBlank(s.text[before-1]) {
		before--
	}
	if s.at(before-1) != '\n' {
		s.part()
		return i + 1
	}
	for i < limit && (s.text[i] == '>' || isBlank(s.text[i])) {
		i++
	}
	return i
}

// backslash reads a backslash, which makes the punctuation after it plain.
func (s *scanner) backslash(i, limit int) int {
	if next := s.at(i + 1); i+1 < limit && next < utf8.RuneSelf && !isAlnum(next) && !isSpace(next) {
		return s.escaped(i, i+2, s.text[i+1:i+2])
	}
	s.part()
	return i + 1
}
