package corpus

import (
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
		skip := strings.Index(text[from:], pattern)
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
