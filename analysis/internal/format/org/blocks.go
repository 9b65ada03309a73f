package org

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// step reads one element.
func (s reader) step(pos int) int {
	l := s.Line(pos)
	if s.State.Mode == scan.InParagraph {
		s.State.Mode = 0
		return s.paragraph(l, 0)
	}
	s.NewBlock()
	s.Style = 0
	switch text := l.Text; {
	case l.Blank(), isPlanning(text):
	case isHeading(l):
		s.heading(l)
	case isComment(text):
		s.Directive(l.Body, l.End())
	case hasPrefixFold(text, blockOpener):
		return s.block(l)
	case strings.HasPrefix(text, "#+"): // a keyword, or the end of a block of prose
	case isDrawerMark(text):
		return s.drawerEnd(l).Next
	case isFixedWidth(text):
		s.Mute(l.Body)
	case strings.HasPrefix(text, `\begin{`):
		name, _, _ := strings.Cut(text[len(`\begin`):], "}")
		return s.muteThrough(l, `\end`+name+"}", 0)
	case text[0] == '|':
		s.inline(l.Body, l.End())
	case bullet(text) > 0:
		s.NewItem()
		return s.paragraph(itemText(l), l.Indent+1)
	default:
		return s.paragraph(l, 0)
	}
	return l.Next
}

// stars returns the number of those that start text as they start a heading, or 0.
func stars(text string) int {
	if n := ascii.Leading(text, '*'); ascii.At(text, n) == ' ' {
		return n
	}
	return 0
}

func isHeading(l scan.Line) bool { return l.Indent == 0 && stars(l.Text) > 0 }

func isComment(text string) bool { return text[0] == '#' && ascii.IsSpace(ascii.At(text, 1)) }

func isFixedWidth(text string) bool { return text[0] == ':' && ascii.IsSpace(ascii.At(text, 1)) }

func isPlanning(text string) bool {
	return ascii.HasAnyPrefix(text, "SCHEDULED:", "DEADLINE:", "CLOSED:", "CLOCK:", "%%(")
}

// isDrawerMark reports whether text is ":NAME:", which ":END:" is too.
func isDrawerMark(text string) bool {
	return len(text) > len("::") && text[0] == ':' && text[len(text)-1] == ':' &&
		!strings.ContainsAny(text[1:len(text)-1], ": \t")
}

// drawerEnd returns the last line of the drawer that open starts, or open if that is never closed.
func (s reader) drawerEnd(open scan.Line) scan.Line {
	if strings.EqualFold(open.Text, ":END:") {
		return open
	}
	// A property without a value looks like the start of a drawer. Few come in a row, and a limit keeps this linear.
	const maxEmpty = 8
	l := s.Line(open.Next)
	for empty := 0; l.Start < len(s.Text) && !isHeading(l) && empty < maxEmpty; l = s.Line(l.Next) {
		if strings.EqualFold(l.Text, ":END:") {
			return l
		}
		if isDrawerMark(l.Text) {
			empty++
		}
	}
	s.LookedAt(l.Next)
	return open
}

const blockOpener = "#+begin_"

// mutedBlocks hold no prose. The body of any other, such as a quote, is read as if it stood outside.
var mutedBlocks = wordlist.Set("src example export comment html latex ascii")

func (s reader) block(open scan.Line) int {
	name := open.Text[len(blockOpener):]
	if n := strings.IndexAny(name, " \t"); n >= 0 {
		name = name[:n]
	}
	if !mutedBlocks[strings.ToLower(name)] {
		return open.Next
	}
	var language scan.Language
	if strings.EqualFold(name, "src") {
		language = s.Language(open.Text[len(blockOpener)+len(name):])
	}
	return s.muteThrough(open, "#+end_"+name, language)
}

// muteThrough mutes the lines from open to one that starts with closer, or reads them in their language.
// A heading ends any block.
func (s reader) muteThrough(open scan.Line, closer string, language scan.Language) int {
	s.Mute(open.Body)
	if strings.HasSuffix(open.Text, closer) {
		return open.Next
	}
	l := s.Line(open.Next)
	for l.Start < len(s.Text) && !isHeading(l) && !hasPrefixFold(l.Text, closer) {
		l = s.Line(l.Next)
	}
	markup.IndentedListing(s.Scanner, language, open.Next, l.Start)
	if hasPrefixFold(l.Text, closer) {
		return l.Next
	}
	return l.Start
}

var todoKeywords = wordlist.Set("TODO DONE NEXT WAIT WAITING HOLD STARTED CANCELLED CANCELED COMMENT")

// heading reads a title without its keyword, priority and tags.
func (s reader) heading(l scan.Line) {
	l = l.From(stars(l.Text))
	if word, _, _ := strings.Cut(l.Text, " "); todoKeywords[word] {
		l = l.From(len(word))
	}
	if strings.HasPrefix(l.Text, "[#") && ascii.At(l.Text, len("[#A")) == ']' {
		l = l.From(len("[#A]"))
	}
	last := strings.LastIndexAny(l.Text, " \t") + 1
	if tags := l.Text[last:]; len(tags) > len("::") && tags[0] == ':' && tags[len(tags)-1] == ':' {
		l.Text = l.Text[:last]
	}
	s.inline(l.Body, l.End())
}

// bullet returns the size of the "-", "+", "*", "1." or "1)" that starts text, or 0.
func bullet(text string) int {
	n, marks := 0, "-+*"
	for ; ascii.IsDigit(ascii.At(text, n)); n++ {
		marks = ".)"
	}
	if strings.IndexByte(marks, ascii.At(text, n)) >= 0 && ascii.IsSpace(ascii.At(text, n+1)) {
		return n + 1
	}
	return 0
}

// itemText returns the first line of an item without its bullet, counter and checkbox.
func itemText(l scan.Line) scan.Line {
	l = l.From(bullet(l.Text))
	if strings.HasPrefix(l.Text, "[@") {
		l = l.From(strings.IndexByte(l.Text, ']') + 1)
	}
	if ascii.HasAnyPrefix(l.Text, "[ ]", "[X]", "[x]", "[-]") {
		l = l.From(len("[ ]"))
	}
	return l
}

// paragraph reads the paragraph that starts with first. Its other lines are indented by at least margin.
func (s reader) paragraph(first scan.Line, margin int) int {
	last := first
	for {
		l := s.Line(last.Next)
		if l.Blank() || l.Indent < margin || startsElement(l) || s.Pause(l.Start) {
			break
		}
		last = l
	}
	s.Style = token.Running
	s.inline(first.Body, last.End())
	return last.Next
}

func startsElement(l scan.Line) bool {
	text := l.Text
	if ascii.IsLower(text[0]) {
		return false
	}
	return isHeading(l) || bullet(text) > 0 || isComment(text) || isFixedWidth(text) || isDrawerMark(text) ||
		isPlanning(text) || ascii.HasAnyPrefix(text, "#+", "|", `\begin{`, "-----") ||
		l.Indent == 0 && strings.HasPrefix(text, "[fn:")
}
