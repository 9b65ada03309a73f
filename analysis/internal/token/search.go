package token

import (
	"slices"
	"unicode/utf8"
)

// Words returns the search stream of text: every word, markup included. It has no Flags.
func Words(v *Vocabulary, text string) *Stream {
	s := v.newScanner(text, Format{})
	defer s.release()
	s.allWords(0, len(text))
	stream := s.frozen()
	return &stream
}

func (s *scanner) allWords(i, limit int) {
	text := s.text[:limit]
	for i < len(text) {
		var symbol int32
		var end int
		switch c := text[i]; {
		case isAlnum(c):
			symbol, end = s.asciiWord(i, limit)
		case c < utf8.RuneSelf:
			i++
			continue
		default:
			symbol, end = s.otherWord(i, limit)
		}
		if symbol != Barrier {
			s.Symbols = append(s.Symbols, symbol)
			s.spans = append(s.spans, newSpan(i, end))
		}
		i = end
	}
}

// otherWord reads the word that starts outside ASCII at i. If there is none,
// it returns 0 and the end of the character.
func (s *scanner) otherWord(i, limit int) (symbol int32, end int) {
	kind, symbol, end := wordAt(s.text[:limit], i)
	if kind == wordRune {
		symbol = s.wordSymbol(s.text[i:end])
	}
	return symbol, end
}

// LiveWords is the search stream of a text that is being edited. It always equals [Words] of that text.
type LiveWords struct {
	vocabulary *Vocabulary
	stream     Stream
}

// NewLiveWords reads text.
func NewLiveWords(v *Vocabulary, text string) *LiveWords {
	s := v.newScanner(text, Format{})
	defer s.release()
	s.allWords(0, len(text))
	return &LiveWords{v, Stream{Symbols: slices.Clone(s.Symbols), spans: slices.Clone(s.spans)}}
}

// Stream returns the stream, which Update changes in place.
func (l *LiveWords) Stream() *Stream { return &l.stream }

// Update takes the new text, in which [start, newEnd) has replaced the old bytes [start, oldEnd).
func (l *LiveWords) Update(text string, start, oldEnd, newEnd int) Splice {
	shift := newEnd - oldEnd
	for start > 0 && !separates(text[start-1]) {
		start--
	}
	for newEnd < len(text) && !separates(text[newEnd]) {
		newEnd++
	}
	s := l.vocabulary.newScanner(text, Format{})
	defer s.release()
	s.allWords(start, newEnd)
	return l.stream.replace(l.stream.Search(start), l.stream.Search(newEnd-shift), &s.Stream, shift)
}

// separates reports whether no word can hold or cross the byte c.
func separates(c byte) bool { return c < utf8.RuneSelf && !isAlnum(c) && c != '\'' }
