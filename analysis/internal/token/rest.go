package token

import (
	"strings"
	"unicode/utf8"
)

const adornments = "=-`:'\"~^_*+#<>."

// restStep reads one block of reStructuredText. Nesting is by indentation, and a block that is muted
// is read with all that is indented under it, so little state is needed.
func (s *scanner) restStep(pos int) int {
	l := s.line(pos)
	paused := s.state.prose.mode == inParagraph
	s.state.prose.mode = 0
	if l.blank() {
		return l.next
	}
	if paused {
		return s.restParagraph(l, -1)
	}
	s.newBlock()
	for !l.blank() && itemMarker(l.text) > 0 && !s.isInitial(l) {
		l = l.from(itemMarker(l.text))
		s.newItem()
	}
	switch {
	case l.blank():
		return l.next
	case isAlnum(l.text[0]):
	case l.text == "::":
		return s.literalBlock(l.next, l.indent)
	case l.text == ".." || hasAnyPrefix(l.text, ".. ", "..\t"):
		return s.explicitMarkup(l)
	case isRule(l.text, adornments, 3), strings.HasPrefix(l.text, "__ "):
		return l.next
	case strings.HasPrefix(l.text, ">>>"):
		s.mute(l.body)
		return s.blankAfter(l.start)
	case l.text[0] == '|' && (l.text == "|" || isBlank(l.text[1]) || strings.HasSuffix(l.text, " |")),
		hasAnyPrefix(l.text, "+-", "+="), isSimpleBorder(l.text):
		return s.restRows(l)
	case fieldMarker(l.text) > 0:
		return s.restField(l)
	}
	return s.restParagraph(l, -1)
}

// isInitial reports whether what looks like a list item is the first line of a paragraph, as in "A. Smith wrote".
func (s *scanner) isInitial(l line) bool {
	if !isAlnum(l.text[0]) || l.body != s.skipBlanks(l.start) {
		return false
	}
	next := s.line(l.next)
	return !next.blank() && next.indent == l.indent && itemMarker(next.text) == 0
}

func isSimpleBorder(text string) bool {
	return len(text) >= 3 && (text[0] == '=' || text[0] == '-') && strings.TrimLeft(text, text[:1]+" \t") == ""
}

// fieldMarker returns the size of the ":name:" that starts text, or 0.
func fieldMarker(text string) int {
	if len(text) < 3 || text[0] != ':' || !isAlnum(text[1]) && text[1] < utf8.RuneSelf {
		return 0
	}
	for i := 2; i < len(text) && text[i] != '`'; i++ {
		if text[i] == ':' && (i+1 == len(text) || isBlank(text[i+1])) {
			return i + 1
		}
	}
	return 0
}

// restField reads a field without its name. A field's body is often a fragment, so it is not running text.
func (s *scanner) restField(l line) int {
	end := s.restParagraph(l.from(fieldMarker(l.text)), l.indent)
	for i := s.first; i < len(s.Flags); i++ {
		s.Flags[i] &^= Running
	}
	return end
}

// restRows reads a table or line block, up to the next blank line.
func (s *scanner) restRows(l line) int {
	s.style = 0
	for !l.blank() && (l.start <= s.start || l.start-s.start < longStep || !hasAnyPrefix(l.text, "+-", "+=")) {
		s.newBlock()
		s.restInline(l.body, l.end())
		l = s.line(l.next)
	}
	return l.start
}

// restParagraph reads the paragraph, title or term that starts with first. Its lines have equal
// indentation, unless it hangs from a marker in column hang, when any deeper line continues it.
func (s *scanner) restParagraph(first line, hang int) int {
	last, next := first, s.line(first.next)
	s.style = Running
	switch {
	case hang >= 0:
	case isRule(next.text, adornments, min(len(first.text), 3)) && next.text != "..." && next.text != "::":
		s.style = 0
		s.restInline(first.body, first.end())
		return next.next
	case isRow(first, line{}, next) && !strings.HasSuffix(first.text, "::"):
		s.style = 0
	case !next.blank() && next.indent > first.indent && first.body > s.skipBlanks(first.start):
		hang = first.indent - 1 // a list item whose lines do not quite line up
	case !next.blank() && next.indent > first.indent && !readsAsProse(first.text):
		s.style = 0
	}
	for s.style == Running && !next.blank() && (next.indent == first.indent && hang < 0 || hang >= 0 && next.indent > hang) {
		if hang >= 0 && (hasAnyPrefix(next.text, "- ", "* ", ".. ") || fieldMarker(next.text) > 0) || isSimpleBorder(next.text) {
			break
		}
		if s.canPause(next.start) {
			s.state.prose.mode = inParagraph
			break
		}
		last, next = next, s.line(next.next)
	}
	s.restInline(first.body, last.end())
	if !strings.HasSuffix(last.text, "::") {
		if !next.blank() && next.indent > last.indent && s.state.prose.mode == 0 {
			s.newItem()
		}
		return last.next
	}
	if hang < 0 && isOptionItem(first.text) {
		hang = first.indent
	}
	if last == first && hang >= 0 {
		return s.literalBlock(last.next, s.bodyIndent(last.next, hang))
	}
	return s.literalBlock(last.next, last.indent)
}

// isOptionItem reports whether text is an entry of an option list, with its description beside it.
func isOptionItem(text string) bool {
	return hasAnyPrefix(text, "-", "/") && (strings.Contains(text, "  ") || strings.Contains(text, "\t"))
}

// bodyIndent returns the indentation of a body that starts beside its marker in column hang, and goes
// on at pos with a literal block. It is the least of the later lines, unless none is left of that block.
func (s *scanner) bodyIndent(pos, hang int) int {
	literal, least := 0, 0
	for pos < len(s.text) {
		l := s.line(pos)
		if pos = l.next; l.blank() {
			continue
		}
		if l.indent <= hang {
			break
		}
		if literal == 0 {
			literal, least = l.indent, l.indent
		}
		least = min(least, l.indent)
	}
	if s.see(pos); least == literal {
		return hang
	}
	return least
}

// literalBlock mutes the block at pos that a "::" has announced. It is indented
// further than indent, or else each of its lines starts with the same mark.
func (s *scanner) literalBlock(pos, indent int) int {
	l := s.line(pos)
	for l.blank() && l.next < len(s.text) {
		l = s.line(l.next)
	}
	switch {
	case l.blank():
	case l.indent > indent:
		s.mute(l.body)
		return s.indentedEnd(l.next, indent)
	case l.indent == indent && strings.IndexByte(">$#%|", l.text[0]) >= 0 && itemMarker(l.text) == 0:
		s.mute(l.body)
		return s.blankAfter(l.start)
	}
	return l.start
}
