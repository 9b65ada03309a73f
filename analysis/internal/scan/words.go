package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// MarkupBytes gives each byte its class within a paragraph.
type MarkupBytes [256]byteClass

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

// NewMarkupBytes returns the classes in which the given bytes may start markup.
func NewMarkupBytes(markup string) *MarkupBytes {
	var x MarkupBytes
	for c := range x {
		switch b := byte(c); {
		case strings.IndexByte(markup, b) >= 0:
			x[c] = markupByte
		case b >= utf8.RuneSelf:
			x[c] = highByte
		case ascii.IsAlnum(b):
			x[c] = alnumByte
		case ascii.IsSpace(b):
			x[c] = spaceByte
		case b == '.' || b == '!' || b == '?':
			x[c] = stopByte
		case b == ':':
			x[c] = colonByte
		}
	}
	return &x
}

// NoMarkup is for text in which no byte starts markup.
var NoMarkup = NewMarkupBytes("")

// Words emits the words from i on, and drops URLs. It returns the offset of the first markup byte, or limit.
func (s *Scanner) Words(i, limit int, x *MarkupBytes) int {
	if i == s.continuation.at && i > 0 {
		i = s.continueWord(i, limit)
	}
	text := s.Text[:limit]
	for i < len(text) {
		switch x[text[i]] {
		case alnumByte:
			symbol, end := s.tokens.ASCIIWord(i, limit)
			s.tokens.Append(symbol, i, end, s.carried.pending|s.Style|capital(text[i]))
			s.carried.pending = token.Joined
			if i = end; i < len(text) && text[i] == ' ' {
				i++
			}
		case spaceByte:
			i++
		case punctuationByte:
			s.Separate()
			i++
		case stopByte, colonByte:
			i = s.Punctuation(i, limit)
		case highByte:
			i = s.beyondASCII(i, limit)
		default:
			return i
		}
	}
	return i
}

// capital returns Capital or 0 for an ASCII letter or digit. Of those, only capitals lack the bit 0x20.
func capital(c byte) token.Flag { return (^c >> 5 & 1) * token.Capital }

// Punctuation reads the byte at i as a visible mark, which may end a sentence or show that a URL has begun.
func (s *Scanner) Punctuation(i, limit int) int {
	s.Separate()
	switch c, next := s.Text[i], s.At(i+1); {
	case c == ':' && next == '/' && s.At(i+2) == '/',
		c == ':' && s.follows(i, "mailto") && ascii.IsAlnum(next),
		c == '.' && ascii.IsAlnum(next) && s.follows(i, "www"):
		if s.TouchesWord(i) {
			s.Retract(s.Count() - 1)
			return urlEnd(s.Text[:limit], i)
		}
	case (c == '.' || c == '!' || c == '?') && !ascii.IsAlnum(next) && s.Style&token.Literal == 0:
		s.carried.pending |= token.SentenceStart
	}
	return i + 1
}

// follows reports whether the last token is word, and ends at i.
func (s *Scanner) follows(i int, word string) bool {
	return i-len(word) >= s.Start && s.Text[i-len(word):i] == word && s.TouchesWord(i) &&
		s.tokens.Spans[len(s.tokens.Spans)-1].Start() == i-len(word)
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
		if depth < 0 || r <= ' ' || strings.ContainsRune("<>\"`[]{}|\\", r) ||
			r >= utf8.RuneSelf && token.KindOf(r) != token.WordRune {
			break
		}
		i += size
	}
	for i > start && strings.IndexByte(".,;:!?*_~'", text[i-1]) >= 0 {
		i--
	}
	return i
}

func (s *Scanner) beyondASCII(i, limit int) int {
	symbol, end := s.tokens.OtherWord(i, limit)
	if symbol != token.Barrier {
		s.tokens.Append(symbol, i, end, s.carried.pending|s.Style)
		s.carried.pending = token.Joined
		return end
	}
	if s.Text[i:end] == token.SoftHyphen {
		if s.Hide(i, end); s.continuation.at == end {
			return s.continueWord(end, limit)
		}
		return end
	}
	r, _ := utf8.DecodeRuneInString(s.Text[i:end])
	s.mark(r)
	return end
}

// mark takes note of a visible character that is no part of a word.
func (s *Scanner) mark(r rune) {
	if strings.ContainsRune(".!?。！？…", r) {
		s.carried.pending |= token.SentenceStart
	}
	if !unicode.IsSpace(r) {
		s.Separate()
	}
}

// InlineCode emits text[from:to] as inline code, which is delimited by the rest of text[start:end].
func (s *Scanner) InlineCode(start, from, to, end int) int {
	style := s.Style
	s.Style = token.Literal
	s.Separate()
	s.Hide(start, from)
	s.Words(from, to, NoMarkup)
	s.Hide(to, end)
	s.Separate()
	s.Style = style
	return end
}
