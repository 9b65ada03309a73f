package code

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/tags"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// markupText collects the text between the tags of JSX or of a component's template. The lexer still reads
// all of it as code, for copies, but opens no string or comment in the text.
type markupText struct {
	shown    scan.Excerpt // as HTML without attributes
	texts    []token.Span
	comments []token.Span // in JSX, the braces that hold nothing but one
	end      int          // of the markup
}

// addText adds text[start:end]. A verbatim text is no prose.
func (m *markupText) addText(text string, start, end int, verbatim bool) {
	if start == end {
		return
	}
	m.texts = append(m.texts, token.NewSpan(start, end))
	if !verbatim {
		m.shown.Copy(text, start, end)
	}
}

// addBreak adds what parts the words around it, such as an expression.
func (m *markupText) addBreak(at int) { m.shown.Put(at, at, "<p>") }

var (
	emphasis = wordlist.Set("b strong em i u mark")
	links    = wordlist.Set("a Link NuxtLink RouterLink router-link nuxt-link")
	// verbatim elements hold code, or the name of an icon.
	verbatim = wordlist.Set(`code pre kbd samp tt var textarea script style svg math
		Code CodeBlock InlineCode Pre Kbd Icon v-icon i18n docs`)
)

// addTag adds a tag, and reports whether a sentence may go on through it. Styles can make any
// element a block or an icon, so only a link or an emphasis without attributes counts as inline.
func (m *markupText) addTag(name string, start, end int, closing bool) (inline bool) {
	switch {
	case links[name] && closing:
		m.shown.Put(start, end, "</a>")
	case links[name]:
		m.shown.Put(start, end, "<a >")
	case emphasis[name] && (closing && name != "i" || end-start == len("<>")+len(name)):
		m.shown.Put(start, end, "<b>")
	default:
		m.addBreak(start)
		return false
	}
	return true
}

var shownBytes = scan.NewMarkupBytes("<&")

// shownSyntax reads markupText.shown, a block a step.
var shownSyntax = &scan.Syntax{Name: "markup", Traits: scan.Traits{Tags: true}, Step: func(s *scan.Scanner, i int) int {
	limit := len(s.Text)
	s.NewBlock()
	s.Style = token.Running
	for i = s.Words(i, limit, shownBytes); i < limit; i = s.Words(i, limit, shownBytes) {
		if s.Text[i] == '&' {
			i = tags.Entity(s, i, limit)
		} else if t, ok := tags.At(s, i, limit); !ok {
			s.Separate()
			i++
		} else if t.Name == "p" {
			return t.End
		} else {
			i = tags.Read(s, t, i, limit)
		}
	}
	return limit
}}

// enter makes m the markup that the lexer is in, and looks for doubled words in it.
func (x *lexer) enter(m *markupText) {
	x.markup = m
	x.DoublesInExcerpt(shownSyntax, &m.shown)
}

// inMarkup reports whether offset i lies in the markup that was last entered.
func (x *lexer) inMarkup(i int) bool { return x.markup != nil && i < x.markup.end }

// holds reports whether one of the spans holds offset i. It drops those before, so offsets must ascend.
func holds(spans *[]token.Span, i int) bool {
	for len(*spans) > 0 && (*spans)[0].End() <= i {
		*spans = (*spans)[1:]
	}
	return len(*spans) > 0 && (*spans)[0].Start() <= i
}

// obeyInText obeys a suppression comment at i that is written as in a script, though a page would show it.
func (x *lexer) obeyInText(i int) {
	if c := x.At(i + 1); x.Text[i] == '/' && (c == '/' || c == '*') {
		line := x.guessable(i + len("//"))
		x.isDirective(strings.TrimSuffix(strings.TrimSpace(line), "*/"), i, i+len("//")+len(line))
	}
}

// openMarkup is open for a language with tags. ok is false if the byte at i is read as in any other language.
func (x *lexer) openMarkup(i int) (end int, ok bool) {
	c := x.Text[i]
	switch {
	case !x.inMarkup(i):
		if c == '<' && x.tags == jsxTags && i >= x.noElement && x.expectsOperand() {
			x.readElement(i)
		}
	case holds(&x.markup.texts, i):
		x.obeyInText(i)
		return i, true
	case strings.IndexByte("{}", c) >= 0 && holds(&x.markup.comments, i):
		return i + 1, true
	case c == '/' && x.At(i+1) == '>':
		return i, true // no pattern starts here
	}
	return i, false
}
