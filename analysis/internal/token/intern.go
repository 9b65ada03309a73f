package token

import (
	"hash/maphash"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

const (
	cacheBits = 14
	ones      = 0x0101010101010101
	highs     = 0x80 * ones
)

// A cache maps entries of up to 16 bytes, held in two integers, to their symbols.
// It spares most words the folding, hashing and comparing of a full lookup.
type cache [1 << cacheBits]struct {
	low, high uint64
	symbol    int32
}

func cacheIndex(low, high uint64) uint64 {
	return (low ^ high*0xC2B2AE3D27D4EB4F) * 0x9E3779B97F4A7C15 >> (64 - cacheBits)
}

func load64(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// leadingAlnum counts the ASCII letters and digits at the start of eight bytes.
// Adding to a byte sets its high bit exactly when the byte is at least some bound.
func leadingAlnum(x uint64) int {
	digits := x &^ highs
	letters := digits | 0x20*ones
	letters = (letters + (0x80-'a')*ones) &^ (letters + (0x7F-'z')*ones)
	digits = (digits + (0x80-'0')*ones) &^ (digits + (0x7F-'9')*ones)
	return bits.TrailingZeros64(^((letters|digits)&^x)&highs) >> 3
}

// lowered keeps the first n < 8 bytes of x, which are letters and digits, in lower case.
func lowered(x uint64, n int) uint64 { return (x | 0x20*ones) & (1<<(uint(n)*8&63) - 1) }

// ASCIIWord reads the word that starts with an ASCII letter or digit at i and ends by limit.
func (b *Builder) ASCIIWord(i, limit int) (symbol int32, end int) {
	if text := b.text[i:]; len(text) >= 16 {
		low, high := load64(text), uint64(0)
		n := leadingAlnum(low)
		if n < 8 {
			low = lowered(low, n)
		} else {
			high = load64(text[8:])
			n += leadingAlnum(high)
			low, high = low|0x20*ones, lowered(high, n-8)
		}
		if n < 16 && i+n <= limit && text[n] < utf8.RuneSelf && text[n] != '\'' {
			c := &b.cache[cacheIndex(low, high)]
			if c.low != low || c.high != high {
				c.low, c.high, c.symbol = low, high, b.intern(text[:n])
			}
			return c.symbol, i + n
		}
	}
	end = WordEnd(b.text[:limit], i)
	return b.WordSymbol(b.text[i:end]), end
}

// pack returns a string of up to 16 bytes as two integers.
func pack(key string) (low, high uint64) {
	var bytes [16]byte
	copy(bytes[:], key)
	return load64(view(bytes[:8])), load64(view(bytes[8:]))
}

// WordSymbol returns the symbol of any whole word.
func (b *Builder) WordSymbol(word string) int32 {
	if len(word) >= 16 {
		return b.intern(word)
	}
	low, high := pack(word)
	c := &b.cache[cacheIndex(low, high)]
	if c.low != low || c.high != high {
		c.low, c.high, c.symbol = low, high, b.intern(word)
	}
	return c.symbol
}

func (b *Builder) intern(word string) int32 {
	b.key = append(b.key[:0], word...)
	for i, c := range b.key {
		if c >= utf8.RuneSelf {
			return b.vocabulary.intern(Fold(word))
		} else if ascii.IsUpper(c) {
			b.key[i] = c | 0x20
		}
	}
	return b.vocabulary.intern(view(b.key))
}

// CodeSymbol returns the symbol of the code token text[start:end], exactly as written.
func (b *Builder) CodeSymbol(start, end int) int32 {
	n := end - start
	if n >= 16 {
		return b.longCodeSymbol(b.text[start:end])
	}
	var low, high uint64
	switch text := b.text[start:]; {
	case len(text) < 16:
		low, high = pack(text[:n])
	case n < 8:
		low = load64(text) & (1<<(n*8) - 1)
	default:
		low, high = load64(text), load64(text[8:])&(1<<((n-8)*8)-1)
	}
	high |= uint64(0x80|n) << 56 // this byte is 0 for a word
	c := &b.cache[cacheIndex(low, high)]
	if c.low != low || c.high != high {
		c.low, c.high, c.symbol = low, high, b.internCode(b.text[start:end])
	}
	return c.symbol
}

func (b *Builder) internCode(token string) int32 {
	b.key = append(append(b.key[:0], codeMark...), token...)
	return b.vocabulary.intern(view(b.key))
}

// OtherWord reads the word that starts outside ASCII at i. If there is none,
// it returns 0 and the end of the character.
func (b *Builder) OtherWord(i, limit int) (symbol int32, end int) {
	kind, symbol, end := WordAt(b.text[:limit], i)
	if kind == WordRune {
		symbol = b.WordSymbol(b.text[i:end])
	}
	return symbol, end
}

// maxSpelled is the longest token that the vocabulary holds in full. It never forgets an
// entry, and each keystroke in a long string makes a new one.
const maxSpelled = 64

func (b *Builder) longCodeSymbol(token string) int32 {
	if len(token) <= maxSpelled {
		return b.internCode(token)
	}
	return b.digest(strings.ToValidUTF8(token[:16], ""), maphash.String(b.vocabulary.seed, token))
}

// digest returns the symbol of a token that is spelled by its first bytes and its hash.
func (b *Builder) digest(head string, hash uint64) int32 {
	b.key = append(append(append(b.key[:0], codeMark...), head...), "…"...)
	b.key = strconv.AppendUint(b.key, hash, 36)
	return b.vocabulary.intern(view(b.key))
}
