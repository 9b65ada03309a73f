package token

import "strings"

// A restDirective says what a reader sees of a directive.
type restDirective uint8

const (
	signatureDirective restDirective = iota // the arguments are code; the body is prose
	mutedDirective
	hiddenDirective
	wrapperDirective    // the arguments are not shown
	admonitionDirective // the arguments start the body
	versionDirective    // as do those after the first
	titleDirective
)

var restDirectives = tableOf(map[restDirective]string{
	mutedDirective: `code code-block code-cell sourcecode literalinclude parsed-literal doctest testcode testoutput ipython
		math raw include toctree autosummary productionlist csv-table graphviz digraph graph mermaid uml plot jupyter-execute
		kernel-doc kernel-include kernel-render kernel-abi kernel-feat program-output command-output
		code-tab prompt console jupyter-input jupyter-output nbinput nboutput tikz`,
	hiddenDirective: `index meta image contents sectnum highlight role default-role default-domain currentmodule testsetup testcleanup
		sectionauthor moduleauthor codeauthor tabularcolumns namespace title program`,
	wrapperDirective:    `only ifconfig container compound cssclass rst-class figure glossary epigraph highlights pull-quote hlist module`,
	admonitionDirective: `attention caution danger error hint important note seealso tip todo warning impl-detail`,
	versionDirective:    `versionadded versionchanged versionremoved deprecated deprecated-removed`,
	titleDirective:      `admonition topic sidebar rubric centered table list-table flat-table tab tab-item dropdown`,
})

// explicitMarkup reads a block that starts with "..": a directive, footnote, target, substitution or comment.
func (s *scanner) explicitMarkup(l line) int {
	rest := l.from(2)
	word := markupName(rest.text)
	switch {
	case strings.HasSuffix(word, "::") && isAlnum(word[0]):
		name := strings.ToLower(strings.TrimSpace(strings.TrimSuffix(word, "::")))
		return s.restDirective(name[strings.LastIndexByte(name, ':')+1:], l, rest.from(len(word)))
	case strings.HasPrefix(word, "[") && strings.HasSuffix(word, "]"):
		s.newItem()
		return s.restParagraph(rest.from(len(word)), l.indent)
	case s.restComment(l, rest), strings.HasPrefix(word, "_"), rest.blank() && s.line(l.next).blank():
		return s.linesUnder(l)
	}
	return s.indentedEnd(l.next, l.indent)
}

// markupName returns the first word of text, with the "::" that may follow a directive's name after one space.
func markupName(text string) string {
	word := text[:strings.IndexAny(text+" ", " \t")]
	spaced := strings.HasPrefix(text[len(word):]+" ", " :: ")
	if spaced && isAlnum(text[0]) && !strings.HasSuffix(word, "::") && !strings.HasPrefix(word, directiveName) {
		return word + " ::"
	}
	return word
}

// restComment obeys the comment that starts with l, if it is a refrain-ignore. Its words start at rest
// or in the next line, and any further lines give a reason.
func (s *scanner) restComment(l, rest line) bool {
	words := rest
	if next := s.line(l.next); rest.blank() && next.indent > l.indent {
		words = next
	}
	if !strings.Contains(words.text, directiveName) {
		return false
	}
	end := rest.body + len(strings.TrimRight(s.text[rest.body:s.linesUnder(l)], " \t\n"))
	return s.obey(words.text, rest.body, end)
}

// linesUnder returns the end of the lines that follow l, indented and without a blank between.
func (s *scanner) linesUnder(l line) int {
	next := s.line(l.next)
	for !next.blank() && next.indent > l.indent {
		next = s.line(next.next)
	}
	return next.start
}

func (s *scanner) restDirective(name string, l, arguments line) int {
	switch restDirectives[name] {
	case mutedDirective:
		s.mute(l.body)
		return s.indentedEnd(l.next, l.indent)
	case hiddenDirective:
		return s.indentedEnd(l.next, l.indent)
	case versionDirective:
		for !arguments.blank() && (isDigit(arguments.text[0]) || arguments.text == "next") {
			arguments = arguments.from(strings.IndexByte(arguments.text+" ", ' '))
		}
		fallthrough
	case admonitionDirective:
		if !arguments.blank() {
			return s.restParagraph(arguments, l.indent)
		}
	case titleDirective:
		return s.restTitle(l, arguments)
	case signatureDirective:
		if !arguments.blank() {
			s.mute(l.body)
			return s.linesUnder(l)
		}
	case wrapperDirective:
		return s.linesUnder(l)
	}
	if next := s.line(l.next); next.indent > l.indent && fieldMarker(next.text) > 0 {
		return s.linesUnder(l)
	}
	return l.next
}

// restTitle reads the title of the directive that starts with l. It may be wrapped, and the options under it are not shown.
func (s *scanner) restTitle(l, title line) int {
	next := s.line(title.next)
	last := title
	for !next.blank() && next.indent > l.indent && fieldMarker(next.text) == 0 {
		last, next = next, s.line(next.next)
	}
	s.style = 0
	s.restInline(title.body, last.end())
	if next.blank() || next.indent <= l.indent {
		return next.start
	}
	return s.linesUnder(l)
}
