// Package plain reads text without markup.
package plain

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/scan/layout"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Syntax is plain text.
var Syntax = &scan.Syntax{
	Name:            "text",
	Extensions:      "txt text",
	Step:            func(s *scan.Scanner, pos int) int { return reader{s}.step(pos) },
	Traits:          scan.Traits{Unmarked: true},
	CommentOpen:     "# ",
	CommentAtMargin: true,
	IsBoundary:      markup.IsBoundary,
}

// A reader adds the methods of this format to a scanner.
type reader struct{ *scan.Scanner }

var markupBytes = scan.NewMarkupBytes(">`")

// step reads a paragraph of plain text. It mutes only what cannot be prose: fenced blocks
// and shell transcripts. Tables and diagrams keep their words, but not as running text.
func (s reader) step(pos int) int {
	if s.State.Mode != scan.InParagraph {
		s.NewBlock()
	}
	s.State.Mode = 0
	var before scan.Line
	inWord := false // the last line ended within one
	l := unpadded(s.Line(pos))
	for !l.Blank() {
		if l.Start > pos && !inWord && s.Pause(l.Start) {
			return l.Start
		}
		if end := s.mutedEnd(l, before); end > 0 {
			return end
		}
		after := unpadded(s.Line(l.Next))
		inWord = s.readLine(l, before, after)
		before, l = l, after
	}
	return l.Next
}

// unpadded counts no-break spaces as indentation, for which text made from HTML uses them.
func unpadded(l scan.Line) scan.Line {
	const noBreakSpace = "\u00A0"
	for strings.HasPrefix(l.Text, noBreakSpace) {
		l = l.From(len(noBreakSpace))
	}
	return l
}

// mutedEnd returns the end of the directive, fenced block or transcript that starts with l, or 0.
func (s reader) mutedEnd(l, before scan.Line) int {
	if strings.Contains(l.Text[:min(len(l.Text), 24)], scan.DirectiveName) && s.Directive(l.Body, l.End()) {
		return l.Next
	}
	if marks := markup.Fence(l.Text); marks != "" && (marks[0] == '`' || before.Blank() && len(marks) == 3) {
		for end := s.Line(l.Next); end.Start < len(s.Text); end = s.Line(end.Next) {
			if strings.HasPrefix(end.Text, marks[:3]) {
				s.Mute(l.Body)
				markup.IndentedListing(s.Scanner, s.Language(l.Text[len(marks):]), l.Next, end.Start)
				return end.Next
			}
		}
		s.LookedAt(len(s.Text))
	}
	if !layout.IsPrompt(l.Text) ||
		!before.Blank() && before.Indent >= l.Indent && !strings.HasSuffix(before.Text, ":") {
		return 0
	}
	s.Mute(l.Body)
	setOff := !before.Blank() && l.Indent > before.Indent
	for end := unpadded(s.Line(l.Next)); ; {
		next := unpadded(s.Line(end.Next))
		output := end.Indent >= l.Indent && (setOff || layout.IsPrompt(next.Text) || !layout.ReadsAsProse(end.Text))
		if end.Blank() || !output && !layout.IsPrompt(end.Text) {
			return end.Start
		}
		end = next
	}
}

// readLine reports whether the last word of l goes on in the next line.
func (s reader) readLine(l, before, after scan.Line) (inWord bool) {
	apart := layout.IsRow(l, before, after) || markup.HeadingMarker(l.Text) > 0 ||
		before.Blank() && scan.IsRule(after.Text, "=-~^*", 3) ||
		before.Blank() && after.Blank() && layout.SectionDepth(l.Text) > 0 && !layout.EndsClause(l.Text)
	s.Style = token.Running
	if apart {
		s.Style = 0
		s.NewBlock()
	}
	if layout.ItemMarker(l.Text) > 0 || layout.SectionDepth(l.Text) > 1 {
		s.NewItem()
	}
	hyphen := breakingHyphen(l.Text, after.Text)
	end := l.End() - hyphen
	for i := s.Words(l.Body, end, markupBytes); i < end; i = s.Words(i, end, markupBytes) {
		if s.Text[i] == '>' {
			i = markup.QuoteMarks(s.Scanner, i, end)
		} else {
			i = s.backtick(i, end)
		}
	}
	if apart {
		s.NewBlock()
	} else if hyphen > 0 {
		s.Hide(end, after.Body)
	}
	return hyphen > 0 && !apart
}

// backtick reads a backtick. The marks of `code` stay visible in plain text, so they part words.
func (s reader) backtick(i, limit int) int {
	from := s.RunEnd(i, limit)
	to := s.Find("`", from, limit)
	if to < 0 || strings.Contains(s.Text[from:to], "' ") {
		s.Separate()
		return from
	}
	return s.RunEnd(s.InlineCode(from, from, to, to), limit)
}
