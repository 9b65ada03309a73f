package suffixarray

import (
	"math/bits"
	"slices"
)

// sortSparse sorts the suffixes of a text over any alphabet.
//
// Induced sorting needs a bucket for each possible symbol and reads the text
// in random order. So it runs on a copy in which the symbols that occur are
// numbered from 0 and stored in the narrowest type that holds them.
func sortSparse(text, sa []int32) {
	largest := largestSymbol(text)
	if largest/64 > len(text) {
		sortFewSymbols(text, sa)
		return
	}
	used := newAlphabet(text, largest)
	switch {
	case used.size <= 1<<8:
		sortSuffixes(renumber[uint8](text, used), used.size, sa, nil)
	case used.size <= 1<<16:
		sortSuffixes(renumber[uint16](text, used), used.size, sa, nil)
	case largest < len(text)/2: // the unused buckets cost less than a copy
		sortSuffixes(text, largest+1, sa, nil)
	default:
		sortSuffixes(renumber[int32](text, used), used.size, sa, nil)
	}
}

func largestSymbol(text []int32) int {
	var largest, signs int32
	for _, s := range text {
		largest = max(largest, s)
		signs |= s
	}
	if signs < 0 {
		panic("suffixarray: negative symbol")
	}
	return int(largest)
}

// sortFewSymbols serves a text so short that even a bit for each possible
// symbol would cost more than sorting the ones it has.
func sortFewSymbols(text, sa []int32) {
	used := slices.Clone(text)
	slices.Sort(used)
	used = slices.Compact(used)
	dense := make([]int32, len(text))
	for i, s := range text {
		number, _ := slices.BinarySearch(used, s)
		dense[i] = int32(number)
	}
	sortSuffixes(dense, len(used), sa, nil)
}

// alphabet is a set of symbols that can count the members below a symbol.
type alphabet struct {
	members []uint64
	below   []int32 // members in the earlier words of the set
	size    int
}

func newAlphabet(text []int32, largest int) alphabet {
	words := largest/64 + 1
	a := alphabet{members: make([]uint64, words), below: make([]int32, words)}
	for _, s := range text {
		// Testing first spares a chain of stores to the same word.
		if bit := uint64(1) << (s & 63); a.members[s>>6]&bit == 0 {
			a.members[s>>6] |= bit
		}
	}
	for i, word := range a.members {
		a.below[i] = int32(a.size)
		a.size += bits.OnesCount64(word)
	}
	return a
}

func renumber[S symbol](text []int32, a alphabet) []S {
	dense := make([]S, len(text))
	for i, s := range text {
		lower := a.members[s>>6] & (1<<(s&63) - 1)
		dense[i] = S(a.below[s>>6] + int32(bits.OnesCount64(lower)))
	}
	return dense
}
