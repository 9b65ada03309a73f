package office

import (
	"strconv"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// odt is the visitor of OpenDocument's content.
type odt struct {
	out        *paragraphs
	codeStyles map[string]bool // the automatic styles that derive from one for code
	inCode     []bool          // for each open paragraph and span
	frames     []int           // for each open shape, how many paragraphs were open around it
	afterSpace bool
}

// maxSpaces bounds the spaces that one element stands for, so that the text is no longer than its XML.
const maxSpaces = 16

func (o *odt) open(e element) (enter bool) {
	switch e.name {
	case "text:tracked-changes", "office:annotation", "text:ruby-text", "text:number", "text:hidden-text",
		"text:table-of-content", "office:binary-data":
		return false
	case "text:note":
		o.write(object)
		return false
	case "style:style":
		if isCodeStyle(e.attribute("parent-style-name")) {
			o.codeStyles[e.attribute("name")] = true
		}
	case "text:p", "text:h":
		o.out.start()
		o.out.current().code = o.hasCodeStyle(e)
		o.inCode, o.afterSpace = append(o.inCode, false), true
	case "text:span":
		o.inCode = append(o.inCode, o.isCode() || o.hasCodeStyle(e))
	case "text:tab", "text:line-break":
		o.write("\t")
	case "text:s":
		count, _ := strconv.Atoi(e.attribute("c"))
		o.write(strings.Repeat(" ", min(max(count, 1), maxSpaces)))
	default:
		if isShape(e.name) {
			o.write(object)
			o.frames = append(o.frames, len(o.out.open))
		}
	}
	return true
}

func isShape(name string) bool { return strings.HasPrefix(name, "draw:") }

func (o *odt) hasCodeStyle(e element) bool {
	style := e.attribute("style-name")
	return o.codeStyles[style] || isCodeStyle(style)
}

func (o *odt) isCode() bool { return len(o.inCode) > 0 && o.inCode[len(o.inCode)-1] }

func (o *odt) close(name string) {
	switch {
	case name == "text:p" || name == "text:h":
		o.out.end()
		o.afterSpace = false
		fallthrough
	case name == "text:span":
		o.inCode = o.inCode[:len(o.inCode)-1]
	case isShape(name):
		o.frames = o.frames[:len(o.frames)-1]
	}
}

// text collapses white space, as OpenDocument asks.
func (o *odt) text(characters []byte) {
	shown, afterSpace := make([]byte, 0, len(characters)), o.afterSpace
	for _, c := range characters {
		if !ascii.IsSpace(c) {
			shown = append(shown, c)
		} else if !afterSpace {
			shown = append(shown, ' ')
		}
		afterSpace = ascii.IsSpace(c)
	}
	o.write(string(shown))
	o.afterSpace = afterSpace
}

// write leaves out what a shape holds outside its own paragraphs, such as the description of a picture.
func (o *odt) write(text string) {
	if n := len(o.frames); n == 0 || o.frames[n-1] < len(o.out.open) {
		o.out.write(text, o.isCode())
	}
	o.afterSpace = false
}

func (o *odt) failure() error { return o.out.failure() }
