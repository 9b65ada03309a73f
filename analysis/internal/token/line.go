package token

import (
	"strings"
	"unicode/utf8"
)

// at returns text[i], or a line end outside the text.
func (s *scanner) at(i int) byte {
	if uint(i) < uint(len(s.text)) {
		return s.text[i]
	}
	return '\n'
}

// lineEnd returns the offset of the line end at or after i.
func (s *scanner) lineEnd(i int) int {
	if i < len(s.text) {
		if n := strings.IndexByte(s.text[i:], '\n'); n >= 0 {
			return i + n
		}
	}
	return len(s.text)
}

func (s *scanner) skipBlanks(i int) int {
	for i < len(s.text) && isBlank(s.text[i]) {
		i++
	}
	return i
}

// runEnd returns the end of the run of equal bytes that starts at i.
func (s *scanner) runEnd(i, limit int) int {
	c := s.text[i]
	for i++; i < limit && s.text[i] == c; {
		i++
	}
	return i
}

// atTop reports whether this step is the first.
func (s *scanner) atTop() bool { return !s.state.begun }

// A line is one line of the text.
type line struct {
	start  int    // of the line
	body   int    // of its first byte that is not blank
	next   int    // start of the next line
	indent int    // columns before body
	text   string // from body on, without trailing blanks
}

func (l line) blank() bool { return l.text == "" }
func (l line) end() int    { return l.body + len(l.text) }

// line returns the line that starts at pos, with tab stops every eight columns. Past the text it is blank.
func (s *scanner) line(pos int) line {
	i, indent := pos, 0
	for ; i < len(s.text) && isBlank(s.text[i]); i++ {
		indent = columnAfter(indent, s.text[i])
	}
	end := s.lineEnd(i)
	next := min(end+1, len(s.text))
	for end > i && isBlank(s.text[end-1]) {
		end--
	}
	return line{pos, i, next, indent, s.text[i:end]}
}

// columnAfter returns the column that a space or tab leads to.
func columnAfter(column int, blank byte) int {
	if blank == '\t' {
		return (column + 8) &^ 7
	}
	return column + 1
}

// from returns the rest of the line, from the first byte at or after text[n] that is not blank.
func (l line) from(n int) line {
	for l.indent += utf8.RuneCountInString(l.text[:n]); n < len(l.text) && isBlank(l.text[n]); n++ {
		l.indent = columnAfter(l.indent, l.text[n])
	}
	l.body, l.text = l.body+n, l.text[n:]
	return l
}

// indentedEnd returns the start of the first line from pos on that has text within indent columns.
func (s *scanner) indentedEnd(pos, indent int) int {
	for pos < len(s.text) {
		l := s.line(pos)
		if !l.blank() && l.indent <= indent {
			break
		}
		pos = l.next
	}
	return pos
}

// blankAfter returns the start of the first blank line from pos on.
func (s *scanner) blankAfter(pos int) int {
	for l := s.line(pos); !l.blank(); l = s.line(pos) {
		pos = l.next
	}
	return pos
}

// leading counts the bytes c at the start of text.
func leading(text string, c byte) int {
	n := 0
	for n < len(text) && text[n] == c {
		n++
	}
	return n
}

// isRule reports whether text is at least n copies of one of the bytes in marks.
func isRule(text, marks string, n int) bool {
	return len(text) >= n && !isAlnum(text[0]) && leading(text, text[0]) == len(text) && strings.IndexByte(marks, text[0]) >= 0
}

// longStep is the size past which a step ends within a paragraph, so that an edit need not read all of it.
// Tests lower it.
var longStep = 4096

// canPause reports whether a step should end before the line at pos, inside a paragraph.
// It picks the end of a sentence, which no doubled word and little markup crosses;
// failing that, a line end between two different words.
func (s *scanner) canPause(pos int) bool {
	if pos-s.start < longStep || pos >= len(s.text) {
		return false
	}
	before := s.text[s.start : pos-1]
	if strings.IndexByte(".!?", s.text[pos-2]) >= 0 || strings.HasSuffix(before, "。") {
		return true
	}
	if pos-s.start < 4*longStep || !isAlnum(s.at(pos)) || !isAlnum(s.text[pos-2]) {
		return false
	}
	word := s.text[pos:wordEnd(s.text, pos)]
	return len(word) < len(before) && !strings.EqualFold(before[len(before)-len(word):], word)
}

// searches remembers where this step last found each closing mark, or that it found none.
// Without it, a paragraph of opening marks would take quadratic time.
type searches struct {
	used int
	last [16]struct {
		mark               string
		from, limit, found int
	}
}

// find returns the offset of the first mark in text[from:limit], or -1.
func (s *scanner) find(mark string, from, limit int) int {
	if from >= limit {
		return -1
	}
	known := s.searches.last[:s.searches.used]
	i := 0
	for i < len(known) && known[i].mark != mark {
		i++
	}
	if i == len(known) {
		s.searches.used = min(i+1, len(s.searches.last))
		i = s.searches.used - 1
	} else if k := known[i]; k.limit == limit && k.from <= from && (k.found < 0 || k.found >= from) {
		return k.found
	}
	found := strings.Index(s.text[from:limit], mark)
	if found >= 0 {
		found += from
	}
	k := &s.searches.last[i]
	k.mark, k.from, k.limit, k.found = mark, from, limit, found
	return found
}

// past returns the end of the first mark from pos on, or the end of the text.
func (s *scanner) past(mark string, pos int) int {
	if n := strings.Index(s.text[pos:], mark); n >= 0 {
		return pos + n + len(mark)
	}
	return len(s.text)
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	for _, p := range prefixes {
		if strings.HasPrefix(text, p) {
			return true
		}
	}
	return false
}

// tableOf inverts lists of names, each separated by space.
func tableOf[T comparable](lists map[T]string) map[string]T {
	table := map[string]T{}
	for value, names := range lists {
		for name := range strings.FieldsSeq(names) {
			table[name] = value
		}
	}
	return table
}

// setOf returns the words of a list that is separated by space.
func setOf(list string) map[string]bool { return tableOf(map[bool]string{true: list}) }

// pastWithin returns the end of the first mark in text[from:limit], or -1.
func (s *scanner) pastWithin(mark string, from, limit int) int {
	if i := s.find(mark, from, limit); i >= 0 {
		return i + len(mark)
	}
	return -1
}

func (s *scanner) skipSpace(i, limit int) int {
	for i < limit && isSpace(s.text[i]) {
		i++
	}
	return i
}
