package token

import (
	"slices"
	"strings"
)

// A remark is a comment, or a run of comment lines, as it is searched for doubled words.
// Comments also hold old code, tables and examples, in which words rightly repeat.
type remark struct {
	*scanner
	from    int    // offset of the comment
	checked int    // index of its first double
	closer  string // of the example that is open: a mark, "@" for the next tag, or "\n" for a blank line
}

func (x *lexer) newRemark(from int) remark {
	return remark{scanner: x.scanner, from: from, checked: len(x.doubles)}
}

// examples pairs the marks that open an example in a comment with those that close it.
var examples = [][2]string{
	{"```", "```"}, {"~~~", "~~~"}, {"<pre>", "</pre>"}, {"<code>", "</code>"}, {"@code", "@endcode"}, {`\code`, `\endcode`},
	{"@example", "@"}, {">>>", "\n"}, {"iex>", "\n"}, {"$ ", "\n"}, {"Output:", "\x00"}, {"Unordered output:", "\x00"},
}

// line reads one line without its comment marks.
func (r *remark) line(start, end int, indented bool) {
	text := strings.TrimLeft(r.text[start:end], " \t")
	if r.inExample(text) || indented {
		r.endComment()
		return
	}
	r.comment(end-len(text), end)
}

// block reads the lines of the block comment text[start:end].
func (r *remark) block(start, end int, open, closer string) {
	body := start + len(open)
	limit := body + len(r.inside(start, end, open, closer))
	if body == limit {
		r.endComment()
	}
	for pos := body; pos < limit; {
		lineEnd := limit
		if n := strings.IndexByte(r.text[pos:limit], '\n'); n >= 0 {
			lineEnd = pos + n
		}
		if star := r.skipBlanks(pos); star < lineEnd && r.text[star] == '*' && open == "/*" {
			pos = r.runEnd(star, lineEnd)
			r.line(pos, lineEnd, r.at(pos) == '\t')
		} else {
			r.line(pos, lineEnd, false)
		}
		pos = lineEnd + 1
	}
}

func (r *remark) inExample(text string) bool {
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

// finish drops the doubles that are not in prose. They are rare, so judging
// their lines afterwards costs less than judging every line first.
func (r *remark) finish(end int) {
	r.endComment()
	found := r.doubles[r.checked:]
	if len(found) == 0 {
		return
	}
	licence := isLicence(r.text[r.from:end])
	code := r.codeAfter(end)
	found = slices.DeleteFunc(found, func(d Double) bool {
		before := r.text[max(r.from, d.Start-maxContext):d.Start]
		after, _, _ := strings.Cut(r.text[d.End:min(end, d.End+maxContext)], "\n")
		return licence || !isSlip(before[strings.LastIndexByte(before, '\n')+1:], r.text[d.Start:d.End], after, code)
	})
	r.doubles = r.doubles[:r.checked+len(found)]
}

// codeAfter returns the start of the line that the comment which ends at end is about.
func (r *remark) codeAfter(end int) string {
	_, rest, _ := strings.Cut(r.text[end:min(len(r.text), end+maxContext)], "\n")
	line, _, _ := strings.Cut(rest, "\n")
	return line
}
