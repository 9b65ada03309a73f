package trie

// bitset is a set of small non-negative integers that grows as needed.
type bitset []uint64

func (b bitset) word(i int) uint64 {
	if i < len(b) {
		return b[i]
	}
	return 0
}

func (b bitset) has(i int) bool { return b.word(i>>6)>>(i&63)&1 != 0 }

// window returns the 64 bits that start at i.
func (b bitset) window(i int) uint64 {
	return b.word(i>>6)>>(i&63) | b.word(i>>6+1)<<(64-i&63)
}

func (b *bitset) add(i int) {
	for len(*b) <= i>>6 {
		*b = append(*b, 0)
	}
	(*b)[i>>6] |= 1 << (i & 63)
}
