package corpus

import "math/bits"

// A Sketch is a Bloom filter of a text's runs of four bytes, at one or two bits
// for each byte. It rules out most files for an exact search without reading
// them, whether or not the pattern holds whole words.
type Sketch []uint64

const gram = 4

// NewSketch returns the sketch of text.
func NewSketch(text string) Sketch {
	s := make(Sketch, 1<<bits.Len(uint(len(text)/64)))
	var window uint32
	for i := range len(text) {
		window = window<<8 | uint32(text[i])
		word, bit := s.slot(window)
		s[word] |= bit
	}
	return s
}

func (s Sketch) slot(window uint32) (word int, bit uint64) {
	h := uint64(window) * 0x9E3779B97F4A7C15 >> 32
	return int(h>>6) & (len(s) - 1), 1 << (h & 63)
}

// MayContain reports false only if the text lacks pattern. A nil Sketch may contain anything.
func (s Sketch) MayContain(pattern string) bool {
	if s == nil {
		return true
	}
	var window uint32
	for i := range len(pattern) {
		window = window<<8 | uint32(pattern[i])
		if word, bit := s.slot(window); i >= gram-1 && s[word]&bit == 0 {
			return false
		}
	}
	return true
}
