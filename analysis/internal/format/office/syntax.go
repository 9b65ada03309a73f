// Package office reads the body of DOCX and ODT documents.
//
// [Extract] makes a text of it, with a paragraph a line. Code in that text stands between backticks.
// [Syntax] reads such a text.
package office

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Syntax is that of the text which [Extract] returns.
var Syntax = &scan.Syntax{
	Name:       "office",
	Extensions: "docx odt",
	Step:       step,
	Traits:     scan.Traits{ReadOnly: true, Unmarked: true},
}

const (
	codeLine = "``` "   // starts a paragraph of code
	object   = "\uFFFC" // stands for a picture, a formula or the mark of a note
)

var markupBytes = scan.NewMarkupBytes("`")

func step(s *scan.Scanner, pos int) int {
	if s.AtTop() && strings.HasPrefix(s.Text[pos:], "PK\x03\x04") { // an editor has opened the archive itself
		return len(s.Text)
	}
	end := s.LineEnd(pos)
	if strings.HasPrefix(s.Text[pos:end], codeLine) {
		s.Mute(pos)
		return end + 1
	}
	s.NewBlock()
	s.Style = token.Running
	for i := s.Words(pos, end, markupBytes); i < end; i = s.Words(i, end, markupBytes) {
		if closer := s.Find("`", i+1, end); closer >= 0 {
			i = s.InlineCode(i, i+1, closer, closer+1)
		} else {
			s.Separate()
			i++
		}
	}
	return end + 1
}
