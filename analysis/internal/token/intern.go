package token

import (
	"math/bits"
	"unicode/utf8"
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

// asciiWord reads the word that starts with an ASCII letter or digit at i and ends by limit.
func (s *scanner) asciiWord(i, limit int) (symbol int32, end int) {
	if text := s.text[i:]; len(text) >= 16 {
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
			c := &s.cache[cacheIndex(low, high)]
			if c.low != low || c.high != high {
				c.low, c.high, c.symbol = low, high, s.intern(text[:n])
			}
			return c.symbol, i + n
		}
	}
	end = wordEnd(s.text[:limit], i)
	return s.wordSymbol(s.text[i:end]), end
}

// pack returns a string of up to 16 bytes as two integers.
func pack(key string) (low, high uint64) {
	var b [16]byte
	copy(b[:], key)
	return load64(view(b[:8])), load64(view(b[8:]))
}

// wordSymbol returns the symbol of any whole word.
func (s *scanner) wordSymbol(word string) int32 {
	if len(word) >= 16 {
		return s.intern(word)
	}
	low, high := pack(word)
	c := &s.cache[cacheIndex(low, high)]
	if c.low != low || c.high != high {
		c.low, c.high, c.symbol = low, high, s.intern(word)
	}
	return c.symbol
}

func (s *scanner) intern(word string) int32 {
	s.key = append(s.key[:0], word...)
	for i, c := range s.key {
		if c >= utf8.RuneSelf {
			return s.vocabulary.intern(Fold(word))
		} else if isUpper(c) {
			s.key[i] = c | 0x20
		}
	}
	return s.vocabulary.intern(view(s.key))
}

// codeSymbol returns the symbol of the code token text[start:end], exactly as written.
func (s *scanner) codeSymbol(start, end int) int32 {
	n := end - start
	if n >= 16 {
		return s.internCode(s.text[start:end])
	}
	var low, high uint64
	switch text := s.text[start:]; {
	case len(text) < 16:
		low, high = pack(text[:n])
	case n < 8:
		low = load64(text) & (1<<(n*8) - 1)
	default:
		low, high = load64(text), load64(text[8:])&(1<<((n-8)*8)-1)
	}
	high |= uint64(0x80|n) << 56 // this byte is 0 for a word
	c := &s.cache[cacheIndex(low, high)]
	if c.low != low || c.high != high {
		c.low, c.high, c.symbol = low, high, s.internCode(s.text[start:end])
	}
	return c.symbol
}

func (s *scanner) internCode(token string) int32 {
	s.key = append(append(s.key[:0], codeMark...), token...)
	return s.vocabulary.intern(view(s.key))
}
