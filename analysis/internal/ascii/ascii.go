// Package ascii tests single bytes and the starts of strings. All of it is small enough to be inlined.
package ascii

import "strings"

// IsLower reports whether c is a letter from a to z.
func IsLower(c byte) bool { return c-'a' < 26 }

// IsUpper reports whether c is a letter from A to Z.
func IsUpper(c byte) bool { return c-'A' < 26 }

// IsLetter reports whether c is a letter of either case.
func IsLetter(c byte) bool { return IsLower(c | 0x20) }

// IsDigit reports whether c is a digit.
func IsDigit(c byte) bool { return c-'0' < 10 }

// IsAlnum reports whether c is a letter or a digit.
func IsAlnum(c byte) bool { return IsLetter(c) || IsDigit(c) }

// IsBlank reports whether c is a space or a tab.
func IsBlank(c byte) bool { return c == ' ' || c == '\t' }

// IsSpace reports whether c is a blank or a line end.
func IsSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' }

// At returns text[i], or a line end outside the text.
func At(text string, i int) byte {
	if uint(i) < uint(len(text)) {
		return text[i]
	}
	return '\n'
}

// Leading counts the bytes c at the start of text.
func Leading(text string, c byte) int {
	n := 0
	for n < len(text) && text[n] == c {
		n++
	}
	return n
}

// HasAnyPrefix reports whether text starts with one of the prefixes.
func HasAnyPrefix(text string, prefixes ...string) bool {
	for _, p := range prefixes {
		if strings.HasPrefix(text, p) {
			return true
		}
	}
	return false
}
