// Package wording puts texts and numbers into messages for people.
package wording

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis"
)

// Abridge puts text on one line of about limit letters, leaving out the middle.
// It reads only the two ends, however long the text is.
func Abridge(text string, limit int) string {
	if reach := limit * utf8.UTFMax; len(text) > 2*reach {
		head, tail := []rune(OneLine(text[:reach])), []rune(OneLine(text[len(text)-reach:]))
		return joinEnds(head, tail, limit)
	}
	line := []rune(OneLine(text))
	if len(line) <= limit {
		return string(line)
	}
	return joinEnds(line, line, limit)
}

// joinEnds cuts at spaces where there are any.
func joinEnds(head, tail []rune, limit int) string {
	first, last := string(head[:min(len(head), limit*2/3)]), string(tail[max(0, len(tail)-limit/3):])
	if at := strings.LastIndexByte(first, ' '); at > 0 {
		first = first[:at]
	}
	if _, rest, ok := strings.Cut(last, " "); ok {
		last = rest
	}
	return first + " … " + last
}

// OneLine turns each run of space and control characters into one space, and
// drops the half of a letter that a cut has left.
func OneLine(text string) string {
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, ""), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
}

// InContext shows a place with what surrounds it in its lines.
func InContext(place analysis.Place) string {
	const before, after = 30, 60 // bytes
	text := place.Text.String()
	lead := text[max(0, place.Start-before):place.Start]
	trail := text[place.End:min(len(text), place.End+after)]
	if at := strings.LastIndexByte(lead, '\n'); at >= 0 {
		lead = lead[at+1:]
	} else if place.Start > before {
		lead = "…" + lead[strings.IndexByte(lead, ' ')+1:]
	}
	if at := strings.IndexByte(trail, '\n'); at >= 0 {
		trail = trail[:at]
	} else if place.End+after < len(text) {
		trail += "…"
	}
	match := place.String()
	if len(match) > 2*after {
		match = Abridge(match, after)
	}
	return OneLine(lead + match + trail)
}

// Times says how often: "once", "2 times".
func Times(n int) string {
	if n == 1 {
		return "once"
	}
	return Counted(n, "time")
}

// Counted puts a number before a noun, which takes an s unless that is 1.
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Thousands(int64(n)) + " " + noun
}

// Thousands groups the digits of n with commas.
func Thousands(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
