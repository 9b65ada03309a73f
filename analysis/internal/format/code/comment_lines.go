package code

import "strings"

// A commentReader shows the scanner the prose of a comment, or of a run of comment lines.
// Comments also hold examples, in which words rightly repeat.
type commentReader struct {
	*lexer
	from   int    // offset of the comment
	closer string // of the example that is open: a mark, "@" for the next tag, or "\n" for a blank line
}

func (x *lexer) newComment(from int) commentReader { return commentReader{lexer: x, from: from} }

func (r *commentReader) finish(end int) {
	if r.docs != nil {
		r.docs.finish(r.isDocumentation(r.from, end))
		return
	}
	r.EndComment(r.from, end)
}

// examples pairs the marks that open an example in a comment with those that close it.
var examples = [][2]string{
	{"```", "```"}, {"~~~", "~~~"}, {"<pre>", "</pre>"}, {"<code>", "</code>"},
	{"@code", "@endcode"}, {`\code`, `\endcode`},
	{"@example", "@"}, {">>>", "\n"}, {"iex>", "\n"}, {"$ ", "\n"}, {"Output:", "\x00"}, {"Unordered output:", "\x00"},
}

// line reads one line without its comment marks.
func (r *commentReader) line(start, end int, indented bool) {
	if r.docs != nil {
		r.docs.add(start, end)
		return
	}
	text := strings.TrimLeft(r.Text[start:end], " \t")
	if r.inExample(text) || indented {
		r.BreakComment()
		return
	}
	r.CommentLine(end-len(text), end)
}

// block reads the lines of the block comment text[start:end].
func (r *commentReader) block(start, end int, open, closer string) {
	body := start + len(open)
	limit := body + len(r.inside(start, end, open, closer))
	if body == limit {
		r.BreakComment()
	}
	if r.docs != nil && open[0] == '=' {
		body = start // the command is a tag
	} else if r.docs != nil {
		r.docs.add(body, body) // no fix may reach from one comment into the next
	}
	if open[0] == '=' {
		r.podDirective(start, end)
	}
	for pos := body; pos < limit; {
		lineEnd := limit
		if n := strings.IndexByte(r.Text[pos:limit], '\n'); n >= 0 {
			lineEnd = pos + n
		}
		if open[0] == '=' && pos > body {
			r.podDirective(pos, end)
		}
		if star := r.SkipBlanks(pos); star < lineEnd && r.Text[star] == '*' && open == "/*" {
			pos = r.RunEnd(star, lineEnd)
			r.line(pos, lineEnd, r.At(pos) == '\t')
		} else {
			r.line(pos, lineEnd, false)
		}
		pos = lineEnd + 1
	}
}

func (r *commentReader) inExample(text string) bool {
	switch {
	case r.closer == "\n" && text == "", r.closer == "@" && strings.HasPrefix(text, "@"):
		r.closer = ""
	case r.closer != "":
		if r.closer != "@" && strings.Contains(text, r.closer) {
			r.closer = ""
		}
		return true
	}
	if text == "" || strings.IndexByte("`~<@\\>i$OU", text[0]) < 0 {
		return false
	}
	for _, marks := range examples {
		if rest, ok := strings.CutPrefix(text, marks[0]); ok {
			if len(marks[1]) == 1 || !strings.Contains(rest, marks[1]) {
				r.closer = marks[1]
			}
			return true
		}
	}
	return false
}
