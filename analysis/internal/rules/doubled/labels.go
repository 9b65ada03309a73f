package doubled

import (
	"strings"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// maxLabel is the most words that a label has before its last.
const maxLabel = 5

// touchesLabel reports whether one of two words in prose belongs to a label, such as the name of a button,
// and the other to the sentence around it.
func (s *site) touchesLabel(a, b token.Span) bool {
	gap := s.Text[a.End():b.Start()]
	closes, opens := strings.TrimLeftFunc(gap, unicode.IsSpace) == gap, strings.TrimRightFunc(gap, unicode.IsSpace) == gap
	switch {
	case opens && isCapitalised(s.slice(b)) && !articles[s.Folded]: // "Select **Select all**"
		return true
	case s.english:
	case s.function: // "kies **Groeperen op** op het tabblad"
		return closes && s.endsName()
	case opens || closes: // a noun and the name for it: "le fichier *fichier*"
		return true
	}
	return !s.function && (s.endsLabel() || s.partsLinks())
}

// endsLabel reports whether the first word ends the bold text or link that opens its block, which the next
// word then explains: "**timeout** timeout in seconds". So does a line that ends in a forced break.
func (s *site) endsLabel() bool {
	if end := s.Words[0].End(); ascii.IsSpace(s.at(end)) {
		return s.Traits.HardBreaks && strings.HasPrefix(s.Text[end:], "  \n")
	}
	return s.Flags[s.labelStart()]&token.BlockStart != 0
}

// endsName reports whether the first word is the last of several in markup that starts with a capital.
func (s *site) endsName() bool {
	start := s.labelStart()
	return start < s.First && isCapitalised(s.slice(s.Spans[start]))
}

// labelStart returns the token at which the markup opens that ends with the first word.
func (s *site) labelStart() int {
	i := s.First
	for i > max(0, s.First-maxLabel) && s.Flags[i]&token.BlockStart == 0 && s.Spans[i].Start()-s.Spans[i-1].End() <= 1 {
		i--
	}
	return i
}

// partsLinks reports whether one link ends with the first word and another starts with the next, as in a menu.
func (s *site) partsLinks() bool {
	gap := s.Text[s.Words[0].End():s.Words[1].Start()]
	return strings.Contains(gap, "</a>") && strings.Contains(gap, "<a ") ||
		strings.HasPrefix(gap, "]") && strings.HasSuffix(gap, "[")
}
