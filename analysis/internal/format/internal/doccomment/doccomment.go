// Package doccomment reads the prose of a doc comment or docstring, in any programming language. It leaves out
// examples, old code, tags and licences, and hands the rest to the markup that it is written in.
package doccomment

import (
	"regexp"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Markup holds the syntaxes of comments. Markdown also serves for HTML's tags, and for no markup at all.
type Markup struct{ Markdown, RST *scan.Syntax }

// A line is one of a comment, without its marks.
type line struct {
	body   int    // the offset of text
	text   string // without blanks around it
	indent int
	// muted marks a line that is no prose, and item one that starts an entry, whose label text lacks.
	muted, item bool
}

func (l *line) drop(n int) {
	rest := strings.TrimLeft(l.text[n:], " \t")
	l.body, l.text = l.body+len(l.text)-len(rest), rest
}

// Read emits the words of a comment, given the bytes of each line without its marks.
func (m Markup) Read(s *scan.Scanner, spans []token.Span) {
	lines := make([]line, len(spans))
	syntax := m.Markdown
	for i, span := range spans {
		written := strings.TrimRight(s.Slice(span), " \t")
		l := &lines[i]
		l.text = strings.TrimLeft(written, " \t")
		l.body = span.Start() + len(written) - len(l.text)
		margin := written[:len(written)-len(l.text)]
		l.indent = len(margin) + (tabWidth-1)*strings.Count(margin, "\t")
		if isRST(l.text) {
			syntax = m.RST
		}
	}
	muteExamples(lines)
	for start := 0; start < len(lines); start++ {
		end := paragraphEnd(lines, start)
		if isLicence(s.Text, lines[start:end]) {
			lines = lines[:start]
			break
		}
		muteCode(lines[start:end])
		start = end
	}
	readLabels(lines)
	emit(s, syntax, lines)
}

const tabWidth = 8

// isRST reports whether a line has a role or a link of reStructuredText.
func isRST(text string) bool {
	return strings.Contains(text, ":`") || strings.Contains(text, ">`_")
}

func paragraphEnd(lines []line, i int) int {
	for i < len(lines) && lines[i].text != "" && !lines[i].muted {
		i++
	}
	return i
}

// emit reads each run of prose as a text of its own. Its lines start at the margin, so none is taken for code.
func emit(s *scan.Scanner, syntax *scan.Syntax, lines []line) {
	var e scan.Excerpt
	words := false
	flush := func() {
		if words {
			s.Quote(syntax, &e)
		}
		e, words = scan.Excerpt{}, false
	}
	for _, l := range lines {
		if l.muted || l.item {
			flush()
		}
		if !l.muted {
			copyProse(&e, s.Text, l)
			words = words || l.text != ""
		}
	}
	flush()
}

// inlineTag finds the tags within a sentence: Javadoc's "{@link", Doxygen's "\p", and POD's "C<".
var inlineTag = regexp.MustCompile(`\{@\w+|(?:^| )[@\\](?:[abcep]|em|ref) |\b[BCEFILS]<`)

func copyProse(e *scan.Excerpt, text string, l line) {
	done, end := l.body, l.body+len(l.text)
	if strings.ContainsAny(l.text, `@\<`) {
		for _, tag := range inlineTag.FindAllStringIndex(l.text, -1) {
			e.Copy(text, done, l.body+tag[0])
			if done = l.body + tag[1]; tag[0] > 0 && ascii.IsBlank(l.text[tag[0]]) {
				e.Put(done, done, " ")
			}
		}
	}
	e.Copy(text, done, end)
	e.Put(end, end, "\n")
}
