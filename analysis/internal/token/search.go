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

// LiveWords is the search stream of a text that is being edited. It always equals [SeenWords] of that text.
type LiveWords struct {
	vocabulary *Vocabulary
	stream     Stream
}

// NewLiveWords reads text.
func NewLiveWords(v *Vocabulary, text string) *LiveWords {
	b := v.NewBuilder(text)
	defer b.Release()
	b.allWords(0, len(text))
	stream := Stream{Symbols: slices.Clone(b.Symbols), Seen: b.seen(0, len(text)), spans: slices.Clone(b.Spans)}
	return &LiveWords{v, stream}
}

// Stream returns the stream, which Update changes in place.
func (l *LiveWords) Stream() *Stream { return &l.stream }

// Update takes the new text, in which [start, newEnd) has replaced the old bytes [start, oldEnd).
func (l *LiveWords) Update(text string, start, oldEnd, newEnd int) Splice {
	shift := newEnd - oldEnd
	// The edit may make or break markup this far away. Beyond, a place parts markup in both texts or in neither.
	start, newEnd = max(0, start-markupReach-1), min(len(text), newEnd+markupReach+1)
	for start > 0 && !partsMarkup(text, start) {
		start--
	}
	for newEnd < len(text) && !partsMarkup(text, newEnd) {
		newEnd++
	}
	b := l.vocabulary.NewBuilder(text)
	defer b.Release()
	b.allWords(start, newEnd)
	from, to := l.stream.Search(start), l.stream.Search(newEnd-shift)
	l.replaceSeen(from, to, len(b.Symbols), b.seen(start, newEnd))
	return l.stream.Replace(from, to, b, shift)
}

// replaceSeen follows the change of the words [from, to) into count others, which have the given Seen.
func (l *LiveWords) replaceSeen(from, to, count int, with []Seen) {
	move := func(all []Seen, by int) {
		for i := 0; i < len(all) && by != 0; i++ {
			all[i].From += int32(by)
			all[i].To += int32(by)
		}
	}
	first, last := l.stream.SearchSeen(from), l.stream.SearchSeen(to)
	move(with, from)
	move(l.stream.Seen[last:], count-(to-from))
	l.stream.Seen = Replaced(l.stream.Seen, first, last, with)
}
