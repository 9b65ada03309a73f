package token

import "strings"

// The modes of AsciiDoc say what the previous block announced. proseState.depth is 1 in a table.
const (
	afterTerm   = 2 + iota // an indented paragraph is the term's description
	afterSource            // the next block is code
	afterVerse             // the next block is a poem, or the synopsis of a manual page
)

// asciidocStep reads one block of AsciiDoc.
func (s *scanner) asciidocStep(pos int) int {
	if s.atTop() {
		if end := s.frontMatter(pos); end > pos {
			return end
		}
	}
	l, p := s.line(pos), &s.state.prose
	if l.blank() {
		return l.next
	}
	if l.indent == 0 && p.mode != inParagraph {
		if end := s.asciidocMeta(l); end > 0 {
			return end
		}
	}
	mode := p.mode
	p.mode = 0
	if mode == inParagraph {
		return s.asciidocParagraph(l)
	}
	s.newBlock()
	s.style = 0
	if l.indent == 0 && isDelimiter(l.text) {
		return s.delimitedBlock(l, mode == afterSource)
	}
	return s.asciidocText(l, mode)
}

// asciidocMeta reads a line that only says something about other lines, and returns its end, or 0.
func (s *scanner) asciidocMeta(l line) int {
	switch text := l.text; {
	case isDelimiter(text) || !isMetaLine(text) && !isAttributeEntry(text) && !isBlockTitle(text):
		return 0
	case strings.HasPrefix(text, "//"):
		s.directive(l.body, l.end())
	case hasAnyPrefix(text, "[source", "[,", "[listing", "[literal", "[stem", "[latexmath", "[pass", "[comment", "[synopsis", "[plantuml", "[mermaid"):
		s.state.prose.mode = afterSource
	case strings.HasPrefix(text, "[verse"):
		s.state.prose.mode = afterVerse
	case strings.HasPrefix(text, "include::"):
		s.mute(l.body)
	case isBlockTitle(text):
		s.newBlock()
		s.style = 0
		s.asciidocInline(l.body+1, l.end())
	}
	return l.next
}

// isMetaLine reports whether text is a comment, a list of attributes, an anchor or a block macro.
func isMetaLine(text string) bool {
	if strings.HasPrefix(text, "//") {
		return true
	}
	if text[len(text)-1] != ']' {
		return false
	}
	if text[0] == '[' {
		return strings.IndexByte(text, ']') >= len(text)-2
	}
	name, target, ok := strings.Cut(text, "::")
	return ok && isLetter(text[0]) && !strings.Contains(name, " ") && target[0] != ' '
}

func isAttributeEntry(text string) bool {
	return fieldMarker(text) > 0 || strings.HasPrefix(text, ":!")
}

func isBlockTitle(text string) bool {
	return len(text) > 1 && text[0] == '.' && text[1] != '.' && !isBlank(text[1]) && termEnd(text) == 0
}

func isDelimiter(text string) bool {
	return isRule(text, "-.+/=*_", 4) || text == "--" || text == "+" || strings.HasPrefix(text, "```") ||
		text != "" && strings.IndexByte("|,!", text[0]) >= 0 && isRule(text[1:], "=", 3)
}

// delimitedBlock reads a delimiter, and with it the whole block unless that holds prose.
func (s *scanner) delimitedBlock(open line, source bool) int {
	mark := open.text[0]
	switch {
	case mark == '|':
		s.state.prose.depth ^= 1
		return open.next
	case open.text == "+", !source && (open.text == "--" || strings.IndexByte("=*_!", mark) >= 0):
		return open.next
	case mark != '/':
		s.mute(open.body)
	}
	l := s.line(open.next)
	for l.start < len(s.text) && (l.indent > 0 || !s.closesBlock(l.text, open.text)) {
		l = s.line(l.next)
	}
	if mark == '/' {
		s.obey(s.text[open.body:l.start], open.body, l.end())
	}
	return l.next
}

// closesBlock is lenient in a .txt file, which was written for the first AsciiDoc: there, lengths need not match.
func (s *scanner) closesBlock(text, open string) bool {
	return text == open || open[0] == '`' && text == "```" || s.format.guessed && len(open) >= 4 && isRule(text, open[:1], 4)
}

// asciidocText reads a title, list item, term or paragraph.
func (s *scanner) asciidocText(l line, mode uint8) int {
	next := s.line(l.next)
	marker, term := asciidocMarker(l.text), termEnd(l.text)
	title := leading(l.text, '=')
	if title == 0 && !s.format.guessed {
		title = leading(l.text, '#')
	}
	switch {
	case mode == afterSource || mode == afterVerse && !s.startsAsProse(l):
		return s.muteParagraph(l)
	case l.indent == 0 && title > 0 && title < len(l.text) && l.text[title] == ' ':
		s.asciidocInline(l.body+title, l.end())
		return l.next
	case l.indent == 0 && next.indent == 0 && isUnderline(next.text, l.text):
		s.asciidocInline(l.body, l.end())
		return next.next
	case marker > 0:
		s.newItem()
		return s.asciidocParagraph(l.from(marker))
	case term > 0:
		s.asciidocInline(l.body, l.body+term)
		s.newItem()
		if l = l.from(term + leading(l.text[term:], l.text[term])); l.blank() {
			s.state.prose.mode = afterTerm
			return l.next
		}
	case l.indent > 0 && mode != afterTerm && s.state.prose.depth == 0 && (!s.format.guessed || !s.startsAsProse(l)):
		return s.muteParagraph(l)
	case hasAnyPrefix(l.text, "NOTE: ", "TIP: ", "IMPORTANT: ", "WARNING: ", "CAUTION: "):
		l = l.from(strings.IndexByte(l.text, ' '))
	}
	return s.asciidocParagraph(l)
}

// startsAsProse judges a block by its first lines.
func (s *scanner) startsAsProse(l line) bool {
	const sample = 3
	end := l
	for range sample {
		if next := s.line(end.next); !next.blank() {
			end = next
		}
	}
	s.see(end.next)
	return !isPrompt(l.text) && readsAsProse(s.text[l.body:end.end()])
}

func (s *scanner) muteParagraph(l line) int {
	s.mute(l.body)
	for l = s.line(l.next); !l.blank() && (l.indent > 0 || !isDelimiter(l.text)); {
		l = s.line(l.next)
	}
	return l.start
}

func isUnderline(text, title string) bool {
	const slack = 2
	if !isRule(text, "=-~^+", 3) {
		return false
	}
	excess := len(text) - len([]rune(title))
	return excess >= -slack && excess <= slack && !strings.HasSuffix(title, "::") || text[0] == '~' || text[0] == '^'
}

// asciidocMarker returns the size of the bullet, number or callout that starts a list item, or 0.
func asciidocMarker(text string) int {
	n := leading(text, text[0])
	switch text[0] {
	case '*', '.':
	case '<':
		if n = strings.IndexByte(text, '>') + 1; n < 3 || n > 4 || !isDigit(text[1]) {
			return 0
		}
	case '+', '(':
		return 0
	default:
		if n = itemMarker(text); n == 0 || text[n-1] == ')' {
			return 0
		}
	}
	if n < len(text) && isBlank(text[n]) {
		return n
	}
	return 0
}

// termEnd returns the offset of the "::" or ";;" that ends the term of a description list, or 0.
func termEnd(text string) int {
	for _, mark := range []string{"::", ";;"} {
		n := strings.Index(text, mark)
		if n <= 0 || isBlank(text[n-1]) {
			continue
		}
		if end := n + leading(text[n:], mark[0]); end == len(text) || isBlank(text[end]) {
			return n
		}
	}
	return 0
}

func (s *scanner) asciidocParagraph(first line) int {
	if first.blank() {
		return first.next
	}
	last, next := first, s.line(first.next)
	s.style = 0
	if s.state.prose.depth == 0 && !isRow(first, line{}, next) {
		s.style = Running
	}
	for !next.blank() && !endsParagraph(next) && (s.style == Running || s.state.prose.depth > 0 && next.text[0] != '|') {
		if s.canPause(next.start) {
			s.state.prose.mode = inParagraph
			break
		}
		last, next = next, s.line(next.next)
	}
	s.asciidocInline(first.body, last.end())
	if s.state.prose.mode == 0 && !next.blank() {
		s.state.prose.mode = afterTerm // what follows without a blank line is no literal paragraph
		if next.text == "+" {
			s.state.prose.mode = 0
		}
	}
	return last.next
}

func endsParagraph(l line) bool {
	return l.indent == 0 && (isDelimiter(l.text) || isMetaLine(l.text) || isAttributeEntry(l.text)) || asciidocMarker(l.text) > 0 || termEnd(l.text) > 0
}
