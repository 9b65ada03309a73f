// Package layout tells from its shape what a line is where no markup says so: prose, a row, a list item, a command.
package layout

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// wideGap is the number of spaces that even justified text does not put between words.
const wideGap = 5

// IsRow reports whether a line belongs to a table or diagram: it has borders, a wide gap,
// or only gaps that line up with those of the line before or after.
func IsRow(l, before, after scan.Line) bool {
	if l.Text[0] == '|' || strings.Contains(l.Text, "\xE2\x94") || strings.Contains(l.Text, "\xE2\x95") { // box drawing
		return true
	}
	if strings.Contains(l.Text, "\t") && strings.Contains(l.From(ItemMarker(l.Text)).Text, "\t") {
		return true
	}
	gaps, aligned := 0, 0
	for i := 0; ; {
		n := strings.Index(l.Text[i:], "  ")
		if n < 0 {
			return gaps > 0 && aligned == gaps
		}
		width, mark := ascii.Leading(l.Text[i+n:], ' '), l.Text[i+n-1]
		i += n + width
		if width >= wideGap {
			return true
		}
		if strings.IndexByte(".!?", mark) < 0 {
			gaps++
			if startsCell(before, l.Indent+i) || startsCell(after, l.Indent+i) {
				aligned++
			}
		}
	}
}

// startsCell reports whether text resumes in the given column after a gap.
func startsCell(l scan.Line, column int) bool {
	i := column - l.Indent
	return i > 2 && i < len(l.Text) && l.Text[i] != ' ' && l.Text[i-2:i] == "  "
}

// ReadsAsProse reports whether text is mostly plain words, unlike code, output or a diagram.
func ReadsAsProse(text string) bool {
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

// ItemMarker returns the size of the bullet or number that starts a list item: "-", "•", "2.", "(b)" or "#.".
func ItemMarker(text string) int {
	n := 0
	switch {
	case text[0] == '-' || text[0] == '*' || text[0] == '+':
		n = 1
	case strings.HasPrefix(text, "•"):
		n = len("•")
	default:
		label := strings.TrimPrefix(text, "(")
		for n < min(len(label), 3) && ascii.IsDigit(label[n]) {
			n++
		}
		if n == 0 && label != "" && (ascii.IsLetter(label[0]) || label[0] == '#') {
			n = 1
		}
		if n == 0 || n == len(label) || label[n] != ')' && label[n] != '.' {
			return 0
		}
		n += len(text) - len(label) + 1
	}
	if n < len(text) && !ascii.IsBlank(text[n]) || n == len(text) && ascii.IsLetter(text[0]) {
		return 0
	}
	return n
}

// CodeMarks counts the punctuation in text that is common in code and rare in prose.
func CodeMarks(text string) (n int) {
	for i := range len(text) {
		if !ascii.IsAlnum(text[i]) && strings.IndexByte("(){}[]<>=_$%&\\", text[i]) >= 0 {
			n++
		}
	}
	return n
}

// SectionDepth returns how many levels the number that starts text has: 3 for "2.1.5. Title", and 0 if there is none.
func SectionDepth(text string) (depth int) {
	for i := 0; i < len(text) && ascii.IsDigit(text[i]); {
		for i < len(text) && ascii.IsDigit(text[i]) {
			i++
		}
		if i == len(text) || text[i] != '.' {
			break
		}
		if depth, i = depth+1, i+1; ascii.HasAnyPrefix(text[i:], " ", "\t", "\u00A0") {
			return depth
		}
	}
	return 0
}

// EndsClause reports whether text ends in punctuation, as a heading does not.
func EndsClause(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return strings.ContainsRune(".,;:!?。：", last)
}

// IsPrompt reports whether a line is a command typed into a shell or Python.
func IsPrompt(text string) bool {
	if strings.HasPrefix(text, ">>> ") {
		return !ReadsAsProse(text[len(">>> "):]) && strings.ContainsAny(text, "(=[")
	}
	n := strings.IndexByte(text, ' ')
	if n < 1 || text[n-1] != '$' && text[n-1] != '#' && text[n-1] != '>' {
		return false
	}
	if prompt := text[:n]; prompt != "$" {
		return strings.HasPrefix(prompt, `C:\`) || text[n-1] != '>' && strings.Contains(prompt, "@")
	}
	return ascii.IsLetter(text[2]) || strings.IndexByte("./~(", text[2]) >= 0
}
