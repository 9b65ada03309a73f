package token

import (
	"strings"
)

var markdownSyntax = newSyntax("\\`*_~[]<>&|{$")

// A bracket is a '[' whose meaning shows only where it closes.
type bracket struct {
	pos, token int
	image      bool
}

// markdownLines reads text[start:end] and returns the start of the next line.
// A comment or an element such as <pre> can carry it further.
func (s *scanner) markdownLines(start, end int) int {
	var open emphases
	for i := start; i < end; {
		if i = s.words(i, end, markdownSyntax); i < end {
			i = s.markdownMarkup(i, end, &open)
		}
		if i > end {
			end = s.lineEnd(i)
		}
	}
	for _, b := range s.brackets {
		s.showBracket(b)
	}
	s.brackets = s.brackets[:0]
	return s.lineEnd(end) + 1
}

func (s *scanner) markdownMarkup(i, limit int, open *emphases) int {
	switch s.text[i] {
	case '\\':
		return s.backslash(i, limit)
	case '`':
		return s.codeSpan(i, limit)
	case '*', '_', '~':
		return s.emphasis(i, limit, open)
	case '[':
		return s.openBracket(i, limit)
	case ']':
		return s.closeBracket(i, limit)
	case '<':
		return s.angle(i, limit)
	case '>':
		return s.quoteMarks(i, limit)
	case '&':
		return s.entity(i, limit)
	case '|':
		if s.style == 0 {
			s.newBlock()
		}
	case '{':
		return s.braces(i, limit)
	case '$':
		return s.inlineMath(i, limit)
	}
	s.part()
	return i + 1
}

// These bound the marks of a code span and the longer runs inside it, which keeps the searches linear.
const maxBackticks, maxInnerRuns = 8, 16

func (s *scanner) codeSpan(i, limit int) int {
	from := s.runEnd(i, limit)
	marks := s.text[i:from]
	for to, runs := from, 0; len(marks) <= maxBackticks && runs <= maxInnerRuns; runs++ {
		if to = s.find(marks, to, limit); to < 0 {
			break
		}
		end := s.runEnd(to, limit)
		if end-to == len(marks) {
			return s.literal(i, from, to, end)
		}
		to = end
	}
	s.part()
	return from
}

func (s *scanner) openBracket(i, limit int) int {
	if next := s.at(i + 1); next == '^' || next == '!' && isUpper(s.at(i+2)) || next == '@' { // footnote, alert, citation
		if end := s.find("]", i, limit); end > 0 && end-i < 80 {
			s.part()
			return end + 1
		}
	}
	s.brackets = append(s.brackets, bracket{i, len(s.Symbols), i > s.start && s.text[i-1] == '!'})
	return i + 1
}

// showBracket makes visible a bracket that has turned out not to start a link.
func (s *scanner) showBracket(b bracket) {
	if b.token < len(s.Flags) {
		s.Flags[b.token] &^= Joined
	}
}

func (s *scanner) closeBracket(i, limit int) int {
	if len(s.brackets) == 0 {
		s.part()
		return i + 1
	}
	b := s.brackets[len(s.brackets)-1]
	s.brackets = s.brackets[:len(s.brackets)-1]
	end := s.linkTarget(i+1, limit)
	switch {
	case end < 0:
		s.showBracket(b)
		end = i + 1
	case b.image:
		s.retract(b.token)
	case b.token < len(s.Symbols):
		return s.hide(i, end)
	}
	s.part()
	return end
}

// linkTarget returns the end of the (destination "title") or [label] at i, or -1.
func (s *scanner) linkTarget(i, limit int) int {
	if i < limit && s.text[i] == '[' {
		if n := strings.IndexAny(s.text[i+1:limit], "[]"); n >= 0 && s.text[i+1+n] == ']' {
			return i + n + 2
		}
	}
	if i >= limit || s.text[i] != '(' {
		return -1
	}
	i = s.skipSpace(s.destinationEnd(s.skipSpace(i+1, limit), limit), limit)
	if i < limit && (s.text[i] == '"' || s.text[i] == '\'') {
		return s.pastWithin(s.text[i:i+1]+")", i+1, limit)
	}
	if i < limit && s.text[i] == ')' {
		return i + 1
	}
	return -1
}

// maxParentheses bounds the nesting in a link's destination, which keeps "[]([]([](" linear.
const maxParentheses = 8

func (s *scanner) destinationEnd(i, limit int) int {
	switch text := s.text[i:limit]; {
	case strings.HasPrefix(text, "<"):
		i = max(s.pastWithin(">", i, limit), i)
	case strings.HasPrefix(text, "{{"):
		i = max(s.pastWithin("}}", i, limit), i)
	}
	for depth := 0; i < limit && !isSpace(s.text[i]) && depth < maxParentheses; i++ {
		switch s.text[i] {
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
func (s *scanner) braces(i, limit int) int {
	end := -1
	switch text := s.text[i:limit]; {
	case s.format.kind == mdxKind && hasAnyPrefix(s.text[s.skipSpace(i+1, limit):limit], "/*", "//"):
		return s.mdxComment(i, limit)
	case s.format.kind == mdxKind:
		end = nestedEnd(s.text[:limit], i)
	case strings.HasPrefix(text, "{{"):
		end = s.pastWithin("}}", i, limit)
	case strings.HasPrefix(text, "{%"):
		end = s.pastWithin("%}", i, limit)
	case hasAnyPrefix(text, "{:", "{.", "{#"):
		end = s.pastWithin("}", i, limit)
	}
	s.part()
	return max(end, i+1)
}

// mdxComment reads the braces at i, which start with a comment. Unlike an expression, a comment may hold blank lines.
func (s *scanner) mdxComment(i, limit int) int {
	var comments []string
	end, next := i+1, s.skipSpace(i+1, limit)
	for ; hasAnyPrefix(s.text[next:], "/*", "//"); next = s.skipSpace(end, len(s.text)) {
		if s.text[next+1] == '*' {
			end = s.past("*/", next+2)
		} else if end = s.lineEnd(next); s.text[end-1] == '}' { // closed too early, but meant to end here
			end--
		}
		comments = append(comments, s.text[next:end])
	}
	if s.see(next); s.at(next) != '}' {
		// A directive's reason may hold "*/", as a glob does.
		if n := strings.Index(s.text[i:limit], "*/}"); n >= 0 && s.directive(i, i+n+len("*/}")) {
			return s.hide(i, i+n+len("*/}"))
		}
		s.part()
		return max(nestedEnd(s.text[:limit], i), end)
	}
	for _, comment := range comments {
		s.obey(comment, i, next+1)
	}
	return s.hide(i, next+1)
}

// inlineMath reads a '$'. A formula starts and ends with no space inside the marks, which tells it from prices.
func (s *scanner) inlineMath(i, limit int) int {
	from := s.runEnd(i, limit)
	s.part()
	if from-i > 2 || from-i == 1 && (isSpace(s.at(from)) || isDigit(s.at(from))) {
		return from
	}
	to := s.find(s.text[i:from], from, limit)
	if to < 0 || from-i == 1 && (isSpace(s.text[to-1]) || isAlnum(s.at(to+1)) || to-from > 200 || strings.ContainsAny(s.text[from:to], "`\n")) {
		return from
	}
	return to + from - i
}
