package markup

import (
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// QuoteMarks reads a '>'. At the start of a line it only marks a quotation, through which a sentence runs on.
func QuoteMarks(s *scan.Scanner, i, limit int) int {
	before := i
	for before > s.Start && ascii.IsBlank(s.Text[before-1]) {
		before--
	}
	if s.At(before-1) != '\n' {
		s.Separate()
		return i + 1
	}
	for i < limit && (s.Text[i] == '>' || ascii.IsBlank(s.Text[i])) {
		i++
	}
	return i
}

// Backslash reads a backslash, which makes the punctuation after it plain.
func Backslash(s *scan.Scanner, i, limit int) int {
	if next := s.At(i + 1); i+1 < limit && next < utf8.RuneSelf && !ascii.IsAlnum(next) && !ascii.IsSpace(next) {
		return s.Escaped(i, i+2, s.Text[i+1:i+2])
	}
	s.Separate()
	return i + 1
}

// InlineMath reads a '$'. A formula starts and ends with no space inside the marks, which tells it from prices.
func InlineMath(s *scan.Scanner, i, limit int) int {
	from := s.RunEnd(i, limit)
	s.Separate()
	if from-i == 1 && s.Traits().LooseMath {
		if to := s.Find("$", from, limit); to >= 0 && isTeX(s.Text[from:to]) {
			return to + 1
		}
	}
	if from-i > 2 || from-i == 1 && (ascii.IsSpace(s.At(from)) || ascii.IsDigit(s.At(from))) {
		return from
	}
	to := s.Find(s.Text[i:from], from, limit)
	if to < 0 || from-i == 1 && !isShortFormula(s, from, to) {
		return from
	}
	return to + from - i
}

// isTeX reports whether text has marks that the words between two prices lack.
func isTeX(text string) bool {
	return strings.ContainsAny(text, `\^_=`) && !strings.Contains(text, "`")
}

// isShortFormula reports whether text[from:to], between single dollar signs, is a formula.
func isShortFormula(s *scan.Scanner, from, to int) bool {
	const longest = 200
	closes := !ascii.IsSpace(s.Text[to-1]) && !ascii.IsAlnum(s.At(to+1))
	return closes && to-from <= longest && !strings.ContainsAny(s.Text[from:to], "`\n")
}
