package markdown

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/sphinx"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// A directive is the "{name} arguments" after a fence of MyST.
type directive struct {
	kind      sphinx.Kind
	arguments int           // their offset
	language  scan.Language // of a body that is code
}

// bracedName returns the name in the "{name}" that starts text, or "".
func bracedName(text string) string {
	if len(text) < len("{a}") || text[0] != '{' || !ascii.IsLetter(text[1]) {
		return ""
	}
	n := nameEnd(text, 1)
	for n < min(len(text), scan.MaxLabel) && (text[n] == ':' || text[n] == '+') {
		n = nameEnd(text, n+1)
	}
	if ascii.At(text, n) != '}' {
		return ""
	}
	return text[1:n]
}

// signatures name the directives that describe something in prose, as those of a domain such as "py:" do.
var signatures = wordlist.Set("function class method attribute exception data option confval envvar describe object")

// directiveAt parses text[i:end], the rest of a line after a fence.
func (s reader) directiveAt(i, end int) (d directive, ok bool) {
	i = s.SkipBlanks(i)
	name := bracedName(s.Text[i:end])
	if name == "" {
		return d, false
	}
	d = directive{kind: sphinx.Directive(name), arguments: s.SkipBlanks(i + len("{}") + len(name))}
	switch {
	case sphinx.IsListing(name):
		d.language = s.Language(s.Text[min(d.arguments, end):end])
	case name == "eval-rst":
		d.kind = sphinx.Muted
	case d.kind == sphinx.Unknown && (strings.Contains(name, ":") || signatures[name]):
		d.kind = sphinx.Wrapper
	case d.kind == sphinx.Unknown:
		d.language = s.Language(name)
	}
	return d, true
}

// directive reads the first line of a directive, text[pos:end], and its options. If its body is prose, later steps
// read that. An unknown directive is code between backticks, where Quarto writes "{python}", and prose between colons.
func (s reader) directive(d directive, pos, end int, marks string) int {
	colons := marks[0] == ':'
	if d.kind == sphinx.Muted || d.kind == sphinx.Hidden || !colons && (d.kind == sphinx.Unknown || !s.pushFence(marks)) {
		return s.fencedBlock(pos, end, marks, d.language)
	}
	text := d.arguments
	switch d.kind {
	case sphinx.Version:
		text += strings.IndexByte(s.Text[text:end]+" ", ' ')
		fallthrough
	case sphinx.Titled, sphinx.Admonition: // an admonition's first line is often meant as a title
		if next := s.lines(text, end); next > end+1 {
			return next
		}
	}
	return s.optionsEnd(end) + 1
}

// optionsEnd returns the end of the options under the line that ends at end: lines of ":key: value", or YAML
// between two lines of dashes.
func (s reader) optionsEnd(end int) int {
	from, to := s.lineBelow(end)
	if isDashes(s.Text[from:to]) {
		for last := to; ; last = to {
			if from, to = s.lineBelow(last); isDashes(s.Text[from:to]) {
				return to
			}
			if to == last || ascii.HasAnyPrefix(s.Text[from:to], ":::", "```") {
				return last
			}
		}
	}
	if from == to { // a blank line may come first
		from, to = s.lineBelow(to)
	}
	if markup.FieldMarker(s.Text[from:to]) == 0 {
		return end
	}
	for from < to && s.Text[from] == ':' && s.At(from+1) != ':' {
		end = to
		from, to = s.lineBelow(end)
	}
	return end
}

func isDashes(text string) bool { return scan.IsRule(strings.TrimRight(text, " \t"), "-", 3) }

// role reads the {name}`text` at i, or returns i.
func (s reader) role(i, limit int) int {
	name := bracedName(s.Text[i:limit])
	tick := i + len("{}") + len(name)
	if name == "" || tick >= limit || s.Text[tick] != '`' {
		return i
	}
	from, to, end := s.codeSpanAt(tick, limit)
	if end < 0 {
		return i
	}
	return sphinx.Interpreted{Role: name, Start: i, From: from, To: to, End: end}.Read(s.Scanner)
}

// isTarget reports whether text is a "(label)=".
func isTarget(text string) bool {
	return text[0] == '(' && strings.HasSuffix(strings.TrimRight(text, " \t"), ")=")
}

// isPercentComment reports whether a line is a comment in MyST.
func isPercentComment(text string) bool { return text[0] == '%' && ascii.IsSpace(ascii.At(text, 1)) }
