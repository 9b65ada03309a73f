package token

import (
	"strings"
	"unicode/utf8"
)

var latexSyntax = newSyntax("\\%{}$~&")

// In LaTeX, proseState.depth counts the open tables, and indent is 1 once the preamble has been looked for.

// A latexSpan is the state within one paragraph.
type latexSpan struct {
	braces int
	styled int  // braces outside the open heading or \texttt, plus one; 0 if there is none
	outer  Flag // the style to return to
	note   int  // as styled, for the open footnote
}

// latexStep reads a paragraph of LaTeX, and any environment in it that is muted.
func (s *scanner) latexStep(pos int) int {
	p := &s.state.prose
	if p.mode != inParagraph {
		s.newBlock()
	}
	p.mode = 0
	l := s.line(pos)
	if l.blank() {
		return l.next
	}
	for l = s.line(l.next); !l.blank() && p.mode == 0; {
		if s.canPause(l.start) {
			p.mode = inParagraph
		} else {
			l = s.line(l.next)
		}
	}
	s.resetStyle()
	var span latexSpan
	limit := l.start
	for i := s.words(pos, limit, latexSyntax); i < limit; i = s.words(i, limit, latexSyntax) {
		if i = s.latexMarkup(i, limit, &span); i > limit {
			limit, p.mode = min(s.lineEnd(i)+1, len(s.text)), 0
		}
	}
	return limit
}

func (s *scanner) resetStyle() {
	if s.style = Running; s.state.prose.depth > 0 {
		s.style = 0
	}
}

func (s *scanner) latexMarkup(i, limit int, span *latexSpan) int {
	switch s.text[i] {
	case '\\':
		return s.command(i, limit, span)
	case '%':
		end := s.lineEnd(i)
		s.directive(i, end)
		return end
	case '{':
		span.braces++
		return s.hide(i, i+1)
	case '}':
		return s.closeBrace(i, span)
	case '$':
		if s.at(i+1) == '$' {
			s.mute(i)
			return s.formulaEnd("$$", i+2, limit)
		}
		s.part()
		return s.formulaEnd("$", i+1, limit)
	case '&':
		s.newBlock()
	}
	return i + 1
}

func (s *scanner) closeBrace(i int, span *latexSpan) int {
	if span.styled > 0 && span.styled == span.braces {
		if s.style != Literal {
			s.newBlock()
		}
		s.part()
		s.style, span.styled = span.outer, 0
	}
	if span.note > 0 && span.note == span.braces {
		s.part()
		span.note = 0
	}
	span.braces = max(span.braces-1, 0)
	if s.at(i+1) == '{' { // the next argument
		s.part()
		return i + 1
	}
	return s.hide(i, i+1)
}

// formulaEnd returns the end of the formula that goes on at i, or i if it does not close in this paragraph.
func (s *scanner) formulaEnd(mark string, i, limit int) int {
	end := s.find(mark, i, limit)
	for end > 0 && mark == "$" && s.text[end-1] == '\\' && s.text[end-2] != '\\' {
		end = s.find(mark, end+1, limit)
	}
	if end < 0 {
		return i
	}
	return end + len(mark)
}

// groupEnd returns the end of the {group} or [option] at i. One left open ends at limit.
func (s *scanner) groupEnd(i, limit int) int {
	closer, depth := byte('}'), 0
	if s.text[i] == '[' {
		closer = ']'
	}
	for i++; i < limit; i++ {
		switch c := s.text[i]; {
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
func (s *scanner) skipArguments(i, limit, n int) int {
	for i < limit && (s.text[i] == '[' || s.text[i] == '{' && n > 0) {
		if s.text[i] == '{' {
			n--
		}
		i = s.groupEnd(i, limit)
	}
	return i
}

// command reads a backslash and what belongs to it.
func (s *scanner) command(i, limit int, span *latexSpan) int {
	end := i + 1
	for end < limit && isLetter(s.text[end]) {
		end++
	}
	if end == i+1 {
		return s.controlSymbol(i, limit)
	}
	name := s.text[i+1 : end]
	if letter, ok := latexLetters[name]; ok {
		return s.escaped(i, min(s.skipBlanks(end), limit), letter)
	}
	if mark, ok := latexAccents[name]; ok {
		return s.accent(i, s.skipBlanks(end), limit, mark)
	}
	if end < limit && s.text[end] == '*' {
		end++
	}
	return s.namedCommand(latexCommands[name], i, end, limit, span)
}

const anyArguments = 9

func (s *scanner) namedCommand(c latexCommand, i, end, limit int, span *latexSpan) int {
	switch c {
	case fontCommand:
		return s.hide(i, end)
	case colourCommand:
		return s.hide(i, s.skipArguments(end, limit, 1))
	case hiddenCommand:
		return s.hide(i, s.skipArguments(end, limit, anyArguments))
	case objectCommand:
		s.part()
		return s.skipArguments(end, limit, anyArguments)
	case definitionCommand:
		return s.definitionEnd(end, limit)
	case headingCommand:
		s.newBlock()
		return s.styleGroup(0, s.skipArguments(end, limit, 0), span)
	case codeCommand:
		s.part()
		return s.styleGroup(Literal, end, span)
	case verbatimCommand:
		return s.verb(i, s.skipArguments(end, limit, 0), limit, span)
	case listingCommand:
		return s.verb(i, s.skipArguments(end, limit, 1), limit, span)
	case noteCommand:
		s.part()
		span.note = span.braces + 1
	case falseCommand:
		return s.falseEnd(end)
	case itemCommand:
		s.newItem()
	case breakCommand:
		s.newBlock()
	case beginCommand, endCommand:
		return s.environment(c == beginCommand, i, end, limit)
	case classCommand:
		return s.preamble(i, end, limit)
	default:
		s.part()
	}
	return end
}

// styleGroup sets the style of the group that opens at i.
func (s *scanner) styleGroup(style Flag, i int, span *latexSpan) int {
	if span.styled == 0 && s.at(i) == '{' {
		span.styled, span.outer, s.style = span.braces+1, s.style, style
	}
	return i
}

func (s *scanner) verb(start, i, limit int, span *latexSpan) int {
	if i >= limit || s.text[i] == '{' || isSpace(s.text[i]) || s.text[i] >= utf8.RuneSelf {
		s.part()
		return s.styleGroup(Literal, i, span)
	}
	n := strings.IndexAny(s.text[i+1:limit], s.text[i:i+1]+"\n")
	if n < 0 {
		return i + 1
	}
	return s.literal(start, i+1, i+1+n, i+2+n)
}

// falseEnd returns the end of the text that \iffalse comments out: past the next \else or \fi.
func (s *scanner) falseEnd(i int) int {
	for i < len(s.text) {
		i = s.past(`\`, i)
		end := i
		for isLetter(s.at(end)) {
			end++
		}
		if name := s.text[i:end]; name == "fi" || name == "else" {
			return end
		}
	}
	return i
}

// definitionEnd passes over the name, parameters and body of a macro.
func (s *scanner) definitionEnd(i, limit int) int {
	for i < limit && s.text[i] != '{' && s.text[i] != '[' && s.text[i] != '\n' {
		i++
	}
	return s.skipArguments(i, limit, anyArguments)
}

func (s *scanner) controlSymbol(i, limit int) int {
	if i+1 == limit {
		return limit
	}
	symbol := s.text[i+1 : i+2]
	if mark, ok := latexAccents[symbol]; ok {
		return s.accent(i, i+2, limit, mark)
	}
	switch symbol {
	case "[":
		s.mute(i)
		return s.formulaEnd(`\]`, i+2, limit)
	case "(":
		s.part()
		return s.formulaEnd(`\)`, i+2, limit)
	case `\`:
		s.newBlock()
		return s.skipArguments(i+2, limit, 0)
	case "-", "/", "@":
		return s.hide(i, i+2)
	case " ", "\n", ",", ";":
		return i + 2
	}
	return s.backslash(i, limit)
}

// accent reads the letter at i, written as e, {e}, \i or {\i}, on which the command at start puts mark.
func (s *scanner) accent(start, i, limit int, mark string) int {
	braced := s.at(i) == '{'
	if braced {
		i++
	}
	if s.at(i) == '\\' && s.at(i+1) == 'i' && !isLetter(s.at(i+2)) {
		i++
	}
	end := i + 1
	if braced {
		end++
	}
	if end > limit || !isLetter(s.text[i]) || braced && s.text[i+1] != '}' {
		s.part()
		return min(start+2, limit)
	}
	return s.escaped(start, end, s.text[i:i+1]+mark)
}

// environment reads \begin{name} or \end{name}; i is the offset of the brace.
func (s *scanner) environment(begins bool, start, i, limit int) int {
	s.newBlock()
	if s.at(i) != '{' || i >= limit {
		return i
	}
	end := s.groupEnd(i, limit)
	name := strings.Trim(s.text[i:end], "{}*")
	switch p := &s.state.prose; {
	case begins && (mutedEnvironments[name] || name == "comment"):
		if name != "comment" {
			s.mute(start)
		}
		return s.past(`\end`+s.text[i:end], end)
	case tableEnvironments[name] && begins:
		p.depth = min(p.depth, 100) + 1
	case tableEnvironments[name]:
		p.depth = max(p.depth, 1) - 1
	}
	s.resetStyle()
	if !begins {
		return end
	}
	return s.skipArguments(end, limit, anyArguments)
}

// preamble mutes all from \documentclass to the start of the document.
func (s *scanner) preamble(start, end, limit int) int {
	s.mute(start)
	if s.state.prose.indent == 0 {
		s.state.prose.indent = 1
		if n := strings.Index(s.text[end:], `\begin{document}`); n >= 0 {
			s.fileDirectives(end, end+n, "%")
			return end + n
		}
		s.see(len(s.text))
	}
	return s.skipArguments(end, limit, 1)
}
