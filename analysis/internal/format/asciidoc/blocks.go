package asciidoc

import (
	"cmp"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/scan/layout"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// The modes of AsciiDoc say what the previous block announced. State.Depth is 1 in a table.
const (
	afterTerm   = 2 + iota // an indented paragraph is the term's description
	afterSource            // the next block is code
	afterVerse             // the next block is a poem, or the synopsis of a manual page
)

// State.Dialect is the language that ":source-language:" has named, and State.Value that of the announced block.

// step reads one block of AsciiDoc.
func (s reader) step(pos int) int {
	if s.AtTop() {
		if end := markup.FrontMatter(s.Scanner, pos); end > pos {
			return end
		}
	}
	l, p := s.Line(pos), &s.State
	if l.Blank() {
		return l.Next
	}
	if l.Indent == 0 && p.Mode != scan.InParagraph {
		if end := s.metaLine(l); end > 0 {
			return end
		}
	}
	mode, language := p.Mode, scan.Language(p.Value)
	p.Mode, p.Value = 0, 0
	if mode == scan.InParagraph {
		return s.paragraph(l)
	}
	s.NewBlock()
	s.Style = 0
	if l.Indent == 0 && isDelimiter(l.Text) {
		return s.delimitedBlock(l, mode == afterSource, language)
	}
	if mode == afterSource {
		end := s.muteParagraph(l)
		markup.Listing(s.Scanner, language, l.Start, end)
		return end
	}
	return s.textBlock(l, mode)
}

// sourceStyles start the lists of attributes that announce a block without prose.
var sourceStyles = strings.Fields(`[source [, [listing [literal [stem [latexmath [pass [comment [synopsis
	[plantuml [mermaid`)

// metaLine reads a line that only says something about other lines, and returns its end, or 0.
func (s reader) metaLine(l scan.Line) int {
	switch text := l.Text; {
	case isDelimiter(text) || !isMetaLine(text) && !isAttributeEntry(text) && !isBlockTitle(text):
		return 0
	case strings.HasPrefix(text, "//"):
		s.Directive(l.Body, l.End())
	case ascii.HasAnyPrefix(text, sourceStyles...):
		s.State.Mode, s.State.Value = afterSource, int32(s.announced(text))
	case strings.HasPrefix(text, sourceLanguage):
		s.State.Dialect = s.Language(text[len(sourceLanguage):])
	case strings.HasPrefix(text, "[verse"):
		s.State.Mode = afterVerse
	case strings.HasPrefix(text, "include::"):
		s.Mute(l.Body)
	case isBlockTitle(text):
		s.NewBlock()
		s.Style = 0
		s.inline(l.Body+1, l.End())
	}
	return l.Next
}

const sourceLanguage = ":source-language:"

// announced returns the language in a list of attributes such as "[source,java]".
func (s reader) announced(list string) scan.Language {
	if !ascii.HasAnyPrefix(list, "[source", "[,") {
		return 0
	}
	_, rest, _ := strings.Cut(list, ",")
	label, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimSpace(rest), "language="), ",")
	if label == "" || strings.Contains(label, "=") {
		return s.State.Dialect
	}
	return s.Language(label)
}

// isMetaLine reports whether text is a comment, a list of attributes, an anchor or a block macro.
func isMetaLine(text string) bool {
	if strings.HasPrefix(text, "//") {
		return true
	}
	if text[len(text)-1] != ']' {
		return false
	}
	if text[0] == '[' {
		return strings.IndexByte(text, ']') >= len(text)-2
	}
	name, target, ok := strings.Cut(text, "::")
	return ok && ascii.IsLetter(text[0]) && !strings.Contains(name, " ") && target[0] != ' '
}

func isAttributeEntry(text string) bool {
	return markup.FieldMarker(text) > 0 || strings.HasPrefix(text, ":!")
}

func isBlockTitle(text string) bool {
	return len(text) > 1 && text[0] == '.' && text[1] != '.' && !ascii.IsBlank(text[1]) && termEnd(text) == 0
}

func isDelimiter(text string) bool {
	return scan.IsRule(text, "-.+/=*_", 4) || text == "--" || text == "+" || strings.HasPrefix(text, "```") ||
		text != "" && strings.IndexByte("|,!", text[0]) >= 0 && scan.IsRule(text[1:], "=", 3)
}

// delimitedBlock reads a delimiter, and with it the whole block unless that holds prose.
func (s reader) delimitedBlock(open scan.Line, source bool, language scan.Language) int {
	mark := open.Text[0]
	switch {
	case mark == '|':
		s.State.Depth ^= 1
		return open.Next
	case open.Text == "+", !source && (open.Text == "--" || strings.IndexByte("=*_!", mark) >= 0):
		return open.Next
	case mark != '/':
		s.Mute(open.Body)
	}
	l := s.Line(open.Next)
	for l.Start < len(s.Text) && (l.Indent > 0 || !s.closesBlock(l.Text, open.Text)) {
		l = s.Line(l.Next)
	}
	switch mark {
	case '/':
		s.DirectiveWords(s.Text[open.Body:l.Start], open.Body, l.End())
	case '`':
		markup.Listing(s.Scanner, cmp.Or(s.Language(strings.TrimLeft(open.Text, "`")), language), open.Next, l.Start)
	default:
		markup.Listing(s.Scanner, language, open.Next, l.Start)
	}
	return l.Next
}

// closesBlock is lenient in a .txt file, which was written for the first AsciiDoc: there, lengths need not match.
func (s reader) closesBlock(text, open string) bool {
	return text == open || open[0] == '`' && text == "```" ||
		s.Guessed() && len(open) >= 4 && scan.IsRule(text, open[:1], 4)
}

// textBlock reads a title, list item, term or paragraph.
func (s reader) textBlock(l scan.Line, mode uint8) int {
	next := s.Line(l.Next)
	marker, term := listMarker(l.Text), termEnd(l.Text)
	title := ascii.Leading(l.Text, '=')
	if title == 0 && !s.Guessed() {
		title = ascii.Leading(l.Text, '#')
	}
	switch {
	case mode == afterVerse && !s.startsAsProse(l):
		return s.muteParagraph(l)
	case l.Indent == 0 && title > 0 && title < len(l.Text) && l.Text[title] == ' ':
		s.inline(l.Body+title, l.End())
		return l.Next
	case l.Indent == 0 && next.Indent == 0 && scan.IsUnderline(next.Text, l.Text):
		s.inline(l.Body, l.End())
		return next.Next
	case marker > 0:
		s.NewItem()
		return s.paragraph(l.From(marker))
	case term > 0:
		s.inline(l.Body, l.Body+term)
		s.NewItem()
		if l = l.From(term + ascii.Leading(l.Text[term:], l.Text[term])); l.Blank() {
			s.State.Mode = afterTerm
			return l.Next
		}
	case l.Indent > 0 && mode != afterTerm && s.State.Depth == 0 && (!s.Guessed() || !s.startsAsProse(l)):
		return s.muteParagraph(l)
	case ascii.HasAnyPrefix(l.Text, "NOTE: ", "TIP: ", "IMPORTANT: ", "WARNING: ", "CAUTION: "):
		l = l.From(strings.IndexByte(l.Text, ' '))
	}
	return s.paragraph(l)
}

// startsAsProse judges a block by its first lines.
func (s reader) startsAsProse(l scan.Line) bool {
	const sample = 3
	end := l
	for range sample {
		if next := s.Line(end.Next); !next.Blank() {
			end = next
		}
	}
	s.LookedAt(end.Next)
	return !layout.IsPrompt(l.Text) && layout.ReadsAsProse(s.Text[l.Body:end.End()])
}

func (s reader) muteParagraph(l scan.Line) int {
	s.Mute(l.Body)
	for l = s.Line(l.Next); !l.Blank() && (l.Indent > 0 || !isDelimiter(l.Text)); {
		l = s.Line(l.Next)
	}
	return l.Start
}

// listMarker returns the size of the bullet, number or callout that starts a list item, or 0.
func listMarker(text string) int {
	n := ascii.Leading(text, text[0])
	switch text[0] {
	case '*', '.':
	case '<':
		if n = strings.IndexByte(text, '>') + 1; n < 3 || n > 4 || !ascii.IsDigit(text[1]) {
			return 0
		}
	case '+', '(':
		return 0
	default:
		if n = layout.ItemMarker(text); n == 0 || text[n-1] == ')' {
			return 0
		}
	}
	if n < len(text) && ascii.IsBlank(text[n]) {
		return n
	}
	return 0
}

// termEnd returns the offset of the "::" or ";;" that ends the term of a description list, or 0.
func termEnd(text string) int {
	for _, mark := range []string{"::", ";;"} {
		n := strings.Index(text, mark)
		if n <= 0 || ascii.IsBlank(text[n-1]) {
			continue
		}
		if end := n + ascii.Leading(text[n:], mark[0]); end == len(text) || ascii.IsBlank(text[end]) {
			return n
		}
	}
	return 0
}

func (s reader) paragraph(first scan.Line) int {
	if first.Blank() {
		return first.Next
	}
	last, next := first, s.Line(first.Next)
	s.Style = 0
	if s.State.Depth == 0 && !layout.IsRow(first, scan.Line{}, next) {
		s.Style = token.Running
	}
	for !next.Blank() && !endsParagraph(next) &&
		(s.Style == token.Running || s.State.Depth > 0 && next.Text[0] != '|') {
		if s.Pause(next.Start) {
			break
		}
		last, next = next, s.Line(next.Next)
	}
	s.inline(first.Body, last.End())
	if s.State.Mode == 0 && !next.Blank() {
		s.State.Mode = afterTerm // what follows without a blank line is no literal paragraph
		if next.Text == "+" {
			s.State.Mode = 0
		}
	}
	return last.Next
}

func endsParagraph(l scan.Line) bool {
	return l.Indent == 0 && (isDelimiter(l.Text) || isMetaLine(l.Text) || isAttributeEntry(l.Text)) ||
		listMarker(l.Text) > 0 || termEnd(l.Text) > 0
}
