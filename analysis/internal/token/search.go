package token

import (
	"slices"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// Words returns the search stream of text: every word, markup included. It has no Flags.
func Words(v *Vocabulary, text string) *Stream {
	b := v.NewBuilder(text)
	defer b.Release()
	b.allWords(0, len(text))
	stream := b.Stream()
	return &stream
}

func (b *Builder) allWords(i, limit int) {
	text := b.text[:limit]
	for i < len(text) {
		var symbol int32
		var end int
		switch c := text[i]; {
		case ascii.IsAlnum(c):
			symbol, end = b.ASCIIWord(i, limit)
		case c < utf8.RuneSelf:
			i++
			continue
		default:
			symbol, end = b.OtherWord(i, limit)
		}
		if symbol != Barrier {
			b.Symbols = append(b.Symbols, symbol)
			b.Spans = append(b.Spans, NewSpan(i, end))
		}
		i = end
	}
}

// LiveWords is the search stream of a text that is being edited. It always equals [Words] of that text.
type LiveWords struct {
	vocabulary *Vocabulary
	stream     Stream
}

// NewLiveWords reads text.
func NewLiveWords(v *Vocabulary, text string) *LiveWords {
	b := v.NewBuilder(text)
	defer b.Release()
	b.allWords(0, len(text))
	return &LiveWords{v, Stream{Symbols: slices.Clone(b.Symbols), spans: slices.Clone(b.Spans)}}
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
	b := l.vocabulary.NewBuilder(text)
	defer b.Release()
	b.allWords(start, newEnd)
	return l.stream.Replace(l.stream.Search(start), l.stream.Search(newEnd-shift), b, shift)
}

// separates reports whether no word can hold or cross the byte c.
func separates(c byte) bool { return c < utf8.RuneSelf && !ascii.IsAlnum(c) && c != '\'' }
