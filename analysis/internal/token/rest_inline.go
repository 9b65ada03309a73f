package token

import "strings"

var restSyntax = newSyntax("\\`*:|[_")

func (s *scanner) restInline(i, limit int) {
	var open emphases
	for i = s.words(i, limit, restSyntax); i < limit; i = s.words(i, limit, restSyntax) {
		i = s.restMarkup(i, limit, &open)
	}
}

func (s *scanner) restMarkup(i, limit int, open *emphases) int {
	afterWord := i > s.start && isAlnum(s.text[i-1])
	switch next := s.at(i + 1); s.text[i] {
	case '\\':
		if i+1 < limit && isSpace(next) {
			return s.hide(i, i+2)
		}
		return s.backslash(i, limit)
	case '*':
		return s.emphasis(i, limit, open)
	case '`':
		if next == '`' {
			return s.restLiteral(i, limit)
		}
		if !afterWord {
			return s.interpreted("", i, i, limit)
		}
	case ':':
		if end := s.roleEnd(i, limit); end > 0 && !afterWord {
			return s.interpreted(s.text[i+1:end-1], i, end, limit)
		}
		return s.punctuation(i, limit)
	case '|':
		if !afterWord && isAlnum(next) { // a substitution
			if end := s.find("|", i+1, limit); end > 0 && end-i < maxLabel && !isSpace(s.text[end-1]) {
				s.part()
				return end + 1
			}
		}
		if s.style == 0 {
			s.newBlock()
		}
	case '[':
		if end := s.find("]_", i, limit); end > 0 && end-i < maxLabel && !strings.ContainsAny(s.text[i+1:end], " [") {
			s.part()
			return end + len("]_")
		}
	case '_':
		end := s.runEnd(i, limit)
		if afterWord && isSpace(s.at(end)) { // a link_
			return end
		}
		i = end - 1
	}
	s.part()
	return i + 1
}

// maxLabel bounds the name of a role, footnote, substitution or attribute.
const maxLabel = 48

// roleEnd returns the offset of the backtick after the ":role:" at i, or 0.
func (s *scanner) roleEnd(i, limit int) int {
	end := i + 1
	for end < min(limit, i+maxLabel) && (isAlnum(s.text[end]) || strings.IndexByte(":-_.+", s.text[end]) >= 0) {
		end++
	}
	if end < limit && end > i+2 && s.text[end] == '`' && s.text[end-1] == ':' {
		return end
	}
	return 0
}

func (s *scanner) restLiteral(i, limit int) int {
	to := s.find("``", i+3, limit)
	if to < 0 {
		s.part()
		return i + 2
	}
	return s.literal(i, i+2, to, s.runEnd(to, limit))
}

var (
	proseRoles     = setOf("term dfn emphasis strong abbr title-reference title t sub subscript sup superscript")
	referenceRoles = setOf("ref doc numref download any eq math raw-html cite cspan rspan")
)

// interpreted reads `text` that opens at tick: a link, or a role that starts at start.
func (s *scanner) interpreted(role string, start, tick, limit int) int {
	from := tick + 1
	to := s.find("`", from, limit)
	if to <= from || isSpace(s.text[from]) || isAlnum(s.at(to+1)) || role == "" && isSpace(s.text[to-1]) {
		s.part()
		return from
	}
	end := to + 1
	link := end < limit && s.text[end] == '_'
	if link {
		end = s.runEnd(end, limit)
	}
	target := -1
	if s.text[to-1] == '>' && (link || role != "") {
		target = strings.LastIndexByte(s.text[from:to], '<')
	}
	if target > 0 {
		to = from + len(strings.TrimRight(s.text[from:from+target], " \t\n"))
	}
	switch {
	case target == 0 && link, target < 0 && referenceRoles[role]:
		s.part()
		return end
	case link || proseRoles[role] || referenceRoles[role]:
		s.words(s.hide(start, from), to, noMarkup)
		return s.hide(to, end)
	case s.text[from] == '~' && role != "": // Sphinx shows only the last part of the name
		from += strings.LastIndexByte(s.text[from:to], '.') + 1
	}
	return s.literal(start, from, to, end)
}
