package markdown

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// listing reads the code block whose first line is text[start:opened], and whose last line of code ends at end.
// The code lacks the marks of containers, and as much indentation as the first line has.
func (s reader) listing(language scan.Language, start, opened, end int) {
	indent := 0
	if c, _ := s.continueContainers(s.Start); c.pos == start {
		indent = c.column - c.margin
	}
	if _, isDirective := s.directiveAt(s.RunEnd(start, opened), opened); isDirective {
		opened = s.optionsEnd(opened)
	}
	var e scan.Excerpt
	for pos := opened + 1; pos < end; {
		c, _ := s.continueContainers(pos)
		from := c.pos
		for keep := c.column - c.margin - indent; keep > 0 && from > pos && ascii.IsBlank(s.Text[from-1]); keep-- {
			if from--; s.Text[from] == '\t' {
				keep -= 3
			}
		}
		pos = min(s.LineEnd(c.pos)+1, len(s.Text))
		e.Copy(s.Text, from, pos)
	}
	s.EmbedCode(language, &e)
}

// highlighted reads a "highlight" block of Jekyll or Hugo. Its first line is text[start:end], and past is in its last.
func (s reader) highlighted(start, end, past int) {
	if _, label, ok := strings.Cut(s.Text[start:end], "highlight "); ok && s.Text[start] == '{' {
		if language := s.Language(label); language != 0 {
			s.listing(language, start, end, strings.LastIndexByte(s.Text[:past], '\n'))
		}
	}
}
