package rank

import "math/bits"

// A phrase is two or three words. One of two ends in a Barrier.
type phrase [3]int32

func (p phrase) hash() uint64 { return hashWords(p[0], p[1], p[2]) }

func hashWords(a, b, c int32) uint64 {
	return (uint64(a)<<32|uint64(b))*0x9E3779B97F4A7C15 + uint64(c)*0xC2B2AE3D27D4EB4F
}

const filterBits = 20

// A phraseSet numbers a fixed set of phrases. It is asked about each word of the
// workspace, for which a map is too slow.
type phraseSet struct {
	// filter has a bit for each phrase. It is small enough for the cache, and turns most others away.
	filter [1 << filterBits / 64]uint64
	slots  []phrase // open addressing, at most half full
	shift  int
}

// newPhraseSet takes phrases in any order, and equal ones once. None may be zero.
func newPhraseSet(phrases []phrase) *phraseSet {
	size := bits.Len(uint(2 * len(phrases)))
	t := &phraseSet{slots: make([]phrase, 1<<size), shift: 64 - size}
	for _, p := range phrases {
		bit := p.hash() >> (64 - filterBits)
		t.filter[bit/64] |= 1 << (bit % 64)
		t.slots[t.slot(p)] = p
	}
	return t
}

// mayHold returns 1 if a phrase with the hash may be in the set, and else 0.
func (t *phraseSet) mayHold(hash uint64) int {
	bit := hash >> (64 - filterBits)
	return int(t.filter[bit/64] >> (bit % 64) & 1)
}

// slot returns where p is, or else the empty slot where it would go.
func (t *phraseSet) slot(p phrase) int {
	for i := int(p.hash() >> t.shift); ; i++ {
		i &= len(t.slots) - 1
		if s := t.slots[i]; s == p || s == (phrase{}) {
			return i
		}
	}
}
