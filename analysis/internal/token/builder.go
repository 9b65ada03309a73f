package token

import (
	"encoding/binary"
	"hash/maphash"
)

// A Builder collects the tokens of one text, and looks up their symbols through a cache of its own.
// Its three slices have an entry for each token. It serves one goroutine, until Release.
type Builder struct {
	Symbols []int32
	Flags   []Flag
	Spans   []Span

	text       string
	vocabulary *Vocabulary
	cache      *cache
	key        []byte
}

// NewBuilder returns an empty builder for the tokens of text.
func (v *Vocabulary) NewBuilder(text string) *Builder {
	b, ok := v.builders.Get().(*Builder)
	if !ok {
		b = &Builder{vocabulary: v, cache: new(cache)}
	}
	b.text = text
	return b
}

// maxPooled is the number of tokens above which a builder's buffers are not worth keeping.
const maxPooled = 1 << 18

// Release hands the builder and its slices back to the vocabulary.
func (b *Builder) Release() {
	if cap(b.Symbols) > maxPooled || cap(b.key) > maxPooled {
		*b = Builder{vocabulary: b.vocabulary, cache: b.cache}
	}
	b.text = ""
	b.Truncate(0)
	b.vocabulary.builders.Put(b)
}

// Reserve makes room in an empty builder for the tokens of the whole text, as appending would copy them many times.
func (b *Builder) Reserve() {
	if n := len(b.text)/5 + 16; n > cap(b.Symbols) {
		b.Symbols = make([]int32, 0, n)
		b.Flags = make([]Flag, 0, n)
		b.Spans = make([]Span, 0, n)
	}
}

// Append adds a token.
func (b *Builder) Append(symbol int32, start, end int, flags Flag) {
	b.Symbols = append(b.Symbols, symbol)
	b.Flags = append(b.Flags, flags)
	b.Spans = append(b.Spans, NewSpan(start, end))
}

// Truncate keeps the first n tokens.
func (b *Builder) Truncate(n int) {
	b.Symbols, b.Flags, b.Spans = b.Symbols[:n], b.Flags[:n], b.Spans[:n]
}

// Move adds by to every span, for tokens that were read from a part of a text.
func (b *Builder) Move(by int) {
	for i := 0; i < len(b.Spans) && by != 0; i++ {
		b.Spans[i] += NewSpan(by, by)
	}
}

// Merge replaces the tokens [from, to) by one, which equals another only if all that it stands for does.
// It leaves fewer than two tokens as they are.
func (b *Builder) Merge(from, to int) {
	if to-from < 2 {
		return
	}
	b.key = b.key[:0]
	for _, symbol := range b.Symbols[from:to] {
		b.key = binary.LittleEndian.AppendUint32(b.key, uint32(symbol))
	}
	b.Symbols[from] = b.digest("", maphash.Bytes(b.vocabulary.seed, b.key))
	b.Spans[from] = NewSpan(b.Spans[from].Start(), b.Spans[to-1].End())
	b.Symbols = append(b.Symbols[:from+1], b.Symbols[to:]...)
	b.Flags = append(b.Flags[:from+1], b.Flags[to:]...)
	b.Spans = append(b.Spans[:from+1], b.Spans[to:]...)
}

// Stream returns a copy of the tokens that cannot be edited, in as little memory as it can take.
func (b *Builder) Stream() Stream {
	return Stream{Symbols: exact(b.Symbols), Flags: exact(b.Flags), packed: packSpans(b.Spans)}
}
