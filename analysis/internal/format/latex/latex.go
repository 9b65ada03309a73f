// Package latex reads LaTeX.
package latex

import (
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Syntax is LaTeX.
var Syntax = &scan.Syntax{
	Name:        "latex",
	Extensions:  "tex ltx latex",
	LanguageIDs: "latex tex plaintex",
	Step:        func(s *scan.Scanner, pos int) int { return reader{s}.step(pos) },
	CommentOpen: "% ",
	IsComment:   func(text string) bool { return text[0] == '%' },
	IsBoundary:  markup.IsBoundary,
}

// A reader adds the methods of this format to a scanner.
type reader struct{ *scan.Scanner }

var markupBytes = scan.NewMarkupBytes("\\%{}$~&")

// In LaTeX, State.Depth counts the open tables, and Value is 1 once the preamble has been looked for.
// Dialect is the language that \lstset has named.

// An inlineState is the state within one paragraph.
type inlineState struct {
	braces int
	styled int        // braces outside the open heading or \texttt, plus one; 0 if there is none
	outer  token.Flag // the style to return to
	note   int        // as styled, for the open footnote
}

// step reads a paragraph of LaTeX, and any environment in it that is muted.
func (s reader) step(pos int) int {
	p := &s.State
	if p.Mode != scan.InParagraph {
		s.NewBlock()
	}
	p.Mode = 0
	l := s.Line(pos)
	if l.Blank() {
		return l.Next
	}
	for l = s.Line(l.Next); !l.Blank() && p.Mode == 0; {
		if s.CanPause(l.Start) {
			p.Mode = scan.InParagraph
		} else {
			l = s.Line(l.Next)
		}
	}
	s.resetStyle()
	var span inlineState
	limit := l.Start
	for i := s.Words(pos, limit, markupBytes); i < limit; i = s.Words(i, limit, markupBytes) {
		if i = s.readMarkup(i, limit, &span); i > limit {
			limit, p.Mode = min(s.LineEnd(i)+1, len(s.Text)), 0
		}
	}
	return limit
}

func (s reader) resetStyle() {
	if s.Style = token.Running; s.State.Depth > 0 {
		s.Style = 0
	}
}

func (s reader) readMarkup(i, limit int, span *inlineState) int {
	switch s.Text[i] {
	case '\\':
		return s.command(i, limit, span)
	case '%':
		end := s.LineEnd(i)
		s.Directive(i, end)
		return end
	case '{':
		span.braces++
		return s.Hide(i, i+1)
	case '}':
		return s.closeBrace(i, span)
	case '$':
		if s.At(i+1) == '$' {
			s.Mute(i)
			return s.formulaEnd("$$", i+2, limit)
		}
		s.Separate()
		return s.formulaEnd("$", i+1, limit)
	case '&':
		s.NewBlock()
	}
	return i + 1
}

func (s reader) closeBrace(i int, span *inlineState) int {
	if span.styled > 0 && span.styled == span.braces {
		if s.Style != token.Literal {
			s.NewBlock()
		}
		s.Separate()
		s.Style, span.styled = span.outer, 0
	}
	if span.note > 0 && span.note == span.braces {
		s.Separate()
		span.note = 0
	}
	span.braces = max(span.braces-1, 0)
	if s.At(i+1) == '{' { // the next argument
		s.Separate()
		return i + 1
	}
	return s.Hide(i, i+1)
}

// formulaEnd returns the end of the formula that goes on at i, or i if it does not close in this paragraph.
func (s reader) formulaEnd(mark string, i, limit int) int {
	end := s.Find(mark, i, limit)
	for end > 0 && mark == "$" && s.Text[end-1] == '\\' && s.Text[end-2] != '\\' {
		end = s.Find(mark, end+1, limit)
	}
	if end < 0 {
		return i
	}
	return end + len(mark)
}

// groupEnd returns the end of the {group} or [option] at i. One left open ends at limit.
func (s reader) groupEnd(i, limit int) int {
	closer, depth := byte('}'), 0
	if s.Text[i] == '[' {
		closer = ']'
	}
	for i++; i < limit; i++ {
		switch c := s.Text[i]; {
		case c == closer && depth <= 0:
			return i + 1
		case c == '\\':
			i++
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	return limit
}

// skipArguments passes over up to n groups, and the options before and between them.
func (s reader) skipArguments(i, limit, n int) int {
	for i < limit && (s.Text[i] == '[' || s.Text[i] == '{' && n > 0) {
		if s.Text[i] == '{' {
			n--
		}
		i = s.groupEnd(i, limit)
	}
	return i
}

// command reads a backslash and what belongs to it.
func (s reader) command(i, limit int, span *inlineState) int {
	end := i + 1
	for end < limit && ascii.IsLetter(s.Text[end]) {
		end++
	}
	if end == i+1 {
		return s.controlSymbol(i, limit)
	}
	name := s.Text[i+1 : end]
	if letter, ok := letters[name]; ok {
		return s.Escaped(i, min(s.SkipBlanks(end), limit), letter)
	}
	if mark, ok := accents[name]; ok {
		return s.accent(i, s.SkipBlanks(end), limit, mark)
	}
	if end < limit && s.Text[end] == '*' {
		end++
	}
	return s.namedCommand(commands[name], i, end, limit, span)
}

const anyArguments = 9

func (s reader) namedCommand(c commandKind, i, end, limit int, span *inlineState) int {
	switch c {
	case fontCommand:
		return s.Hide(i, end)
	case colourCommand:
		return s.Hide(i, s.skipArguments(end, limit, 1))
	case hiddenCommand:
		end = s.skipArguments(end, limit, anyArguments)
		s.readDefaults(s.Text[i:end])
		return s.Hide(i, end)
	case objectCommand:
		s.Separate()
		return s.skipArguments(end, limit, anyArguments)
	case definitionCommand:
		return s.definitionEnd(end, limit)
	case headingCommand:
		s.NewBlock()
		return s.styleGroup(0, s.skipArguments(end, limit, 0), span)
	case codeCommand:
		s.Separate()
		return s.styleGroup(token.Literal, end, span)
	case verbatimCommand:
		return s.verb(i, s.skipArguments(end, limit, 0), limit, span)
	case listingCommand:
		return s.verb(i, s.skipArguments(end, limit, 1), limit, span)
	case noteCommand:
		s.Separate()
		span.note = span.braces + 1
	case falseCommand:
		return s.falseEnd(end)
	case itemCommand:
		s.NewItem()
	case breakCommand:
		s.NewBlock()
	case beginCommand, endCommand:
		return s.environment(c == beginCommand, i, end, limit)
	case classCommand:
		return s.preamble(i, end, limit)
	default:
		s.Separate()
	}
	return end
}

// styleGroup sets the style of the group that opens at i.
func (s reader) styleGroup(style token.Flag, i int, span *inlineState) int {
	if span.styled == 0 && s.At(i) == '{' {
		span.styled, span.outer, s.Style = span.braces+1, s.Style, style
	}
	return i
}

func (s reader) verb(start, i, limit int, span *inlineState) int {
	if i >= limit || s.Text[i] == '{' || ascii.IsSpace(s.Text[i]) || s.Text[i] >= utf8.RuneSelf {
		s.Separate()
		return s.styleGroup(token.Literal, i, span)
	}
	n := strings.IndexAny(s.Text[i+1:limit], s.Text[i:i+1]+"\n")
	if n < 0 {
		return i + 1
	}
	return s.InlineCode(start, i+1, i+1+n, i+2+n)
}

// falseEnd returns the end of the text that \iffalse comments out: past the next \else or \fi.
func (s reader) falseEnd(i int) int {
	for i < len(s.Text) {
		i = s.Past(`\`, i)
		end := i
		for ascii.IsLetter(s.At(end)) {
			end++
		}
		if name := s.Text[i:end]; name == "fi" || name == "else" {
			return end
		}
	}
	return i
}

// definitionEnd passes over the name, parameters and body of a macro.
func (s reader) definitionEnd(i, limit int) int {
	for i < limit && s.Text[i] != '{' && s.Text[i] != '[' && s.Text[i] != '\n' {
		i++
	}
	return s.skipArguments(i, limit, anyArguments)
}

func (s reader) controlSymbol(i, limit int) int {
	if i+1 == limit {
		return limit
	}
	symbol := s.Text[i+1 : i+2]
	if mark, ok := accents[symbol]; ok {
		return s.accent(i, i+2, limit, mark)
	}
	switch symbol {
	case "[":
		s.Mute(i)
		return s.formulaEnd(`\]`, i+2, limit)
	case "(":
		s.Separate()
		return s.formulaEnd(`\)`, i+2, limit)
	case `\`:
		s.NewBlock()
		return s.skipArguments(i+2, limit, 0)
	case "-", "/", "@":
		return s.Hide(i, i+2)
	case " ", "\n", ",", ";":
		return i + 2
	}
	return markup.Backslash(s.Scanner, i, limit)
}

// accent reads the letter at i, written as e, {e}, \i or {\i}, on which the command at start puts mark.
func (s reader) accent(start, i, limit int, mark string) int {
	braced := s.At(i) == '{'
	if braced {
		i++
	}
	if s.At(i) == '\\' && s.At(i+1) == 'i' && !ascii.IsLetter(s.At(i+2)) {
		i++
	}
	end := i + 1
	if braced {
		end++
	}
	if end > limit || !ascii.IsLetter(s.Text[i]) || braced && s.Text[i+1] != '}' {
		s.Separate()
		return min(start+2, limit)
	}
	return s.Escaped(start, end, s.Text[i:i+1]+mark)
}

// environment reads \begin{name} or \end{name}; i is the offset of the brace.
func (s reader) environment(begins bool, start, i, limit int) int {
	s.NewBlock()
	if s.At(i) != '{' || i >= limit {
		return i
	}
	end := s.groupEnd(i, limit)
	name := strings.Trim(s.Text[i:end], "{}*")
	switch p := &s.State; {
	case begins && (markup.MutedEnvironments[name] || name == "comment"):
		if name != "comment" {
			s.Mute(start)
		}
		closer := `\end` + s.Text[i:end]
		past := s.Past(closer, end)
		if s.ReadsCodeBlocks() {
			s.listing(name, end, len(strings.TrimSuffix(s.Text[:past], closer)))
		}
		return past
	case tableEnvironments[name] && begins:
		p.Depth = min(p.Depth, 100) + 1
	case tableEnvironments[name]:
		p.Depth = max(p.Depth, 1) - 1
	}
	s.resetStyle()
	if !begins {
		return end
	}
	return s.skipArguments(end, limit, anyArguments)
}

// preamble mutes all from \documentclass to the start of the document.
func (s reader) preamble(start, end, limit int) int {
	s.Mute(start)
	if s.State.Value == 0 {
		s.State.Value = 1
		if n := strings.Index(s.Text[end:], `\begin{document}`); n >= 0 {
			s.FileDirectives(end, end+n, "%")
			s.readDefaults(s.Text[end : end+n])
			return end + n
		}
		s.LookedAt(len(s.Text))
	}
	return s.skipArguments(end, limit, 1)
}
