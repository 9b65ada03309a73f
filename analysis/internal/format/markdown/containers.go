package markdown

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// In Markdown, State.Stack lists the open containers: quote, or the width of a list item's marker.
const quote = 0xFF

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
		case width != quote && (c.column-c.margin >= width || s.At(c.pos) == '\n'):
			c.margin += width
		default:
			return c, depth
		}
	}
	return c, depth
}

// openContainers reads the marks of quotes, list items and admonitions that start at c.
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
			p.Stack[p.Depth] = uint8(min(c.margin-margin, quote-1))
		case ascii.HasAnyPrefix(text, "!!! ", "??? ", "???+ ", `=== "`): // MkDocs: the indented body is prose
			p.Stack[p.Depth], c.pos = 4, end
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

// listMarker returns the size of the bullet or number that starts text, or 0.
func listMarker(text string) int {
	n := 0
	for n < min(len(text), 9) && ascii.IsDigit(text[n]) {
		n++
	}
	marks := "-*+"
	if n > 0 {
		marks = ".)"
	}
	if n < len(text) && strings.IndexByte(marks, text[n]) >= 0 && (n+1 == len(text) || ascii.IsBlank(text[n+1])) {
		return n + 1
	}
	return 0
}
