package token

import (
	"sort"
	"strings"
)

// A Seen says that a reader sees the words [From, To) of a search stream as one word, or not at all.
// "caf&eacute;" is the words "caf" and "eacute", seen as "café". "<b>" is the word "b", unseen.
type Seen struct {
	From, To int32
	Symbol   int32 // Barrier if nothing is seen
	// So many bytes before the first word and after the last belong to it, such as the "&" and ";" of an entity.
	lead, trail uint8
}

// SeenSpan returns the bytes of one of the stream's Seen.
func (s *Stream) SeenSpan(seen Seen) (start, end int) {
	start, _ = s.Span(int(seen.From))
	_, end = s.Span(int(seen.To - 1))
	return start - int(seen.lead), end + int(seen.trail)
}

// SearchSeen returns the first of the stream's Seen that ends after word i, or their number.
func (s *Stream) SearchSeen(i int) int {
	return sort.Search(len(s.Seen), func(n int) bool { return int(s.Seen[n].To) > i })
}

// SeenWords is [Words] with the stream's Seen filled in. It takes less memory, and longer to find a span.
func SeenWords(v *Vocabulary, text string) *Stream {
	b := v.NewBuilder(text)
	defer b.Release()
	b.allWords(0, len(text))
	return &Stream{Symbols: exact(b.Symbols), Seen: exact(b.seen(0, len(text))), words: newWordStarts(text, b.Spans)}
}

// seen reads the markup of text[from:to], whose words the builder holds. The range must not cut any.
func (b *Builder) seen(from, to int) (all []Seen) {
	done, next := from, 0 // the end of the last markup, and the first word that starts at i or later
	for i := from; i < to; i++ {
		if !startsMarkup[b.text[i]] {
			continue
		}
		end, shown := markupAt(b.text, i)
		if end == 0 {
			continue
		}
		next = b.wordFrom(next, i)
		first, start, symbol := next, i, int32(Barrier)
		if next > 0 && b.Spans[next-1].Start() >= done && Whole(b.Symbols[next-1]) && b.runsUpTo(next-1, i) {
			first, start = next-1, b.Spans[next-1].Start()
		}
		if word, wordEnd := b.wordThrough(start, i); word != "" {
			symbol, end = b.WordSymbol(word), wordEnd
		} else if first, start = next, i; shown != "" {
			_, symbol, _ = WordAt(shown, 0) // a character of a script without spaces, or nothing
		}
		if next = b.wordFrom(next, end); first < next {
			seen := Seen{From: int32(first), To: int32(next), Symbol: symbol}
			if symbol != Barrier {
				seen.lead, seen.trail = uint8(b.Spans[first].Start()-start), uint8(end-b.Spans[next-1].End())
			}
			all = append(all, seen)
		}
		done, i = end, end-1
	}
	return all
}

// wordFrom returns the first word from n on that starts at offset or later.
func (b *Builder) wordFrom(n, offset int) int {
	for n < len(b.Spans) && b.Spans[n].Start() < offset {
		n++
	}
	return n
}

// runsUpTo reports whether nothing but an apostrophe lies between word n and offset.
func (b *Builder) runsUpTo(n, offset int) bool {
	end := b.Spans[n].End()
	return end+ApostropheAt(b.text, end) == offset || end == offset
}

// wordThrough reads the word that starts with text[start:i] and goes on through the markup at i.
// It returns nothing if no letter follows.
func (b *Builder) wordThrough(start, i int) (word string, end int) {
	b.key = append(b.key[:0], b.text[start:i]...)
	size := 0 // of the key up to its last letter
	for i < len(b.text) {
		next, shown := markupAt(b.text, i)
		if next == 0 {
			next = max(WordEnd(b.text, i), i+ApostropheAt(b.text, i))
			shown = b.text[i:next]
		}
		apostrophe := ApostropheAt(shown, 0)
		letters := WordRuneAt(shown, apostrophe) > 0
		invisible := shown == "" && next > i
		goesOn := letters || len(b.key) > 0 && (invisible || apostrophe > 0)
		if !goesOn || apostrophe > 0 && endsInApostrophe(view(b.key)) {
			break
		}
		if b.key, i = append(b.key, shown...), next; letters {
			size, end = len(b.key), next
		}
	}
	return string(b.key[:size]), end
}

func endsInApostrophe(word string) bool {
	return strings.HasSuffix(word, "'") || strings.HasSuffix(word, "’")
}
