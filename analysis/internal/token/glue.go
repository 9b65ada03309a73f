package token

import "unicode/utf8"

// glue lets one word go on through invisible markup and escaped letters,
// as in **W**ord, caf&eacute; and don&rsquo;t.
type glue struct {
	at         int  // a letter at this offset extends the last word
	apostrophe bool // with an apostrophe before it
}

// maxGlued bounds the bytes of a word that can still be extended, since each extension copies it.
const maxGlued = 40

// touchesWord reports whether this step's last token is a whole word that ends at i.
func (s *scanner) touchesWord(i int) bool {
	n := len(s.Symbols)
	return n > s.first && s.spans[n-1].end() == i && s.Symbols[n-1] >= firstWord
}

// hide passes over invisible markup, and returns its end.
func (s *scanner) hide(start, end int) int {
	switch {
	case s.touchesWord(start):
		s.glue = glue{at: end}
	case s.glue.at == start && start > 0:
		s.glue.at = end
	case start > s.start && s.text[start-1] == '\'' && s.touchesWord(start-1),
		start-len("’") > s.start && s.text[start-len("’"):start] == "’" && s.touchesWord(start-len("’")):
		s.glue = glue{end, true}
	}
	return end
}

// continueWord extends the last word by the letters at i, if there are any, and returns their end.
func (s *scanner) continueWord(i, limit int) int {
	text, from := s.text[:limit], i
	if i >= limit {
		return i
	}
	if !s.glue.apostrophe {
		from += apostropheAt(text, i)
	}
	if wordRuneAt(text, from) == 0 {
		return i
	}
	if end := wordEnd(text, from); s.extend(text[i:end], end) {
		return end
	}
	return i
}

func (s *scanner) extend(letters string, end int) bool {
	last := len(s.Symbols) - 1
	if last < s.first || s.Symbols[last] < firstWord {
		return false
	}
	word := s.vocabulary.Spelling(s.Symbols[last])
	if len(word) > maxGlued {
		return false
	}
	if s.glue.apostrophe {
		word += "'"
	}
	s.Symbols[last] = s.wordSymbol(word + letters)
	s.spans[last] = newSpan(s.spans[last].start(), end)
	s.state.pending, s.glue = Joined, glue{at: end}
	return true
}

// escaped reads text[start:end] as standing for shown: one character, with any marks on it.
func (s *scanner) escaped(start, end int, shown string) int {
	s.hide(start, start)
	glued := s.glue.at == start && start > 0
	kind, symbol, _ := wordAt(shown, 0)
	switch r, _ := utf8.DecodeRuneInString(shown); {
	case r == '\u00AD': // a soft hyphen
		s.hide(start, end)
	case kind == otherRune:
		s.mark(r)
		if glued && !s.glue.apostrophe && apostropheAt(shown, 0) > 0 {
			s.glue = glue{end, true}
		}
	case kind == halfRune || !glued || !s.extend(shown, end):
		if kind == wordRune {
			symbol = s.wordSymbol(shown)
		}
		s.emit(symbol, start, end, s.state.pending|s.style)
		s.state.pending, s.glue = Joined, glue{at: end}
	}
	return end
}
