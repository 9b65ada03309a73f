// Package po reads the translations of a gettext catalogue, for doubled words only.
package po

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/quoted"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// New returns the syntax of a catalogue, whose messages are read in the given syntax.
func New(message *scan.Syntax) *scan.Syntax {
	return &scan.Syntax{
		Name:        "po",
		Extensions:  "po",
		LanguageIDs: "po gettext",
		Step:        func(s *scan.Scanner, pos int) int { return step(s, pos, message) },
		Traits:      scan.Traits{Container: true},
		CommentOpen: "# ",
	}
}

// inHeader is the Mode after an empty msgid, whose msgstr holds facts about the catalogue.
const inHeader = 1

// step reads a comment, or a keyword with all its strings.
func step(s *scan.Scanner, pos int, message *scan.Syntax) int {
	l := s.Line(pos)
	switch {
	case strings.HasPrefix(l.Text, "# "):
		s.Directive(l.Body, l.End())
	case strings.HasPrefix(l.Text, "msgid"):
		original, end := joined(s, l)
		if s.State.Mode = 0; original.String() == "" {
			s.State.Mode = inHeader
		}
		return end
	case strings.HasPrefix(l.Text, "msgstr") && s.State.Mode != inHeader:
		translation, end := joined(s, l)
		s.DoublesInExcerpt(message, translation)
		return end
	}
	return l.Next
}

// joined returns the strings of l and of the lines that go on from it as one text, and the end of the last line.
func joined(s *scan.Scanner, l scan.Line) (e *scan.Excerpt, end int) {
	e = &scan.Excerpt{}
	for {
		line := s.Text[:l.End()]
		for i := l.Body; i < len(line) && line[i] != '#'; i++ {
			if line[i] == '"' {
				stop, after := quoted.String(line, i)
				quoted.Unescape(e, line, i+1, stop, quoted.C)
				i = after - 1
			}
		}
		end = l.Next
		if l = s.Line(end); !strings.HasPrefix(l.Text, `"`) {
			return e, end
		}
	}
}
