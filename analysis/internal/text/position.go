package text

import "unicode/utf8"

// Position is an offset as a line and a column in every unit, counted from 0.
// The column in UTF-16 units is Column + Wide.
type Position struct {
	Line   int
	Column int // code points before it in the line
	Byte   int // bytes before it in the line
	Wide   int // code points above U+FFFF before it in the line
}

// stride is the most bytes that Position scans. A longer line gets a table of
// the counts at each multiple of it.
const stride = 1024

type counts struct{ runes, wide int }

// Position returns the position of offset, which is clamped to the text.
func (t *Text) Position(offset int) Position {
	line, before := t.lineAt(offset)
	var c counts
	steps := len(before) / stride
	if steps > 0 {
		c = t.checkpoints(line)[steps-1]
	}
	c = c.add(before[steps*stride:])
	return Position{Line: line, Column: c.runes, Byte: len(before), Wide: c.wide}
}

// RunesBefore returns how many code points t has before offset.
func RunesBefore(t *Text, offset int) int {
	if t.rope != nil {
		return t.rope.runesBefore(offset)
	}
	return utf8.RuneCountInString(t.content[:offset])
}

// checkpoints returns the counts after each full stride of a line.
func (t *Text) checkpoints(line int) []counts {
	t.mu.Lock()
	defer t.mu.Unlock()
	if table, ok := t.longLines[line]; ok {
		return table
	}
	s := t.Line(line)
	table := make([]counts, len(s)/stride)
	var c counts
	for i := range table {
		c = c.add(s[i*stride : (i+1)*stride])
		table[i] = c
	}
	if t.longLines == nil {
		t.longLines = map[int][]counts{}
	}
	t.longLines[line] = table
	return table
}

// add counts each rune of s by its first byte, so s may be cut anywhere.
func (c counts) add(s string) counts {
	c.runes += len(s)
	for len(s) >= 8 && s[0]|s[1]|s[2]|s[3]|s[4]|s[5]|s[6]|s[7] < 0x80 {
		s = s[8:] // ASCII, as most lines are
	}
	for i := range len(s) {
		switch b := s[i]; {
		case b < 0x80:
		case b < 0xC0:
			c.runes--
		case b >= 0xF0:
			c.wide++
		}
	}
	return c
}
