package report

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Safe returns s as one line that a terminal shows and never obeys. Control
// characters other than tab, marks that reorder a line, and invalid bytes are
// spelled out as escapes.
func Safe(s string) string {
	if isPrintableASCII(s) {
		return s
	}
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == '\n':
			b.WriteString(`\n`)
		case r == '\r':
			b.WriteString(`\r`)
		case size == 1 && (r == utf8.RuneError || isObeyed(r)):
			fmt.Fprintf(&b, `\x%02x`, s[0])
		case isObeyed(r):
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteString(s[:size])
		}
		s = s[size:]
	}
	return b.String()
}

// SafeLines is Safe for text whose line feeds are meant.
func SafeLines(s string) string {
	lines := strings.Split(s, "\n")
	for i, line := range lines {
		lines[i] = Safe(line)
	}
	return strings.Join(lines, "\n")
}

func isPrintableASCII(s string) bool {
	for i := range len(s) {
		if c := s[i]; c > '~' || c < ' ' && c != '\t' {
			return false
		}
	}
	return true
}

func isObeyed(r rune) bool {
	const lineSeparator, rightToLeftOverride = 0x2028, 0x202e
	const leftToRightIsolate, popIsolate = 0x2066, 0x2069
	return unicode.IsControl(r) && r != '\t' ||
		lineSeparator <= r && r <= rightToLeftOverride ||
		leftToRightIsolate <= r && r <= popIsolate
}
