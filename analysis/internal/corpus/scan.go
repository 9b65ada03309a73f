package corpus

import (
	"math/bits"
	"slices"
	"strings"
)

// Scan calls found with each start of pattern in text, in order. It is the
// Knuth-Morris-Pratt search, so it takes linear time on any input.
func Scan(text, pattern []int32, found func(at int)) {
	if len(pattern) > len(text) {
		return
	}
	border, matched := borders(pattern), int32(0)
	for i := 0; i < len(text); i++ {
		if matched == 0 {
			skip := slices.Index(text[i:], pattern[0])
			if skip < 0 {
				return
			}
			i += skip
		}
		if matched = advance(pattern, border, matched, text[i]); int(matched) == len(pattern) {
			found(i + 1 - len(pattern))
			matched = border[matched]
		}
	}
}

// advance returns how much of pattern matches once s follows a match of the given length.
func advance(pattern, border []int32, matched, s int32) int32 {
	for matched > 0 && pattern[matched] != s {
		matched = border[matched]
	}
	if pattern[matched] == s {
		matched++
	}
	return matched
}

// ScanString is Scan for bytes. After a match it compares only what the
// pattern's period leaves open, so overlapping matches cost linear time too.
func ScanString(text, pattern string, found func(at int)) {
	period := 0
	for from := 0; ; {
		skip := index(text[from:], pattern)
		if skip < 0 {
			return
		}
		if period == 0 {
			period = periodOf(pattern)
		}
		at := from + skip
		found(at)
		for strings.HasPrefix(text[at+len(pattern):], pattern[len(pattern)-period:]) {
			at += period
			found(at)
		}
		from = at + period
	}
}

// index is strings.Index, which is slow for prose: it stops at each byte that equals the pattern's first.
// This tests the first byte and the last together, at eight places at a time.
func index(text, pattern string) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	end := len(pattern) - 1
	first, last := uint64(pattern[0])*ones, uint64(pattern[end])*ones
	// Where false starts have cost more than the text so far, strings.Index keeps the time linear.
	at, wasted := 0, 0
	for ; end > 0 && at+end+8 <= len(text) && wasted <= at+8*len(pattern); at += 8 {
		differ := (load64(text[at:at+8]) ^ first) | (load64(text[at+end:at+end+8]) ^ last)
		for equal := (differ - ones) &^ differ & highs; equal != 0; equal &= equal - 1 {
			start := at + bits.TrailingZeros64(equal)/8
			if strings.HasPrefix(text[start:], pattern) {
				return start
			}
			wasted += len(pattern)
		}
	}
	if skip := strings.Index(text[at:], pattern); skip >= 0 {
		return at + skip
	}
	return -1
}

func load64(s string) uint64 { return uint64(runAt(s)) | uint64(runAt(s[4:]))<<32 }

func periodOf(s string) int {
	pattern := make([]int32, len(s))
	for i := range pattern {
		pattern[i] = int32(s[i])
	}
	return len(s) - int(borders(pattern)[len(s)])
}

// borders returns, for each length, the longest proper border of that prefix of pattern.
func borders(pattern []int32) []int32 {
	border := make([]int32, len(pattern)+1)
	for i := 1; i < len(pattern); i++ {
		border[i+1] = advance(pattern, border, border[i], pattern[i])
	}
	return border
}
