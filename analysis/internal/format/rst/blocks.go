package rst

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/scan/layout"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

const adornments = "=-`:'\"~^_*+#<>."

// step reads one block of reStructuredText. Nesting is by indentation, and a block that is muted
// is read with all that is indented under it, so little state is needed.
func (s reader) step(pos int) int {
	l := s.Line(pos)
	paused := s.State.Mode == scan.InParagraph
	s.State.Mode = 0
	if l.Blank() {
		return l.Next
	}
	if paused {
		return s.paragraph(l, -1)
	}
	s.NewBlock()
	for !l.Blank() && layout.ItemMarker(l.Text) > 0 && !s.isInitial(l) {
		l = l.From(layout.ItemMarker(l.Text))
		s.NewItem()
	}
	switch {
	case l.Blank():
		return l.Next
	case ascii.IsAlnum(l.Text[0]):
	case l.Text == "::":
		return s.literalBlock(l.Next, l.Indent)
	case l.Text == ".." || ascii.HasAnyPrefix(l.Text, ".. ", "..\t"):
		return s.explicitMarkup(l)
	case scan.IsRule(l.Text, adornments, 3), strings.HasPrefix(l.Text, "__ "):
		return l.Next
	case strings.HasPrefix(l.Text, ">>>"):
		s.Mute(l.Body)
		return s.BlankAfter(l.Start)
	case l.Text[0] == '|' && (l.Text == "|" || ascii.IsBlank(l.Text[1]) || strings.HasSuffix(l.Text, " |")),
		ascii.HasAnyPrefix(l.Text, "+-", "+="), isSimpleBorder(l.Text):
		return s.rows(l)
	case markup.FieldMarker(l.Text) > 0:
		return s.field(l)
	}
	return s.paragraph(l, -1)
}

// isInitial reports whether what looks like a list item is the first line of a paragraph, as in "A. Smith wrote".
func (s reader) isInitial(l scan.Line) bool {
	if !ascii.IsAlnum(l.Text[0]) || l.Body != s.SkipBlanks(l.Start) {
		return false
	}
	next := s.Line(l.Next)
	return !next.Blank() && next.Indent == l.Indent && layout.ItemMarker(next.Text) == 0
}

func isSimpleBorder(text string) bool {
	return len(text) >= 3 && (text[0] == '=' || text[0] == '-') && strings.TrimLeft(text, text[:1]+" \t") == ""
}

// field reads a field without its name. A field's body is often a fragment, so it is not running text.
func (s reader) field(l scan.Line) int {
	end := s.paragraph(l.From(markup.FieldMarker(l.Text)), l.Indent)
	for i := range s.Count() {
		s.ClearFlags(i, token.Running)
	}
	return end
}

// rows reads a table or line block, up to the next blank line.
func (s reader) rows(l scan.Line) int {
	s.Style = 0
	for !l.Blank() && (l.Start <= s.Start || !s.IsLong(l.Start) || !ascii.HasAnyPrefix(l.Text, "+-", "+=")) {
		s.NewBlock()
		s.inline(l.Body, l.End())
		l = s.Line(l.Next)
	}
	return l.Start
}

// paragraph reads the paragraph, title or term that starts with first. Its lines have equal
// indentation, unless it hangs from a marker in column hang, when any deeper line continues it.
func (s reader) paragraph(first scan.Line, hang int) int {
	last, next := first, s.Line(first.Next)
	s.Style = token.Running
	switch {
	case hang >= 0:
	case scan.IsRule(next.Text, adornments, min(len(first.Text), 3)) && next.Text != "..." && next.Text != "::":
		s.Style = 0
		s.inline(first.Body, first.End())
		return next.Next
	case layout.IsRow(first, scan.Line{}, next) && !strings.HasSuffix(first.Text, "::"):
		s.Style = 0
	case !next.Blank() && next.Indent > first.Indent && first.Body > s.SkipBlanks(first.Start):
		hang = first.Indent - 1 // a list item whose lines do not quite line up
	case !next.Blank() && next.Indent > first.Indent && !layout.ReadsAsProse(first.Text):
		s.Style = 0
	}
	for s.Style == token.Running && !next.Blank() &&
		(next.Indent == first.Indent && hang < 0 || hang >= 0 && next.Indent > hang) {
		if hang >= 0 && (ascii.HasAnyPrefix(next.Text, "- ", "* ", ".. ") || markup.FieldMarker(next.Text) > 0) ||
			isSimpleBorder(next.Text) {
			break
		}
		if s.Pause(next.Start) {
			break
		}
		last, next = next, s.Line(next.Next)
	}
	s.inline(first.Body, last.End())
	if !strings.HasSuffix(last.Text, "::") {
		if !next.Blank() && next.Indent > last.Indent && s.State.Mode == 0 {
			s.NewItem()
		}
		return last.Next
	}
	if hang < 0 && isOptionItem(first.Text) {
		hang = first.Indent
	}
	if last == first && hang >= 0 {
		return s.literalBlock(last.Next, s.bodyIndent(last.Next, hang))
	}
	return s.literalBlock(last.Next, last.Indent)
}

// isOptionItem reports whether text is an entry of an option list, with its description beside it.
func isOptionItem(text string) bool {
	return ascii.HasAnyPrefix(text, "-", "/") && (strings.Contains(text, "  ") || strings.Contains(text, "\t"))
}

// bodyIndent returns the indentation of a body that starts beside its marker in column hang, and goes
// on at pos with a literal block. It is the least of the later lines, unless none is left of that block.
func (s reader) bodyIndent(pos, hang int) int {
	literal, least := 0, 0
	for pos < len(s.Text) {
		l := s.Line(pos)
		if pos = l.Next; l.Blank() {
			continue
		}
		if l.Indent <= hang {
			break
		}
		if literal == 0 {
			literal, least = l.Indent, l.Indent
		}
		least = min(least, l.Indent)
	}
	if s.LookedAt(pos); least == literal {
		return hang
	}
	return least
}

// literalBlock mutes the block at pos that a "::" has announced. It is indented
// further than indent, or else each of its lines starts with the same mark.
func (s reader) literalBlock(pos, indent int) int {
	l := s.Line(pos)
	for l.Blank() && l.Next < len(s.Text) {
		l = s.Line(l.Next)
	}
	switch {
	case l.Blank():
	case l.Indent > indent:
		s.Mute(l.Body)
		end := s.IndentedEnd(l.Next, indent)
		markup.IndentedListing(s.Scanner, s.State.Dialect, l.Start, end)
		return end
	case l.Indent == indent && strings.IndexByte(">$#%|", l.Text[0]) >= 0 && layout.ItemMarker(l.Text) == 0:
		s.Mute(l.Body)
		return s.BlankAfter(l.Start)
	}
	return l.Start
}
