package scan

import (
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// At returns text[i], or a line end outside the text.
func (s *Scanner) At(i int) byte { return ascii.At(s.Text, i) }

// LineEnd returns the offset of the line end at or after i.
func (s *Scanner) LineEnd(i int) int {
	if i < len(s.Text) {
		if n := strings.IndexByte(s.Text[i:], '\n'); n >= 0 {
			return i + n
		}
	}
	return len(s.Text)
}

// SkipBlanks returns the first offset from i on that holds no space or tab.
func (s *Scanner) SkipBlanks(i int) int {
	for i < len(s.Text) && ascii.IsBlank(s.Text[i]) {
		i++
	}
	return i
}

// RunEnd returns the end of the run of equal bytes that starts at i.
func (s *Scanner) RunEnd(i, limit int) int {
	c := s.Text[i]
	for i++; i < limit && s.Text[i] == c; {
		i++
	}
	return i
}

// AtTop reports whether this step is the first.
func (s *Scanner) AtTop() bool { return !s.carried.begun }

// A Line is one line of the text.
type Line struct {
	Start  int    // of the line
	Body   int    // of its first byte that is not blank
	Next   int    // start of the next line
	Indent int    // columns before Body
	Text   string // from Body on, without trailing blanks
}

// Blank reports whether the line has nothing but blanks.
func (l Line) Blank() bool { return l.Text == "" }

// End returns the end of Text.
func (l Line) End() int { return l.Body + len(l.Text) }

// Line returns the line that starts at pos, with tab stops every eight columns. Past the text it is blank.
func (s *Scanner) Line(pos int) Line {
	i, indent := pos, 0
	for ; i < len(s.Text) && ascii.IsBlank(s.Text[i]); i++ {
		indent = columnAfter(indent, s.Text[i])
	}
	end := s.LineEnd(i)
	next := min(end+1, len(s.Text))
	for end > i && ascii.IsBlank(s.Text[end-1]) {
		end--
	}
	return Line{pos, i, next, indent, s.Text[i:end]}
}

// columnAfter returns the column that a space or tab leads to.
func columnAfter(column int, blank byte) int {
	if blank == '\t' {
		return (column + 8) &^ 7
	}
	return column + 1
}

// From returns the rest of the line, from the first byte at or after text[n] that is not blank.
func (l Line) From(n int) Line {
	for l.Indent += utf8.RuneCountInString(l.Text[:n]); n < len(l.Text) && ascii.IsBlank(l.Text[n]); n++ {
		l.Indent = columnAfter(l.Indent, l.Text[n])
	}
	l.Body, l.Text = l.Body+n, l.Text[n:]
	return l
}

// IndentedEnd returns the start of the first line from pos on that has text within indent columns.
func (s *Scanner) IndentedEnd(pos, indent int) int {
	for pos < len(s.Text) {
		l := s.Line(pos)
		if !l.Blank() && l.Indent <= indent {
			break
		}
		pos = l.Next
	}
	return pos
}

// BlankAfter returns the start of the first blank line from pos on.
func (s *Scanner) BlankAfter(pos int) int {
	for l := s.Line(pos); !l.Blank(); l = s.Line(pos) {
		pos = l.Next
	}
	return pos
}

// IsRule reports whether text is at least n copies of one of the bytes in marks.
func IsRule(text, marks string, n int) bool {
	return len(text) >= n && !ascii.IsAlnum(text[0]) && ascii.Leading(text, text[0]) == len(text) &&
		strings.IndexByte(marks, text[0]) >= 0
}

// IsLong reports whether a step that has come to pos should end as soon as it can.
func (s *Scanner) IsLong(pos int) bool { return pos-s.Start >= s.reader.LongStep }

// Pause is CanPause for a step that then does end there: it sets State.Mode to InParagraph.
func (s *Scanner) Pause(pos int) bool {
	if !s.CanPause(pos) {
		return false
	}
	s.State.Mode = InParagraph
	return true
}

// CanPause reports whether a step should end before the line at pos, inside a paragraph.
// It picks the end of a sentence, which no doubled word and little markup crosses;
// failing that, a line end between two different words.
func (s *Scanner) CanPause(pos int) bool {
	if !s.IsLong(pos) || pos >= len(s.Text) {
		return false
	}
	before := s.Text[s.Start : pos-1]
	if strings.IndexByte(".!?", s.Text[pos-2]) >= 0 || strings.HasSuffix(before, "。") {
		return true
	}
	if pos-s.Start < 4*s.reader.LongStep || !ascii.IsAlnum(s.At(pos)) || !ascii.IsAlnum(s.Text[pos-2]) {
		return false
	}
	word := s.Text[pos:token.WordEnd(s.Text, pos)]
	return len(word) < len(before) && !strings.EqualFold(before[len(before)-len(word):], word)
}

// SkipSpace is SkipBlanks that also passes line ends, and stops at limit.
func (s *Scanner) SkipSpace(i, limit int) int {
	for i < limit && ascii.IsSpace(s.Text[i]) {
		i++
	}
	return i
}

// StartsLine reports whether only blanks come before i in its line, as far as this step can tell.
func (s *Scanner) StartsLine(i int) bool {
	for i > s.Start && ascii.IsBlank(s.Text[i-1]) {
		i--
	}
	return i == s.Start || s.Text[i-1] == '\n'
}

// OpensItem reports whether nothing but the marks of containers comes before i in this step.
func (s *Scanner) OpensItem(i int) bool {
	return i-s.Start < MaxLabel && strings.Trim(s.Text[s.Start:i], " \t>-*+.)0123456789") == ""
}

// LineAt returns the line that holds offset.
func (s *Scanner) LineAt(offset int) Line {
	start := strings.LastIndexByte(s.Text[:offset], '\n') + 1
	if start == 0 && strings.HasPrefix(s.Text, ByteOrderMark) {
		start = len(ByteOrderMark)
	}
	return s.Line(start)
}

// IsUnderline reports whether text is the line of marks under a title.
func IsUnderline(text, title string) bool {
	const slack = 2
	if !IsRule(text, "=-~^+", 3) {
		return false
	}
	excess := len(text) - len([]rune(title))
	return excess >= -slack && excess <= slack && !strings.HasSuffix(title, "::") || text[0] == '~' || text[0] == '^'
}

// MaxLabel bounds the marks that open an item, and the name of a role, footnote or the like.
const MaxLabel = 48
