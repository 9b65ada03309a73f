package token

import (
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
	stream := Stream{Seen: b.seen(0, len(text))}
	stream.Replace(0, 0, b, 0)
	return &LiveWords{v, stream}
}

// Stream returns the stream, which Update changes in place.
func (l *LiveWords) Stream() *Stream { return &l.stream }

// Update is Follow for a text in one piece.
func (l *LiveWords) Update(text string, start, oldEnd, newEnd int) Splice {
	return l.Follow(String(text), start, oldEnd, newEnd)
}

// Follow takes the new text, in which [start, newEnd) has replaced the old bytes [start, oldEnd).
func (l *LiveWords) Follow(text Text, start, oldEnd, newEnd int) Splice {
	shift := newEnd - oldEnd
	part, offset, start, end := surroundings(text, start, newEnd)
	b := l.vocabulary.NewBuilder(part)
	defer b.Release()
	b.allWords(start, end)
	from, to := l.stream.Search(offset+start), l.stream.Search(offset+end-shift)
	l.replaceSeen(from, to, len(b.Symbols), b.seen(start, end))
	b.Move(offset)
	return l.stream.Replace(from, to, b, shift)
}

// surroundings returns the part of text, from offset on, that decides the words which an edit of
// bytes [start, end) may have changed. Those lie in part[from:to].
func surroundings(text Text, start, end int) (part string, offset, from, to int) {
	const context = markupReach + 2*utf8.UTFMax // that is read on either side of a byte
	for margin := 3 * markupReach; ; margin *= 4 {
		offset = max(0, start-margin)
		limit := min(text.Len(), end+margin)
		part = text.Slice(offset, limit)
		// The edit may make or break markup this far away. Beyond, a place parts markup in both texts or in neither.
		from, to = max(0, start-offset-markupReach-1), min(len(part), end-offset+markupReach+1)
		for from > 0 && !partsMarkup(part, from) {
			from--
		}
		for to < len(part) && !partsMarkup(part, to) {
			to++
		}
		if (offset == 0 || from >= context) && (limit == text.Len() || to+context <= len(part)) {
			return part, offset, from, to
		}
	}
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
