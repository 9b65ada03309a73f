package token

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// wideGap is the number of spaces that even justified text does not put between words.
const wideGap = 5

// isRow reports whether a line belongs to a table or diagram: it has borders, a wide gap,
// or only gaps that line up with those of the line before or after.
func isRow(l, before, after line) bool {
	if l.text[0] == '|' || strings.Contains(l.text, "\xE2\x94") || strings.Contains(l.text, "\xE2\x95") { // box drawing
		return true
	}
	if strings.Contains(l.text, "\t") && strings.Contains(l.from(itemMarker(l.text)).text, "\t") {
		return true
	}
	gaps, aligned := 0, 0
	for i := 0; ; {
		n := strings.Index(l.text[i:], "  ")
		if n < 0 {
			return gaps > 0 && aligned == gaps
		}
		width, mark := leading(l.text[i+n:], ' '), l.text[i+n-1]
		i += n + width
		if width >= wideGap {
			return true
		}
		if strings.IndexByte(".!?", mark) < 0 {
			gaps++
			if before.startsCell(l.indent+i) || after.startsCell(l.indent+i) {
				aligned++
			}
		}
	}
}

// startsCell reports whether text resumes in the given column after a gap.
func (l line) startsCell(column int) bool {
	i := column - l.indent
	return i > 2 && i < len(l.text) && l.text[i] != ' ' && l.text[i-2:i] == "  "
}

// readsAsProse reports whether text is mostly plain words, unlike code, output or a diagram.
func readsAsProse(text string) bool {
	const least, sample = 5, 400
	plain, other := 0, 0
	for field := range strings.FieldsSeq(text[:min(len(text), sample)]) {
		word := strings.TrimRight(strings.TrimLeft(field, "(\"'`*“‘"), ").,;:!?\"'`*”’")
		if word != "" && word[0] != '-' && !strings.ContainsFunc(word, notInWord) {
			plain++
		} else {
			other++
		}
	}
	return plain >= least && plain >= 3*other
}

func notInWord(r rune) bool { return !unicode.IsLetter(r) && !strings.ContainsRune("-'’", r) }

// itemMarker returns the size of the bullet or number that starts a list item: "-", "•", "2.", "(b)" or "#.".
func itemMarker(text string) int {
	n := 0
	switch {
	case text[0] == '-' || text[0] == '*' || text[0] == '+':
		n = 1
	case strings.HasPrefix(text, "•"):
		n = len("•")
	default:
		label := strings.TrimPrefix(text, "(")
		for n < min(len(label), 3) && isDigit(label[n]) {
			n++
		}
		if n == 0 && label != "" && (isLetter(label[0]) || label[0] == '#') {
			n = 1
		}
		if n == 0 || n == len(label) || label[n] != ')' && label[n] != '.' {
			return 0
		}
		n += len(text) - len(label) + 1
	}
	if n < len(text) && !isBlank(text[n]) || n == len(text) && isLetter(text[0]) {
		return 0
	}
	return n
}

// codeMarks counts the punctuation in text that is common in code and rare in prose.
func codeMarks(text string) (n int) {
	for i := range len(text) {
		if !isAlnum(text[i]) && strings.IndexByte("(){}[]<>=_$%&\\", text[i]) >= 0 {
			n++
		}
	}
	return n
}

// sectionDepth returns how many levels the number that starts text has: 3 for "2.1.5. Title", and 0 if there is none.
func sectionDepth(text string) (depth int) {
	for i := 0; i < len(text) && isDigit(text[i]); {
		for i < len(text) && isDigit(text[i]) {
			i++
		}
		if i == len(text) || text[i] != '.' {
			break
		}
		if depth, i = depth+1, i+1; hasAnyPrefix(text[i:], " ", "\t", "\u00A0") {
			return depth
		}
	}
	return 0
}

// endsClause reports whether text ends in punctuation, as a heading does not.
func endsClause(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return strings.ContainsRune(".,;:!?。：", last)
}
