package org

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var markupBytes = scan.NewMarkupBytes(emphasisMarks + "=~[<{@$\\|:")

const emphasisMarks = "*/_+"

// closers has, for each of the emphasisMarks that is open, the offset of the one that closes it.
type closers [len(emphasisMarks)]int

func (s reader) inline(start, limit int) {
	var open closers
	for i := s.Words(start, limit, markupBytes); i < limit; i = s.Words(i, limit, markupBytes) {
		if end := s.object(i, start, limit, &open); end > i {
			i = end
		} else {
			i = s.Punctuation(i, limit)
		}
	}
}

// object reads the markup at i, within text[start:limit]. If there is none, it returns no more than i.
func (s reader) object(i, start, limit int, open *closers) int {
	switch c := s.Text[i]; c {
	case '=', '~':
		if to := s.closer(i, start, limit); to > 0 {
			return s.InlineCode(i, i+1, to, to+1)
		}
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
		closer := &open[strings.IndexByte(emphasisMarks, c)]
		if *closer == i && i > 0 {
			return s.Hide(i, i+1)
		}
		if to := s.closer(i, start, limit); to > 0 && *closer <= i {
			*closer = to
			return s.Hide(i, i+1)
		}
		return s.inlineSource(i, limit)
	}
	return i
}

// maxEmphasis bounds the bytes between two marks, which keeps a text of opening ones linear.
const maxEmphasis = 400

// closer returns the offset of the mark that closes the one at i, or -1 if that opens nothing.
func (s reader) closer(i, start, limit int) int {
	const before, after = " \t\n-({['\"|*/_+", " \t\n-.,;:!?')}[]\"\\|*/_+"
	mark := s.Text[i]
	if i > start && (!isBorder(s.Text[i-1], before) || s.Text[i-1] == mark) || ascii.IsSpace(s.At(i+1)) {
		return -1
	}
	for to := i + 2; to < min(limit, i+maxEmphasis); to++ {
		if s.Text[to] == mark && !ascii.IsSpace(s.Text[to-1]) &&
			(to+1 == limit || s.Text[to+1] != mark && isBorder(s.Text[to+1], after)) {
			return to
		}
	}
	return -1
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
	return len(text) > len(date) && text[4] == '-' && text[7] == '-' && strings.Trim(text[:len(date)], "0123456789-") == ""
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
	text := s.Text[:min(limit, i+maxEmphasis)]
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
