package token

import (
	"slices"
	"strings"
)

// An Insertion adds Text, which has LF line ends, at a byte offset.
type Insertion struct {
	At   int
	Text string
}

// SuppressEdit returns, in order, the comments that switch rule off over text[start:end].
// ok is false if no comment can be placed there.
func (f Format) SuppressEdit(text string, start, end int, rule string) (edits []Insertion, ok bool) {
	before, after := formats[f.kind].commentOpen, formats[f.kind].commentClose
	if f.IsCode() {
		before, after = codeComment(f.language)
	}
	if before == "" || f.muted || !slices.Contains(ruleNames, rule) || start < 0 || start >= end || end > len(text) {
		return nil, false
	}
	s := &scanner{text: text, format: f}
	first, last := s.linesAround(start, end, !f.IsCode() || rule == ruleNames[0])
	indent := text[first.start:first.body]
	if f.kind == asciidocKind || f.kind == plainKind {
		indent = ""
	}
	endIndent := indent
	if f.kind == restKind {
		last, endIndent = s.restTail(last)
	}
	comment := func(indent, scope string) string {
		return indent + before + directiveName + scope + " " + rule + after
	}
	gap := "\n"
	if f.kind == restKind || f.kind == mdxKind { // without a blank line, the comment would be part of its neighbour
		gap = "\n\n"
	}
	choices := [][]Insertion{
		{{first.start, comment(indent, "") + gap}},
		{{first.start, comment(indent, "-start") + gap}, {s.lineEnd(last.body), gap + comment(endIndent, "-end")}},
	}
	if reach := s.blockEnd(first.start); reach < end || reach > last.next {
		choices = choices[1:]
	}
	for _, edits := range choices {
		if len(text) > maxVerified || f.verify(text, edits, start, end) {
			return edits, true
		}
	}
	return nil, false
}

// linesAround returns the lines before and after which comments can stand: those of the
// range, widened to whole blocks if asked, and over lines that end in a backslash.
func (s *scanner) linesAround(start, end int, blocks bool) (first, last line) {
	blocks = blocks && !s.format.hasTags()
	first, last = s.lineAt(start), s.lineAt(end-1)
	for first.start > 0 && s.text[first.start-1] == '\n' {
		l := s.lineAt(first.start - 1)
		if !strings.HasSuffix(l.text, `\`) && (!blocks || s.bounds(l)) {
			break
		}
		first = l
	}
	for last.next < len(s.text) {
		l := s.line(last.next)
		if !strings.HasSuffix(last.text, `\`) && (!blocks || s.bounds(l) && !isUnderline(l.text, last.text)) {
			break
		}
		last = l
	}
	return first, last
}

// restTail returns the last line of all that is indented under l, and the indentation of what follows.
// A comment anywhere else would take the next block for its own text.
func (s *scanner) restTail(l line) (last line, indent string) {
	next := s.line(s.indentedEnd(l.next, l.indent))
	end := len(strings.TrimRight(s.text[:next.start], " \t\n"))
	return s.lineAt(max(end-1, l.start)), s.text[next.start:next.body]
}

func (s *scanner) lineAt(offset int) line {
	start := strings.LastIndexByte(s.text[:offset], '\n') + 1
	if start == 0 && strings.HasPrefix(s.text, byteOrderMark) {
		start = len(byteOrderMark)
	}
	return s.line(start)
}

// bounds reports whether l ends a block for the purpose of a comment: it is blank, must stay first, or may close a muted block.
func (s *scanner) bounds(l line) bool {
	switch s.format.kind {
	case restKind:
		return l.blank()
	case asciidocKind:
		return l.blank() || isDelimiter(l.text) && l.text != "+"
	}
	return l.blank() || l.text == "---" || l.text == "+++" || hasAnyPrefix(l.text, "```", "~~~", "#!", "<?", `\end{`, `\begin{document}`)
}

// maxVerified is the size up to which an edit is tried out, which costs two readings.
const maxVerified = 512 << 10

// verify reports whether the edits suppress text[start:end], and leave all else reading as it did.
// They might not in a table, a string or a block comment.
func (f Format) verify(text string, edits []Insertion, start, end int) bool {
	edited := text
	for _, e := range slices.Backward(edits) {
		edited = edited[:e.At] + e.Text + edited[e.At:]
	}
	start, end = start+len(edits[0].Text), end+len(edits[0].Text)
	v := NewVocabulary()
	old, now := Read(v, text, f), Read(v, edited, f)
	return slices.Equal(old.Symbols, now.Symbols) &&
		slices.ContainsFunc(now.Suppressed, func(p Suppression) bool { return p.Start <= start && end <= p.End })
}
