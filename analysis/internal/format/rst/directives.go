package rst

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/sphinx"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// explicitMarkup reads a block that starts with "..": a directive, footnote, target, substitution or comment.
func (s reader) explicitMarkup(l scan.Line) int {
	rest := l.From(2)
	word := markupName(rest.Text)
	switch {
	case strings.HasSuffix(word, "::") && ascii.IsAlnum(word[0]):
		name := strings.TrimSpace(strings.TrimSuffix(word, "::"))
		return s.readDirective(name, l, rest.From(len(word)))
	case strings.HasPrefix(word, "[") && strings.HasSuffix(word, "]"):
		s.NewItem()
		return s.paragraph(rest.From(len(word)), l.Indent)
	case s.comment(l, rest), strings.HasPrefix(word, "_"), rest.Blank() && s.Line(l.Next).Blank():
		return s.linesUnder(l)
	}
	return s.IndentedEnd(l.Next, l.Indent)
}

// markupName returns the first word of text, with the "::" that may follow a directive's name after one space.
func markupName(text string) string {
	word := text[:strings.IndexAny(text+" ", " \t")]
	spaced := strings.HasPrefix(text[len(word):]+" ", " :: ")
	if spaced && ascii.IsAlnum(text[0]) && !strings.HasSuffix(word, "::") &&
		!strings.HasPrefix(word, scan.DirectiveName) {
		return word + " ::"
	}
	return word
}

// comment obeys the comment that starts with l, if it is a refrain-ignore. Its words start at rest
// or in the next line, and any further lines give a reason.
func (s reader) comment(l, rest scan.Line) bool {
	words := rest
	if next := s.Line(l.Next); rest.Blank() && next.Indent > l.Indent {
		words = next
	}
	if !strings.Contains(words.Text, scan.DirectiveName) {
		return false
	}
	end := rest.Body + len(strings.TrimRight(s.Text[rest.Body:s.linesUnder(l)], " \t\n"))
	return s.DirectiveWords(words.Text, rest.Body, end)
}

// linesUnder returns the end of the lines that follow l, indented and without a blank between.
func (s reader) linesUnder(l scan.Line) int {
	next := s.Line(l.Next)
	for !next.Blank() && next.Indent > l.Indent {
		next = s.Line(next.Next)
	}
	return next.Start
}

func (s reader) readDirective(name string, l, arguments scan.Line) int {
	switch sphinx.Directive(name) {
	case sphinx.Muted:
		s.Mute(l.Body)
		end := s.IndentedEnd(l.Next, l.Indent)
		if s.ReadsCodeBlocks() && sphinx.IsListing(name) {
			s.listing(l, arguments, end)
		}
		return end
	case sphinx.Hidden:
		if name == "highlight" {
			s.State.Dialect = s.Language(arguments.Text)
		}
		return s.IndentedEnd(l.Next, l.Indent)
	case sphinx.Version:
		for !arguments.Blank() && (ascii.IsDigit(arguments.Text[0]) || arguments.Text == "next") {
			arguments = arguments.From(strings.IndexByte(arguments.Text+" ", ' '))
		}
		fallthrough
	case sphinx.Admonition:
		if !arguments.Blank() {
			return s.paragraph(arguments, l.Indent)
		}
	case sphinx.Titled:
		return s.title(l, arguments)
	case sphinx.Unknown:
		if !arguments.Blank() {
			s.Mute(l.Body)
			return s.linesUnder(l)
		}
	case sphinx.Wrapper:
		return s.linesUnder(l)
	}
	if next := s.Line(l.Next); next.Indent > l.Indent && markup.FieldMarker(next.Text) > 0 {
		return s.linesUnder(l)
	}
	return l.Next
}

// listing reads the code of the directive that starts with l, below its options.
// State.Dialect is the language that the last "highlight" has named.
func (s reader) listing(l, arguments scan.Line, end int) {
	language := s.State.Dialect
	if !arguments.Blank() {
		language = s.Language(arguments.Text)
	}
	body := l.Next
	if markup.FieldMarker(s.Line(body).Text) > 0 {
		body = s.linesUnder(l)
	}
	markup.IndentedListing(s.Scanner, language, body, end)
}

// title reads the title of the directive that starts with l. It may be wrapped, and the options under it are not shown.
func (s reader) title(l, title scan.Line) int {
	next := s.Line(title.Next)
	last := title
	for !next.Blank() && next.Indent > l.Indent && markup.FieldMarker(next.Text) == 0 {
		last, next = next, s.Line(next.Next)
	}
	s.Style = 0
	s.inline(title.Body, last.End())
	if next.Blank() || next.Indent <= l.Indent {
		return next.Start
	}
	return s.linesUnder(l)
}
