// Package quoted reads strings with backslash escapes, and finds its way through JSON that may be half typed.
package quoted

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// A Dialect says what escapes a string has, besides those that all have.
type Dialect int

// The dialects.
const (
	JSON Dialect = iota // and YAML, where \xE9 is a character
	C                   // \xE9 and \351 are bytes
)

// Unescape adds text[start:end], the inside of a string, to an excerpt.
func Unescape(e *scan.Excerpt, text string, start, end int, d Dialect) {
	for start < end {
		n := strings.IndexByte(text[start:end], '\\')
		if n < 0 {
			e.Copy(text, start, end)
			return
		}
		e.Copy(text, start, start+n)
		start += n
		shown, size := escape(text[start:end], d)
		e.Put(start, start+size, shown)
		start += size
	}
}

// escape reads the escape that starts text. A carriage return shows nothing, since a line feed follows it.
func escape(text string, d Dialect) (shown string, size int) {
	if len(text) < 2 {
		return "", len(text)
	}
	switch c := text[1]; {
	case c == 'n':
		return "\n", 2
	case c == 't':
		return "\t", 2
	case c == 'r':
		return "", 2
	case c == 'u':
		return character(text, 4)
	case c == 'U':
		return character(text, 8)
	case c == 'x' && d == JSON:
		return character(text, 2)
	case d == C && (c == 'x' || c >= '0' && c <= '7'):
		if value, _, rest, err := strconv.UnquoteChar(text, '"'); err == nil {
			return string([]byte{byte(value)}), len(text) - len(rest)
		}
	case c == '"' || c == '\\' || c == '/' || c == '\'':
		return text[1:2], 2
	case c >= utf8.RuneSelf:
		return "", 1
	}
	return " ", 2
}

// character reads an escape of so many hexadecimal digits, and the next one if the two are a surrogate pair.
func character(text string, digits int) (shown string, size int) {
	r, ok := number(text, digits)
	if !ok {
		return " ", 2
	}
	size = 2 + digits
	if rest := text[size:]; utf16.IsSurrogate(r) && strings.HasPrefix(rest, `\u`) {
		low, _ := number(rest, 4)
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
			return string(pair), size + len(`\u0000`)
		}
	}
	if r == '\r' {
		return "", size
	}
	return string(r), size
}

func number(escape string, digits int) (r rune, ok bool) {
	if len(escape) < 2+digits {
		return 0, false
	}
	value, err := strconv.ParseUint(escape[2:2+digits], 16, 31)
	return rune(value), err == nil
}

// String returns where the inside of the string that opens at text[i] stops, and where the string ends.
// One that is not closed ends with its line.
func String(text string, i int) (stop, end int) {
	for stop = i + 1; ; stop++ {
		n := strings.IndexByte(text[stop:], '"')
		if n < 0 {
			n = len(text) - stop
		}
		if line := strings.IndexByte(text[stop:stop+n], '\n'); line >= 0 {
			return stop + line, stop + line
		}
		if stop += n; stop == len(text) {
			return stop, stop
		}
		if !IsEscaped(text[i:stop]) {
			return stop, stop + 1
		}
	}
}

// IsEscaped reports whether what follows before is escaped by a backslash.
func IsEscaped(before string) bool { return (len(before)-len(strings.TrimRight(before, `\`)))%2 == 1 }
