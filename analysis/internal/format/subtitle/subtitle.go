// Package subtitle reads the cues of SubRip and WebVTT files.
package subtitle

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/tags"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// SubRip is the format of .srt files.
var SubRip = &scan.Syntax{
	Name:        "srt",
	Extensions:  "srt",
	LanguageIDs: "srt subrip",
	Step:        func(s *scan.Scanner, pos int) int { return reader{Scanner: s}.step(pos) },
	Traits:      scan.Traits{InlineTags: true},
}

// WebVTT is the format of .vtt files.
var WebVTT = &scan.Syntax{
	Name:         "vtt",
	Extensions:   "vtt",
	LanguageIDs:  "vtt webvtt",
	Step:         func(s *scan.Scanner, pos int) int { return reader{Scanner: s, web: true}.step(pos) },
	Traits:       scan.Traits{InlineTags: true},
	CommentOpen:  note + " ",
	CommentApart: true,
	IsBoundary:   isHeader,
}

const note = "NOTE"

// A reader adds the methods of this format to a scanner.
type reader struct {
	*scan.Scanner
	web bool
}

// step reads a cue, or another block. In SubRip, a block without times is the rest of the cue above it.
func (s reader) step(pos int) int {
	l := s.Line(pos)
	if l.Blank() {
		return l.Next
	}
	next := s.Line(l.Next)
	if s.web && isHeader(l.Text) && strings.HasPrefix(next.Text, note) {
		return l.Next // the blank line after the header is often missing
	}
	if isTiming(next.Text) && !isTiming(l.Text) {
		l = next // after a number or name
	}
	if isTiming(l.Text) {
		end := s.blockEnd(l.Next)
		s.cue(l.Next, end)
		return end
	}
	end := s.blockEnd(l.Next)
	if !s.web && !isNumber(l.Text) {
		s.cue(l.Body, end)
	} else if s.web && strings.HasPrefix(l.Text, note) {
		s.DirectiveWords(s.Text[l.Body+len(note):end], l.Body, len(strings.TrimRight(s.Text[:end], "\n")))
	}
	return end
}

func isHeader(text string) bool {
	return strings.HasPrefix(strings.TrimPrefix(text, scan.ByteOrderMark), "WEBVTT")
}

func isTiming(text string) bool {
	return text != "" && ascii.IsDigit(text[0]) && strings.Contains(text, ":") && strings.Contains(text, "-->")
}

func isNumber(text string) bool { return strings.Trim(text, "0123456789"+scan.ByteOrderMark) == "" }

// blockEnd returns the start of the first line from pos on that is blank or starts a cue.
// In WebVTT, a line of spaces goes on: generated captions have them.
func (s reader) blockEnd(pos int) int {
	for pos < len(s.Text) {
		l := s.Line(pos)
		if l.Blank() && (!s.web || l.Body == l.Start) || isTiming(l.Text) ||
			isNumber(l.Text) && isTiming(s.Line(l.Next).Text) {
			break
		}
		pos = l.Next
	}
	return pos
}

var markupBytes = scan.NewMarkupBytes("<&{")

func (s reader) cue(i, end int) {
	s.NewBlock()
	s.Style = token.Running
	for i = s.Words(i, end, markupBytes); i < end; i = s.Words(i, end, markupBytes) {
		switch c, next := s.Text[i], s.At(i+1); {
		case c == '&':
			i = tags.Entity(s.Scanner, i, end)
		case c == '<' && (ascii.IsAlnum(next) || next == '/') && s.Find(">", i, end) >= 0:
			i = s.tag(i, s.PastWithin(">", i, end), end)
		case c == '{' && next == '\\' && s.Find("}", i, end) >= 0: // a position, such as {\an8}
			i = s.Hide(i, s.PastWithin("}", i, end))
		default:
			s.Separate()
			i++
		}
	}
}

// tag reads the tag or time text[start:end].
func (s reader) tag(start, end, limit int) int {
	switch text := s.Text[start:end]; {
	case ascii.HasAnyPrefix(text, "<v ", "<v."): // another voice
		s.NewBlock()
		return end
	case text == "<br>" || text == "<br/>" || text == "<br />":
		return end
	case text == "<rt>": // the reading of the word before
		end = max(end, s.PastWithin("</r", end, limit))
		end = max(end, s.PastWithin(">", end-1, limit))
	}
	return s.Hide(start, end)
}
