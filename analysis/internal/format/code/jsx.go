package code

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// These bound an element, so that a text of opening tags takes linear time.
const (
	maxElementDepth = 48
	maxElementSize  = 128 << 10
)

// A jsxParser follows one element. A "<" may also start a cast or a list of type parameters, so the
// element must be whole: each method returns the end of what it has read, and false if that was not.
type jsxParser struct {
	text     string
	depth    int
	verbatim int // how many of the open elements are
	markupText
}

// readElement enters the element that starts at i, if one does.
func (x *lexer) readElement(i int) {
	p := &jsxParser{text: x.Text[:min(len(x.Text), i+maxElementSize)]}
	end, ok := p.element(i)
	if x.LookedAt(end); !ok {
		x.noElement = min(end, x.LineEnd(i))
		return
	}
	p.end = end
	x.enter(&p.markupText)
}

func (p *jsxParser) nameEnd(i int) int {
	for i < len(p.text) && (ascii.IsAlnum(p.text[i]) || strings.IndexByte("_$.:-", p.text[i]) >= 0) {
		i++
	}
	return i
}

func (p *jsxParser) skipSpace(i int) int {
	for i < len(p.text) && ascii.IsSpace(p.text[i]) {
		i++
	}
	return i
}

// past returns the end of the first mark from i on.
func (p *jsxParser) past(mark string, i int) (int, bool) {
	if n := strings.Index(p.text[i:], mark); n >= 0 {
		return i + n + len(mark), true
	}
	return len(p.text), false
}

func (p *jsxParser) element(start int) (int, bool) {
	nameEnd := p.nameEnd(start + 1)
	name := p.text[start+1 : nameEnd]
	if name == "" && ascii.At(p.text, nameEnd) != '>' || p.depth == maxElementDepth {
		return nameEnd, false
	}
	p.depth++
	defer func() { p.depth-- }()
	i, ok := p.attributes(nameEnd)
	if !ok || p.text[i-2] == '/' {
		p.addBreak(i)
		return i, ok
	}
	p.addTag(name, start, i, false)
	if verbatim[name] {
		p.verbatim++
		defer func() { p.verbatim-- }()
	}
	if i, ok = p.children(i); !ok {
		return i, false
	}
	nameEnd = p.nameEnd(i + len("</"))
	end := p.skipSpace(nameEnd) + 1
	if p.text[i+len("</"):nameEnd] != name || ascii.At(p.text, end-1) != '>' {
		return end - 1, false
	}
	p.addTag(name, i, end, true)
	return end, true
}

// attributes reads the rest of an opening tag.
func (p *jsxParser) attributes(i int) (int, bool) {
	for ok := true; ok && i < len(p.text); {
		switch c, rest := p.text[i], p.text[i:]; {
		case c == '>':
			return i + 1, true
		case strings.HasPrefix(rest, "/>"):
			return i + 2, true
		case c == '"' || c == '\'':
			i, ok = p.past(rest[:1], i+1)
		case c == '{':
			i, ok = p.expression(i)
		case c == '<':
			i, ok = p.typeArguments(i)
		case strings.HasPrefix(rest, "//"):
			i, ok = p.past("\n", i)
		case strings.HasPrefix(rest, "/*"):
			i, ok = p.past("*/", i)
		case c == '=' || ascii.IsSpace(c):
			i++
		default:
			end := p.nameEnd(i)
			i, ok = end, end > i
		}
	}
	return i, false
}

func (p *jsxParser) typeArguments(i int) (int, bool) {
	for depth := 0; i < len(p.text) && depth < maxElementDepth; i++ {
		switch p.text[i] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return i + 1, true
			}
		}
	}
	return i, false
}

// children returns the start of the closing tag.
func (p *jsxParser) children(i int) (int, bool) {
	for ok := true; ok; {
		n := strings.IndexAny(p.text[i:], "<>{}")
		if n < 0 {
			return len(p.text), false
		}
		p.addText(p.text, i, i+n, p.verbatim > 0)
		switch i += n; {
		case strings.HasPrefix(p.text[i:], "</"):
			return i, true
		case p.text[i] == '<':
			i, ok = p.element(i)
		case ascii.HasAnyPrefix(p.text[i:], `{" "}`, "{' '}"):
			p.shown.Put(i, i+len("{' '}"), " ")
			i += len("{' '}")
		case p.text[i] == '{':
			i, ok = p.child(i)
		default:
			ok = false
		}
	}
	return i, false
}

// child reads an expression among children.
func (p *jsxParser) child(start int) (int, bool) {
	p.addBreak(start)
	end, ok := p.expression(start)
	p.addBreak(end)
	if inner, isComment := strings.CutPrefix(p.text[start:end], "{/*"); isComment && ok &&
		strings.Index(inner, "*/") == len(inner)-len("*/}") {
		p.comments = append(p.comments, token.NewSpan(start, end))
	}
	return end, ok
}

// expression reads the JavaScript in the braces that open at i, with the elements in it.
func (p *jsxParser) expression(i int) (int, bool) {
	depth, last := 0, byte(0)
	for ok := true; ok && i < len(p.text); {
		c, end := p.text[i], i+1
		switch {
		case c == '{':
			depth++
		case c == '}':
			if depth--; depth == 0 {
				return end, true
			}
		case ascii.IsSpace(c), ascii.HasAnyPrefix(p.text[i:], "//", "/*"):
			if c == '/' {
				end = passOver(p.text, i, last)
			}
			c = last
		case c == '"' || c == '\'' || c == '/':
			end = passOver(p.text, i, last)
		case c == '`':
			end = templateCodeEnd(p.text, i)
		case ascii.IsLetter(c):
			if end = p.nameEnd(i); beforeOperand[p.text[i:end]] || p.text[end-1] == ':' {
				c = '='
			}
		case c == '<' && strings.IndexByte(beforeOperandBytes, last) >= 0:
			p.addBreak(i)
			end, ok = p.element(i)
			p.addBreak(end)
			c = ')'
		}
		if end < 0 {
			return len(p.text), false
		}
		i, last = end, c
	}
	return i, false
}
