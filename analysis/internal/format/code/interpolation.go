package code

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
)

// templateCodeEnd returns the end of the JavaScript whose brace is at text[i] within a template, or -1.
// It passes over strings, patterns, comments and inner templates, whose braces and quotes do not count.
func templateCodeEnd(text string, i int) int {
	var open [markup.MaxNesting]byte // '{' for code and '`' for a template
	depth, last := 0, byte(0)
	for ; i < len(text); i++ {
		c, inTemplate := text[i], depth > 0 && open[depth-1] == '`'
		switch {
		case c == '\\':
			i++
		case c == '`' && inTemplate, c == '}' && !inTemplate:
			if depth--; depth == 0 {
				return i + 1
			}
		case c == '$' && inTemplate && strings.HasPrefix(text[i:], "${"):
			i, c = i+1, '{'
			fallthrough
		case !inTemplate && (c == '`' || c == '{'):
			if depth == len(open) {
				return -1
			}
			open[depth], depth = c, depth+1
		case inTemplate || ascii.IsSpace(c):
			continue
		case c == '"' || c == '\'' || c == '/':
			end := passOver(text, i, last)
			if end < 0 {
				return -1
			}
			i = end - 1
		}
		last = c
	}
	return -1
}

// passOver returns the end of the string, comment, pattern or division sign at text[i], or -1 if it is not closed.
// last is the byte of code before it.
func passOver(text string, i int, last byte) int {
	closer := "\n"
	switch rest := text[i:]; {
	case strings.HasPrefix(rest, "/*"):
		closer = "*/"
	case strings.HasPrefix(rest, "//"):
	case rest[0] != '/':
		if end, closed := delimited(text, i); closed && !strings.Contains(text[i:end], "\n") {
			return end
		}
		return -1
	case strings.IndexByte(beforeOperandBytes, last) < 0:
		return i + 1
	default:
		if end, closed := patternEnd(text, i); closed {
			return end
		}
		return -1
	}
	if n := strings.Index(text[i+2:], closer); n >= 0 {
		return i + 2 + n + len(closer)
	}
	return -1
}
