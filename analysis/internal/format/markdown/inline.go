package markdown

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/tags"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

var markupBytes = scan.NewMarkupBytes("\\`*_~[]<>&|{$")

// A bracket is a '[' whose meaning shows only where it closes.
type bracket struct {
	pos, token int
	image      bool
}

// inlineState is the state within one paragraph.
type inlineState struct {
	emphasis markup.Emphasis
	brackets []bracket // the open ones
}

func emphasisInWord(_ *scan.Scanner, mark byte, n int) bool {
	return mark == '*' || mark == '~' && n > 1
}

// lines reads text[start:end] and returns the start of the next line.
// A comment or an element such as <pre> can carry it further.
func (s reader) lines(start, end int) int {
	open := inlineState{emphasis: markup.Emphasis{InWord: emphasisInWord}}
	for i := start; i < end; {
		if i = s.Words(i, end, markupBytes); i < end {
			i = s.readMarkup(i, end, &open)
		}
		if i > end {
			end = s.LineEnd(i)
		}
	}
	for _, b := range open.brackets {
		s.showBracket(b)
	}
	return s.LineEnd(end) + 1
}

func (s reader) readMarkup(i, limit int, open *inlineState) int {
	switch s.Text[i] {
	case '\\':
		return markup.Backslash(s.Scanner, i, limit)
	case '`':
		return s.codeSpan(i, limit)
	case '*', '_', '~':
		return open.emphasis.Read(s.Scanner, i, limit)
	case '[':
		return s.openBracket(i, limit, open)
	case ']':
		return s.closeBracket(i, limit, open)
	case '<':
		return s.angle(i, limit)
	case '>':
		return markup.QuoteMarks(s.Scanner, i, limit)
	case '&':
		return tags.Entity(s.Scanner, i, limit)
	case '|':
		if s.Style == 0 {
			s.NewBlock()
		}
	case '{':
		return s.braces(i, limit)
	case '$':
		return s.inlineMath(i, limit)
	}
	s.Separate()
	return i + 1
}

// These bound the marks of a code span and the longer runs inside it, which keeps the searches linear.
const maxBackticks, maxInnerRuns = 8, 16

func (s reader) codeSpan(i, limit int) int {
	from := s.RunEnd(i, limit)
	marks := s.Text[i:from]
	for to, runs := from, 0; len(marks) <= maxBackticks && runs <= maxInnerRuns; runs++ {
		if to = s.Find(marks, to, limit); to < 0 {
			break
		}
		end := s.RunEnd(to, limit)
		if end-to == len(marks) {
			return s.InlineCode(i, from, to, end)
		}
		to = end
	}
	s.Separate()
	return from
}

func (s reader) openBracket(i, limit int, open *inlineState) int {
	next := s.At(i + 1)
	if next == '^' || next == '!' && ascii.IsUpper(s.At(i+2)) || next == '@' { // footnote, alert, citation
		if end := s.Find("]", i, limit); end > 0 && end-i < 80 {
			s.Separate()
			return end + 1
		}
	}
	open.brackets = append(open.brackets, bracket{i, s.Count(), i > s.Start && s.Text[i-1] == '!'})
	return i + 1
}

// showBracket makes visible a bracket that has turned out not to start a link.
func (s reader) showBracket(b bracket) {
	if b.token < s.Count() {
		s.ClearFlags(b.token, token.Joined)
	}
}

func (s reader) closeBracket(i, limit int, open *inlineState) int {
	if len(open.brackets) == 0 {
		s.Separate()
		return i + 1
	}
	b := open.brackets[len(open.brackets)-1]
	open.brackets = open.brackets[:len(open.brackets)-1]
	end := s.linkTarget(i+1, limit)
	switch {
	case end < 0:
		s.showBracket(b)
		end = i + 1
	case b.image:
		s.Retract(b.token)
	case b.token < s.Count():
		return s.Hide(i, end)
	}
	s.Separate()
	return end
}

// linkTarget returns the end of the (destination "title") or [label] at i, or -1.
func (s reader) linkTarget(i, limit int) int {
	if i < limit && s.Text[i] == '[' {
		if n := strings.IndexAny(s.Text[i+1:limit], "[]"); n >= 0 && s.Text[i+1+n] == ']' {
			return i + n + 2
		}
	}
	if i >= limit || s.Text[i] != '(' {
		return -1
	}
	i = s.SkipSpace(s.destinationEnd(s.SkipSpace(i+1, limit), limit), limit)
	if i < limit && (s.Text[i] == '"' || s.Text[i] == '\'') {
		return s.PastWithin(s.Text[i:i+1]+")", i+1, limit)
	}
	if i < limit && s.Text[i] == ')' {
		return i + 1
	}
	return -1
}

// maxParentheses bounds the nesting in a link's destination, which keeps "[]([]([](" linear.
const maxParentheses = 8

func (s reader) destinationEnd(i, limit int) int {
	switch text := s.Text[i:limit]; {
	case strings.HasPrefix(text, "<"):
		i = max(s.PastWithin(">", i, limit), i)
	case strings.HasPrefix(text, "{{"):
		i = max(s.PastWithin("}}", i, limit), i)
	}
	for depth := 0; i < limit && !ascii.IsSpace(s.Text[i]) && depth < maxParentheses; i++ {
		switch s.Text[i] {
		case '\\':
			i++
		case '(':
			depth++
		case ')':
			if depth--; depth < 0 {
				return i
			}
		}
	}
	return min(i, limit)
}

// braces reads a '{', which may start a template tag, a list of attributes or an MDX expression.
func (s reader) braces(i, limit int) int {
	end := -1
	switch text := s.Text[i:limit]; {
	case s.mdx && ascii.HasAnyPrefix(s.Text[s.SkipSpace(i+1, limit):limit], "/*", "//"):
		return s.mdxComment(i, limit)
	case s.mdx:
		end = markup.NestedEnd(s.Text[:limit], i)
	case strings.HasPrefix(text, "{{"):
		end = s.PastWithin("}}", i, limit)
	case strings.HasPrefix(text, "{%"):
		end = s.PastWithin("%}", i, limit)
	case ascii.HasAnyPrefix(text, "{:", "{.", "{#"):
		end = s.PastWithin("}", i, limit)
	}
	s.Separate()
	return max(end, i+1)
}

// mdxComment reads the braces at i, which start with a comment. Unlike an expression, a comment may hold blank lines.
func (s reader) mdxComment(i, limit int) int {
	var comments []string
	end, next := i+1, s.SkipSpace(i+1, limit)
	for ; ascii.HasAnyPrefix(s.Text[next:], "/*", "//"); next = s.SkipSpace(end, len(s.Text)) {
		if s.Text[next+1] == '*' {
			end = s.Past("*/", next+2)
		} else if end = s.LineEnd(next); s.Text[end-1] == '}' { // closed too early, but meant to end here
			end--
		}
		comments = append(comments, s.Text[next:end])
	}
	if s.LookedAt(next); s.At(next) != '}' {
		// A directive's reason may hold "*/", as a glob does.
		if n := strings.Index(s.Text[i:limit], "*/}"); n >= 0 && s.Directive(i, i+n+len("*/}")) {
			return s.Hide(i, i+n+len("*/}"))
		}
		s.Separate()
		return max(markup.NestedEnd(s.Text[:limit], i), end)
	}
	for _, comment := range comments {
		s.DirectiveWords(comment, i, next+1)
	}
	return s.Hide(i, next+1)
}

// inlineMath reads a '$'. A formula starts and ends with no space inside the marks, which tells it from prices.
func (s reader) inlineMath(i, limit int) int {
	from := s.RunEnd(i, limit)
	s.Separate()
	if from-i > 2 || from-i == 1 && (ascii.IsSpace(s.At(from)) || ascii.IsDigit(s.At(from))) {
		return from
	}
	to := s.Find(s.Text[i:from], from, limit)
	if to < 0 || from-i == 1 && !s.isShortFormula(from, to) {
		return from
	}
	return to + from - i
}

// isShortFormula reports whether text[from:to], between single dollar signs, is a formula.
func (s reader) isShortFormula(from, to int) bool {
	const longest = 200
	closes := !ascii.IsSpace(s.Text[to-1]) && !ascii.IsAlnum(s.At(to+1))
	return closes && to-from <= longest && !strings.ContainsAny(s.Text[from:to], "`\n")
}

// angle reads a '<' in Markdown. The result lies past limit if a comment or muted element goes on there.
func (s reader) angle(i, limit int) int {
	text := s.Text[i:limit]
	if strings.HasPrefix(text, "<!--") {
		return tags.Comment(s.Scanner, i, limit)
	}
	if t, ok := tags.At(s.Scanner, i, limit); ok && !strings.Contains(t.Name, ":") {
		return tags.Read(s.Scanner, t, i, limit)
	}
	s.Separate()
	if len(text) > 2 && (text[1] == '?' || text[1] == '!' && ascii.IsLetter(text[2])) {
		return max(s.PastWithin(">", i, limit), i+1)
	}
	return i + 1
}
