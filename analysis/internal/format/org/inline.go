package org

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var markupBytes = scan.NewMarkupBytes(pairedMarks + "[<{@$\\|:")

// pairedMarks enclose emphasis, or with the last two, code.
const pairedMarks = "*/_+=~"

// A pair is what is known of one of the pairedMarks within a paragraph.
type pair struct {
	next int // the first offset not yet passed at which the mark can close, which keeps the searches linear
	open bool
}

type pairs [len(pairedMarks)]pair

func (s reader) inline(start, limit int) {
	var open pairs
	for i := s.Words(start, limit, markupBytes); i < limit; i = s.Words(i, limit, markupBytes) {
		if end := s.object(i, start, limit, &open); end > i {
			i = end
		} else {
			i = s.Punctuation(i, limit)
		}
	}
}

// object reads the markup at i, within text[start:limit]. If there is none, it returns no more than i.
func (s reader) object(i, start, limit int, open *pairs) int {
	switch c := s.Text[i]; c {
	case '[':
		return s.bracket(i, limit)
	case '<':
		return s.leaveOut(s.angleEnd(i, limit))
	case '{':
		return s.enclosed("{{{", "}}}", i, limit) // a macro
	case '@':
		return s.enclosed("@@", "@@", i, limit) // a snippet for one exporter
	case '$':
		return markup.InlineMath(s.Scanner, i, limit)
	case '\\':
		return s.backslash(i, limit)
	case '|':
		if s.Style == 0 {
			s.NewBlock()
		}
	case ':':
		return s.plainLink(i, limit)
	default:
		return s.paired(i, start, limit, &open[strings.IndexByte(pairedMarks, c)])
	}
	return i
}

// paired reads one of the pairedMarks.
func (s reader) paired(i, start, limit int, p *pair) int {
	const before = " \t\n-({['\"|*/_+"
	mark := s.Text[i]
	if p.open && i == p.next {
		p.open = false
		return s.Hide(i, i+1)
	}
	opens := (i == start || isBorder(s.Text[i-1], before) && s.Text[i-1] != mark) && !ascii.IsSpace(s.At(i+1))
	if !opens || p.open && i < p.next {
		return s.inlineSource(i, limit)
	}
	p.next = max(p.next, i+2)
	for p.next < limit && !s.closes(mark, p.next, limit) {
		p.next++
	}
	if p.next >= limit {
		return i
	}
	if mark == '=' || mark == '~' {
		return s.InlineCode(i, i+1, p.next, p.next+1)
	}
	p.open = true
	return s.Hide(i, i+1)
}

func (s reader) closes(mark byte, i, limit int) bool {
	const after = " \t\n-.,;:!?')}[]\"\\|*/_+"
	return s.Text[i] == mark && !ascii.IsSpace(s.Text[i-1]) &&
		(i+1 == limit || s.Text[i+1] != mark && isBorder(s.Text[i+1], after))
}

// isBorder reports whether c is one of the marks, or part of a character beyond ASCII, as a dash or a quotation mark is.
func isBorder(c byte, marks string) bool { return c >= 0x80 || strings.IndexByte(marks, c) >= 0 }

// leaveOut passes over something that stands between words and ends at end. It does nothing if end is negative.
func (s reader) leaveOut(end int) int {
	if end >= 0 {
		s.Separate()
	}
	return end
}

func (s reader) enclosed(opener, closer string, i, limit int) int {
	if !strings.HasPrefix(s.Text[i:limit], opener) {
		return i
	}
	return s.leaveOut(s.PastWithin(closer, i+len(opener), limit))
}

// bracket reads a link, a footnote, a citation, a date or a count such as [1/3].
func (s reader) bracket(i, limit int) int {
	switch text := s.Text[i:limit]; {
	case strings.HasPrefix(text, "[["):
		return s.link(i, limit)
	case strings.HasPrefix(text, "[fn:"): // its text, if it has any, follows a colon
		from := i + len("[fn:")
		if n := strings.IndexAny(s.Text[from:limit], ":] \n"); n >= 0 {
			s.Separate()
			return s.Hide(i, from+n+1)
		}
	case ascii.HasAnyPrefix(text, "[cite:", "[cite/"), isDate(text[1:]), isCount(text[1:]):
		return s.leaveOut(s.PastWithin("]", i, limit))
	}
	return i
}

func isDate(text string) bool {
	const date = "2006-01-02"
	return len(text) > len(date) && text[4] == '-' && text[7] == '-' &&
		strings.Trim(text[:len(date)], "0123456789-") == ""
}

func isCount(text string) bool {
	rest := strings.TrimLeft(text, "0123456789/%")
	return strings.HasPrefix(rest, "]") && strings.ContainsAny(text[:len(text)-len(rest)], "/%")
}

// link reads [[target][label]]. The target counts only where it is shown for want of a label.
func (s reader) link(i, limit int) int {
	to := s.Find("]]", i, limit)
	if to < 0 {
		return i
	}
	end := to + len("]]")
	target, label, labelled := strings.Cut(s.Text[i+len("[["):to], "][")
	from := to - len(label)
	switch {
	case labelled && isAddress(label), !labelled && isAddress(target): // an image, or a URL
		return s.leaveOut(end)
	case !labelled: // a heading's name, or one after a link type of the project's own
		return s.InlineCode(i, to-len(target)+strings.IndexByte(target, ':')+1, to, end)
	case target == "kbd:": // by custom, the label is a key sequence
		return s.InlineCode(i, from, to, end)
	}
	s.inline(s.Hide(i, from), to)
	return s.Hide(to, end)
}

func isAddress(text string) bool {
	scheme, rest, _ := strings.Cut(text, ":")
	return rest != "" && rest[0] != ' ' && schemes[scheme] || ascii.HasAnyPrefix(text, "./", "../", "~/", "#")
}

// angleEnd returns the end of the <<target>>, <date> or <scheme:link> at i, or -1.
func (s reader) angleEnd(i, limit int) int {
	text := s.Text[i+1 : limit]
	scheme, _, _ := strings.Cut(text[:min(len(text), scan.MaxLabel)], ":")
	switch {
	case strings.HasPrefix(text, "<<"), i > s.Start && s.Text[i-1] == '<': // a <<<radio target>>> is shown
	case strings.HasPrefix(text, "<") && !ascii.IsSpace(ascii.At(text, 1)):
		return s.PastWithin(">>", i, limit)
	case isDate(text), schemes[scheme]:
		return s.PastWithin(">", i, limit)
	}
	return -1
}

var schemes = wordlist.Set("http https ftp mailto file id doi info elisp shell help attachment cite citep citet ref")

// wordBefore returns the word that ends at i, or "".
func (s reader) wordBefore(i int) string {
	if !s.TouchesWord(i) {
		return ""
	}
	return s.Slice(s.Span(s.Count() - 1))
}

// plainLink reads the colon of a link without brackets, such as "file:a.org".
func (s reader) plainLink(i, limit int) int {
	if ascii.IsSpace(s.At(i+1)) || s.At(i+1) == '/' && s.At(i+2) == '/' || !schemes[s.wordBefore(i)] {
		return i
	}
	s.Retract(s.Count() - 1)
	for i < limit && !ascii.IsSpace(s.Text[i]) {
		i++
	}
	return s.leaveOut(i)
}

var sourceOpeners = map[string]byte{"src": '{', "call": '('}

// inlineSource reads the underscore of "src_sh{ls}" or "call_f(x)".
func (s reader) inlineSource(i, limit int) int {
	opener, ok := sourceOpeners[s.wordBefore(i)]
	if s.Text[i] != '_' || !ok {
		return i
	}
	const longest = 400 // which keeps a text of unclosed ones linear
	text := s.Text[:min(limit, i+longest)]
	open := i + strings.IndexAny(text[i:], " \n[{(")
	if open > i && text[open] == '[' {
		open += strings.IndexByte(text[open:], ']') + 1
	}
	if open <= i || ascii.At(text, open) != opener {
		return i
	}
	end := markup.NestedEnd(text, open)
	if end > 0 {
		s.Retract(s.Count() - 1)
	}
	return s.leaveOut(end)
}

// backslash reads a formula, an entity such as \eacute, or a command of LaTeX with its arguments.
func (s reader) backslash(i, limit int) int {
	switch s.At(i + 1) {
	case '(':
		return s.enclosed(`\(`, `\)`, i, limit)
	case '[':
		return s.enclosed(`\[`, `\]`, i, limit)
	}
	end := i + 1
	for end < limit && ascii.IsLetter(s.Text[end]) {
		end++
	}
	entity := "&" + s.Text[i+1:end] + ";"
	if shown := html.UnescapeString(entity); !strings.HasSuffix(shown, ";") {
		if strings.HasPrefix(s.Text[end:limit], "{}") {
			end += len("{}")
		}
		return s.Escaped(i, end, shown)
	}
	if end > i+1 && end < limit && s.Text[end] == '{' {
		end = max(markup.NestedEnd(s.Text[:limit], end), end)
	}
	return s.leaveOut(end)
}
