package scan

import (
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A continuation lets one word go on through invisible markup and escaped letters,
// as in **W**ord, caf&eacute; and don&rsquo;t.
type continuation struct {
	at         int  // a letter at this offset extends the last word
	apostrophe bool // with an apostrophe before it
}

// maxContinued bounds the bytes of a word that can still be extended, since each extension copies it.
const maxContinued = 40

// TouchesWord reports whether this step's last token is a whole word that ends at i.
func (s *Scanner) TouchesWord(i int) bool {
	n := len(s.tokens.Symbols)
	return n > s.first && s.tokens.Spans[n-1].End() == i && token.Whole(s.tokens.Symbols[n-1])
}

// Hide passes over invisible markup, and returns its end.
func (s *Scanner) Hide(start, end int) int {
	if start < end {
		s.hidden = append(s.hidden, token.NewSpan(start, end))
	}
	switch {
	case s.TouchesWord(start):
		s.continuation = continuation{at: end}
	case s.continuation.at == start && start > 0:
		s.continuation.at = end
	case start > s.Start && s.Text[start-1] == '\'' && s.TouchesWord(start-1),
		start-len("’") > s.Start && s.Text[start-len("’"):start] == "’" && s.TouchesWord(start-len("’")):
		s.continuation = continuation{end, true}
	}
	return end
}

// continueWord extends the last word by the letters at i, if there are any, and returns their end.
func (s *Scanner) continueWord(i, limit int) int {
	text, from := s.Text[:limit], i
	if i >= limit {
		return i
	}
	if !s.continuation.apostrophe {
		from += token.ApostropheAt(text, i)
	}
	if token.WordRuneAt(text, from) == 0 {
		return i
	}
	if end := token.WordEnd(text, from); s.extend(text[i:end], end) {
		return end
	}
	return i
}

func (s *Scanner) extend(letters string, end int) bool {
	last := len(s.tokens.Symbols) - 1
	if last < s.first || !token.Whole(s.tokens.Symbols[last]) {
		return false
	}
	word := s.reader.vocabulary.Spelling(s.tokens.Symbols[last])
	if len(word) > maxContinued {
		return false
	}
	if s.continuation.apostrophe {
		word += "'"
	}
	s.tokens.Symbols[last] = s.tokens.WordSymbol(word + letters)
	s.tokens.Spans[last] = token.NewSpan(s.tokens.Spans[last].Start(), end)
	s.carried.pending = token.Joined
	s.continuation = continuation{at: end}
	return true
}

// Escaped reads text[start:end] as standing for shown: one character, with any marks on it.
func (s *Scanner) Escaped(start, end int, shown string) int {
	s.Hide(start, start)
	continues := s.continuation.at == start && start > 0
	kind, symbol, _ := token.WordAt(shown, 0)
	switch r, _ := utf8.DecodeRuneInString(shown); {
	case r == '\u00AD': // a soft hyphen
		s.Hide(start, end)
	case kind == token.OtherRune:
		s.mark(r)
		if continues && !s.continuation.apostrophe && token.ApostropheAt(shown, 0) > 0 {
			s.continuation = continuation{end, true}
		}
	case kind == token.HalfRune || !continues || !s.extend(shown, end):
		if kind == token.WordRune {
			symbol = s.tokens.WordSymbol(shown)
		}
		s.tokens.Append(symbol, start, end, s.carried.pending|s.Style)
		s.carried.pending = token.Joined
		s.continuation = continuation{at: end}
	}
	return end
}
