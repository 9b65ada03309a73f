package openapi

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/quoted"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// Folded lines are read as they stand. Markdown joins them too, and their author sees the same paragraphs.

// blockScalar reads the lines under the "|" or ">" that starts head. It returns their end, which is at most limit.
func (r reader) blockScalar(head scan.Line, outer, limit int) int {
	indent := 0
	indicators, _, _ := strings.Cut(head.Text, " ")
	if digit := strings.Trim(indicators, "|>+-"); len(digit) == 1 && ascii.IsDigit(digit[0]) {
		indent = outer + int(digit[0]-'0')
	}
	var e scan.Excerpt
	pos := head.Next
	for pos < limit {
		l := r.Line(pos)
		if indent == 0 && !l.Blank() {
			indent = l.Body - l.Start
		}
		if !l.Blank() && l.Body-l.Start < indent {
			break
		}
		e.Copy(r.Text, min(l.Start+indent, l.Body), l.Next)
		pos = l.Next
	}
	r.EmbedExcerpt(r.markdown, &e)
	return pos
}

// scalar reads the plain or quoted scalar that starts at i, and returns the end of its last line, or limit.
func (r reader) scalar(i, limit int) int {
	text, quote := r.Text[:limit], r.Text[i]
	var stop int
	if quote == '"' || quote == '\'' {
		stop = closingQuote(text, i)
		i++
	} else if stop = strings.Index(text[i:], " #"); stop >= 0 {
		stop += i
	} else {
		stop = limit
	}
	var e scan.Excerpt
	for line := range strings.Lines(text[i:stop]) {
		addLine(&e, text, i+len(line)-len(strings.TrimLeft(line, " \t")), i+len(line), quote)
		i += len(line)
	}
	r.EmbedExcerpt(r.markdown, &e)
	rest, _, _ := strings.Cut(text[stop:], "\n")
	if n := strings.Index(rest, " #"); n >= 0 {
		r.Directive(stop+n+1, stop+len(rest))
	}
	return min(stop+len(rest)+1, limit)
}

// addLine adds text[start:end], a line of a scalar without its indentation.
func addLine(e *scan.Excerpt, text string, start, end int, quote byte) {
	switch quote {
	case '"':
		if line, ok := strings.CutSuffix(text[start:end], "\n"); ok && quoted.IsEscaped(line) {
			end -= len("\\\n")
		}
		quoted.Unescape(e, text, start, end, quoted.JSON)
	case '\'':
		for n := strings.Index(text[start:end], "''"); n >= 0; n = strings.Index(text[start:end], "''") {
			e.Copy(text, start, start+n)
			e.Put(start+n, start+n+2, "'")
			start += n + 2
		}
		fallthrough
	default:
		e.Copy(text, start, end)
	}
}

// closingQuote returns the offset of the quote that closes the one at text[i], or the end of the text.
func closingQuote(text string, i int) int {
	quote := text[i]
	for i++; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && quote == '"', c == '\'' && quote == c && ascii.At(text, i+1) == c:
			i++
		case c == quote:
			return i
		}
	}
	return len(text)
}

// escapeYAML takes only the text that means the same in every kind of scalar. A line end must bring its indentation.
func escapeYAML(text string) (written string, ok bool) {
	return text, !strings.ContainsAny(text, "\"'\\#:,[]{}") && strings.Count(text, "\n") == strings.Count(text, "\n ")
}
