package reword

import (
	"html"
	"strings"
)

// Bare returns some text of the passage without the marks that start its later lines.
func (p Passage) Bare(text string) string {
	if p.Margin == nil || !strings.Contains(text, "\n") {
		return text
	}
	lines := strings.Split(text, "\n")
	for i := 1; i < len(lines); i++ {
		lines[i] = lines[i][p.Margin(lines[i]):]
	}
	return strings.Join(lines, "\n")
}

// Plain is Bare for text that is to be shown, in which entities are characters again.
func (p Passage) Plain(text string) string {
	if text = p.Bare(text); p.Entities {
		return html.UnescapeString(text)
	}
	return text
}

// lineBreak returns the line end that starts text, with all that comes before the next word can.
func (p Passage) lineBreak(text string) string {
	if p.Margin != nil {
		return text[:1+p.Margin(text[1:])]
	}
	return text[:len(text)-len(strings.TrimLeft(text, space))]
}

// marginAt returns the quote marks that start the line of code that holds an offset, and the indentation after them.
func (p Passage) marginAt(at int) (quotes, indent string) {
	start := strings.LastIndexByte(p.Text[:at], '\n') + 1
	line := p.Text[start:]
	if p.Margin != nil {
		first, _ := p.Stream.Span(p.Stream.Search(start)) // it may be a ">" itself
		marks := line[:min(p.Margin(line), max(0, first-start))]
		if n := strings.LastIndexByte(marks, '>') + 1; n > 0 {
			quotes = line[:len(line)-len(strings.TrimPrefix(line[n:], " "))]
		}
	}
	line = line[len(quotes):]
	return quotes, line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// written returns code of the edited text as the copy has to write it.
func (c carrier) written(code string) string {
	switch {
	case c.After.Entities == c.Copy.Entities:
		return code
	case c.Copy.Entities:
		return escaper.Replace(code)
	}
	return html.UnescapeString(code)
}

// moved returns bytes [from, to) of the edited code, with the margin that the copy has at start.
// The first line has none, since it goes on from there.
func (c carrier) moved(from, to, start int) string {
	oldQuotes, _ := c.After.marginAt(from)
	quotes, _ := c.Copy.marginAt(start)
	indents := c.indents()
	lines := strings.Split(c.After.Text[from:to], "\n")
	lines[0] = c.written(lines[0])
	for i := 1; i < len(lines); i++ {
		line, ok := strings.CutPrefix(lines[i], oldQuotes)
		if !ok {
			line = strings.TrimPrefix(line, strings.TrimRight(oldQuotes, " "))
		}
		if line == "" && i < len(lines)-1 {
			lines[i] = strings.TrimRight(quotes, " ")
			continue
		}
		lines[i] = quotes + c.written(reindent(line, indents))
	}
	return strings.Join(lines, "\n")
}
