// Package suffixarray indexes a fixed text of integer symbols by sorting its
// suffixes.
//
// Several texts share one array when they are joined by [Separator]. An array
// is built in linear time and keeps four bytes a symbol beside the text, and
// a little over five once [Array.LCP] has been called. It never changes, so
// goroutines may share it.
package suffixarray

import (
	"math"
	"sync"
)

// Separator ends a text. It sorts before every other symbol and matches
// nothing, not even itself, so no match or common prefix reaches across it.
const Separator = 0

// Array is the sorted list of a text's suffixes. A suffix's rank is its index
// in that list. A suffix sorts before the longer ones that start with it.
type Array struct {
	text     []int32
	suffixes []int32

	lcpOnce sync.Once // covers lcp
	lcp     lcpTable
}

// New sorts the suffixes of text. It keeps text, which the caller must not
// change afterwards. Symbols may be sparse. New panics if one is negative, or
// if there are 2³¹ of them or more.
func New(text []int32) *Array {
	if len(text) > math.MaxInt32 {
		panic("suffixarray: text has more than 2147483647 symbols")
	}
	a := &Array{text: text, suffixes: make([]int32, len(text))}
	sortSparse(text, a.suffixes)
	return a
}

// Len returns the length of the text, which is also the number of suffixes.
func (a *Array) Len() int { return len(a.text) }

// Suffix returns where the suffix of the given rank starts, counting from 0.
func (a *Array) Suffix(rank int) int { return int(a.suffixes[rank]) }
