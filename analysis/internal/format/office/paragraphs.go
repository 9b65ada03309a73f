package office

import (
	"strings"
)

// paragraphs collects the text of a document. A paragraph that lies within another, as in a text box, comes after it.
type paragraphs struct {
	all   []*paragraph // the outermost open one, and those that have started within it
	open  []*paragraph
	done  strings.Builder
	size  int64
	limit int64
}

type paragraph struct {
	text   []byte
	code   bool
	inCode bool // a backtick is open
}

func (p *paragraphs) start() {
	const held = 64 // about what one within another takes until that ends
	if len(p.open) > 0 {
		p.size += held
	}
	c := &paragraph{}
	p.all, p.open = append(p.all, c), append(p.open, c)
}

// current returns the innermost open paragraph. Outside all, it returns one that is not kept.
func (p *paragraphs) current() *paragraph {
	if len(p.open) == 0 {
		return &paragraph{}
	}
	return p.open[len(p.open)-1]
}

var onOneLine = strings.NewReplacer("\n", " ", "\r", " ", "\u00AD", "")

func (p *paragraphs) write(text string, code bool) {
	if p.size += int64(len(text)); text == "" {
		return
	}
	c := p.current()
	if code = code && !c.code; code != c.inCode {
		c.text = append(c.text, '`')
		c.inCode = code
	}
	c.text = append(c.text, onOneLine.Replace(text)...)
}

func (p *paragraphs) end() {
	if p.open = p.open[:len(p.open)-1]; len(p.open) > 0 {
		return
	}
	for _, c := range p.all {
		if c.code {
			p.done.WriteString(codeLine)
		}
		if p.done.Write(c.text); c.inCode {
			p.done.WriteByte('`')
		}
		p.done.WriteByte('\n')
	}
	p.all = p.all[:0]
}

func (p *paragraphs) failure() error {
	if p.size > p.limit {
		return ErrTooLarge
	}
	return nil
}

var styleMarks = strings.NewReplacer("_20_", "", " ", "", "_", "", "-", "")

// isCodeStyle knows the styles that Word, LibreOffice and pandoc have for code, and the usual names of one's own.
func isCodeStyle(name string) bool {
	switch strings.ToLower(styleMarks.Replace(name)) {
	case "sourcecode", "sourcetext", "verbatimchar", "preformattedtext", "htmlpreformatted", "htmlcode", "teletype",
		"code", "codechar", "codeblock", "inlinecode":
		return true
	}
	return false
}
