package markdown

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// In Markdown, State.Stack lists the open containers.
// Each is the width by which its content is indented, or one of these.
const (
	backtickFence = 0xC0 // plus the number of marks: a directive of MyST whose body is prose
	tildeFence    = 0xE0 // likewise
	quote         = 0xFF

	maxWidth = backtickFence - 1
	maxMarks = quote - tildeFence - 1
)

// push opens a container, if there is room.
func (s reader) push(container int) bool {
	p := &s.State
	if int(p.Depth) == len(p.Stack) {
		return false
	}
	p.Stack[p.Depth] = uint8(container)
	p.Depth++
	return true
}

func (s reader) pushFence(marks string) bool {
	fence := backtickFence
	if marks[0] == '~' {
		fence = tildeFence
	}
	return len(marks) <= maxMarks && s.push(fence+len(marks))
}

func isFence(container uint8) bool { return container > maxWidth && container != quote }

// closes reports whether the line at c closes a container that is a fence.
func (s reader) closes(c cursor, fence int) bool {
	mark, n := "`", fence-backtickFence
	if fence >= tildeFence {
		mark, n = "~", fence-tildeFence
	}
	return s.At(c.pos) == mark[0] && !s.indented(c) && scan.IsRule(s.Line(c.pos).Text, mark, n)
}

// A cursor is a place in a line, past the marks of some containers.
type cursor struct {
	pos    int // of the next byte that is not blank
	column int // of pos
	margin int // column at which the content of the innermost container starts
}

func (s reader) skipIndent(c cursor) cursor {
	for ; ascii.IsBlank(s.At(c.pos)); c.pos++ {
		if c.column++; s.Text[c.pos] == '\t' {
			c.column = (c.column + 3) &^ 3
		}
	}
	return c
}

// indented reports whether the text at c is set in far enough to be code. MDX has no such code.
func (s reader) indented(c cursor) bool { return c.column-c.margin >= 4 && !s.mdx }

func (s reader) enterQuote(c cursor) cursor {
	margin := c.column + 1
	c = s.skipIndent(cursor{c.pos + 1, margin, 0})
	c.margin = min(margin+1, c.column)
	return c
}

// continueContainers returns how many of the open containers the line at pos continues.
func (s reader) continueContainers(pos int) (c cursor, depth uint8) {
	c = s.skipIndent(cursor{pos: pos})
	for p := &s.State; depth < p.Depth; depth++ {
		switch width := int(p.Stack[depth]); {
		case width == quote && s.At(c.pos) == '>' && !s.indented(c):
			c = s.enterQuote(c)
		case width <= maxWidth && (c.column-c.margin >= width || s.At(c.pos) == '\n'):
			c.margin += width
		case isFence(p.Stack[depth]) && !s.closes(c, width):
		default:
			return c, depth
		}
	}
	return c, depth
}

// lineBelow returns the text of the line after the one that ends at end, without the marks of containers.
// If no such line is in all of them, from and to are end.
func (s reader) lineBelow(end int) (from, to int) {
	if end+1 < len(s.Text) {
		if c, depth := s.continueContainers(end + 1); depth == s.State.Depth {
			return c.pos, s.LineEnd(c.pos)
		}
	}
	return end, end
}

// openContainers reads the marks of quotes, list items, definitions and footnotes that start at c.
func (s reader) openContainers(c cursor, end int) cursor {
	for p := &s.State; int(p.Depth) < len(p.Stack) && !s.indented(c); p.Depth++ {
		text := s.Text[c.pos:end]
		size := listMarker(text)
		switch margin := c.margin; {
		case strings.HasPrefix(text, ">"):
			p.Stack[p.Depth], c = quote, s.enterQuote(c)
		case size > 0 && !isThematicBreak(text):
			s.NewItem()
			after := c.column + size
			c = s.skipIndent(cursor{c.pos + size, after, 0})
			if c.margin = c.column; c.column-after > 4 || c.pos == end {
				c.margin = after + 1
			}
			p.Stack[p.Depth] = uint8(min(c.margin-margin, maxWidth))
		case strings.HasPrefix(text, "[^") && footnoteLabel(text) > 0:
			p.Stack[p.Depth], c.pos = 4, s.SkipBlanks(c.pos+footnoteLabel(text))
		default:
			return c
		}
	}
	return c
}

func footnoteLabel(text string) int {
	if n := strings.IndexAny(text, "] "); n > 0 && strings.HasPrefix(text[n:], "]:") {
		return n + 2
	}
	return 0
}

// listMarker returns the size of the bullet, the number or the colon of a definition that starts text, or 0.
func listMarker(text string) int {
	n := 0
	for n < min(len(text), 9) && ascii.IsDigit(text[n]) {
		n++
	}
	marks := "-*+:"
	if n > 0 {
		marks = ".)"
	}
	if n < len(text) && strings.IndexByte(marks, text[n]) >= 0 && (n+1 == len(text) || ascii.IsBlank(text[n+1])) {
		return n + 1
	}
	return 0
}
