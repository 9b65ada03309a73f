package token

import "strings"

var asciidocSyntax = newSyntax("\\`*_#+:<[]{|&>")

// An asciidocSpan is the state within one paragraph.
type asciidocSpan struct {
	open    emphases
	linkEnd int // offset of the bracket that ends the text of a link
}

func (s *scanner) asciidocInline(i, limit int) {
	var span asciidocSpan
	for i = s.words(i, limit, asciidocSyntax); i < limit; i = s.words(i, limit, asciidocSyntax) {
		i = s.asciidocMarkup(i, limit, &span)
	}
}

func (s *scanner) asciidocMarkup(i, limit int, span *asciidocSpan) int {
	end := -1
	switch next := s.at(i + 1); s.text[i] {
	case '\\':
		return s.backslash(i, limit)
	case '`', '+':
		return s.monospace(i, limit)
	case '*', '_', '#':
		return s.emphasis(i, limit, &span.open)
	case ':':
		return s.macro(i, limit, span)
	case '&':
		return s.entity(i, limit)
	case '>':
		return s.quoteMarks(i, limit)
	case '<':
		if next == '<' && i+2 < limit && isAlnum(s.text[i+2]) {
			return s.crossReference(i, limit)
		}
	case '[':
		if next == '[' || next == '.' && isLetter(s.at(i+2)) || next == '#' { // an anchor or a role
			end = s.labelEnd("]", i, limit)
		}
	case ']':
		if i == span.linkEnd {
			return s.hide(i, i+1)
		}
	case '{':
		end = s.labelEnd("}", i, limit)
	case '|':
		if s.style == 0 {
			s.newBlock()
		}
	}
	s.part()
	return max(end, i+1)
}

// labelEnd returns the end of the short name without spaces that starts at i and ends with mark, or -1.
func (s *scanner) labelEnd(mark string, i, limit int) int {
	end := s.pastWithin(mark, i, limit)
	if end < 0 || end-i > maxLabel || strings.ContainsAny(s.text[i:end], " \n") {
		return -1
	}
	return end
}

// monospace reads `code` and +code+. A single mark counts only at the edge of a word.
func (s *scanner) monospace(i, limit int) int {
	from := s.runEnd(i, limit)
	marks := s.text[i:from]
	to := -1
	if len(marks) <= 3 && !isSpace(s.at(from)) && (len(marks) > 1 && marks[0] == '`' || i == s.start || !isAlnum(s.text[i-1])) {
		to = s.find(marks, from, limit)
	}
	// ``These'' and `these' are quotes: the next mark opens something else.
	if to < 0 || isSpace(s.text[to-1]) && !isSpace(s.at(to+len(marks))) || marks == "+" && isAlnum(s.at(to+1)) {
		s.part()
		return from
	}
	if i > s.start && s.text[i-1] == '"' && s.at(to+1) == '"' { // "`curved quotes`"
		return from
	}
	return s.literal(i, from, to, to+len(marks))
}

// crossReference reads <<target>> or <<target,text>>.
func (s *scanner) crossReference(i, limit int) int {
	to := s.find(">>", i, limit)
	if to < 0 {
		s.part()
		return i + 2
	}
	if comma := strings.IndexByte(s.text[i:to], ','); comma >= 0 {
		s.words(i+comma+1, to, noMarkup)
		return s.hide(to, to+2)
	}
	s.part()
	return to + 2
}

var (
	linkMacros   = setOf("link xref mailto http https ftp file irc")
	hiddenMacros = setOf("image icon anchor indexterm pass stem latexmath asciimath")
)

// maxTarget bounds the search for the bracket of a macro.
const maxTarget = 512

// macro reads a ':', which may be that of name:target[text].
func (s *scanner) macro(i, limit int, span *asciidocSpan) int {
	if !s.touchesWord(i) {
		return s.punctuation(i, limit)
	}
	name := s.slice(s.spans[len(s.spans)-1])
	if !linkMacros[name] && !hiddenMacros[name] && !hasAnyPrefix(name, "link", "footnote", "kbd", "btn", "menu") {
		return s.punctuation(i, limit)
	}
	open := i + strings.IndexAny(s.text[i:min(limit, i+maxTarget)], "[ \t\n")
	if open < i || s.text[open] != '[' || s.find("]", open, limit) < 0 {
		return s.punctuation(i, limit)
	}
	end := s.find("]", open, limit)
	pending := s.Flags[len(s.Flags)-1] & (BlockStart | SentenceStart | Joined | Item)
	s.retract(len(s.Symbols) - 1)
	switch {
	case linkMacros[name] && end > open+1:
		s.state.pending, span.linkEnd = pending, end
		return open + 1
	case linkMacros[name] || hiddenMacros[name]:
		return end + 1
	case strings.HasPrefix(name, "link"): // a manual's own macro, such as linkgit:git-log[1]
		return s.literal(i+1, i+1, end, end+1)
	}
	return open + 1
}
