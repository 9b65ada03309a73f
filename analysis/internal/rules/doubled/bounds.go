package doubled

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// boundBefore reports whether the word at i is the tail of something longer: add-on, a.out, --force, $path.
func (s *site) boundBefore(i int) bool {
	if i == s.Start {
		return false
	}
	r, size := utf8.DecodeLastRuneInString(s.Text[s.Start:i])
	before, _ := utf8.DecodeLastRuneInString(s.Text[s.Start : i-size])
	if r == '_' && s.Traits.Code {
		return true
	}
	if r == '>' && s.endsTag(i) {
		return false
	}
	switch r {
	case '-':
		return before != '-' || i-2 == s.Start || !ascii.IsAlnum(s.at(i-3))
	case '/', '\\', '$', '%', '@', '#', '&', '=', '+', '<', '^', '‐', '‑':
		return true
	case '.':
		return before != '.'
	case '_', ':', ')', '>', '*', '|':
		return token.KindOf(before) == token.WordRune || r == '_' && (before == '.' || before == '\\') ||
			before == r && r == ':' || before == '-' && r == '>'
	}
	return false
}

// endsTag reports whether the '>' before i closes a tag or comment, which a reader does not see.
func (s *site) endsTag(i int) bool {
	if !s.Traits.InlineTags {
		return s.Traits.Tags
	}
	before := s.Text[max(s.Start, i-maxContext) : i-1]
	return strings.LastIndexByte(before, '<') > strings.LastIndexByte(before, '>')
}

// boundAfter reports whether the word that ends at i is the head of something longer: in-place, file.txt, open().
func (s *site) boundAfter(i int) bool {
	r, size := utf8.DecodeRuneInString(s.Text[i:])
	after, _ := utf8.DecodeRuneInString(s.Text[i+size:])
	switch r {
	case '-':
		return after != '-'
	case '[':
		return after != '^' && !unicode.IsDigit(after) // not a footnote
	case '/', '(', '=', '@', '+', '‐', '‑':
		return true
	case '_', '.', ':', '*', '|':
		return token.KindOf(after) == token.WordRune || after == r && r == ':' || r == '_' && s.Traits.Code
	}
	return false
}
