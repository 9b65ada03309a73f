package typst

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

var markupBytes = scan.NewMarkupBytes("\n\\`*_~-/<@$#[]")

// markup reads the words at i, and one mark after them.
func (r *reader) markup(i int) int {
	if i = r.Words(i, len(r.Text), markupBytes); i == len(r.Text) {
		return i
	}
	switch next := r.At(i + 1); r.Text[i] {
	case '\n':
		return r.lineEnd(i + 1)
	case '\\':
		return r.escape(i)
	case '`':
		return r.raw(i, true)
	case '*', '_':
		if before, _ := utf8.DecodeLastRuneInString(r.Text[r.Start:i]); !isAlnum(before) || !isAlnum(r.runeAt(i+1)) {
			return r.Hide(i, i+1)
		}
	case '~':
		return i + 1
	case '-':
		if next == '?' { // a soft hyphen
			return r.Hide(i, i+2)
		}
	case '/':
		if end := r.comment(i); end > i {
			return r.Hide(i, end)
		}
	case '<':
		if end := r.labelEnd(i + 1); end > i+1 && r.At(end) == '>' {
			r.Separate()
			return end + 1
		}
	case '@':
		r.Separate()
		return i + len(strings.TrimRight(r.Text[i:r.labelEnd(i+1)], ".:"))
	case '$':
		return r.openFormula(i)
	case '#':
		return r.expression(i, i+1)
	case '[':
		r.push(brackets)
	case ']':
		if r.top() != document {
			return r.close(i)
		}
	}
	r.Separate()
	return i + 1
}

// lineEnd decides whether the paragraph, and with it the step, goes on in the line at pos.
func (r *reader) lineEnd(pos int) int {
	l := r.Line(pos)
	if r.heading || l.Blank() || marker(l.Text) > 0 {
		r.NewBlock()
		r.done = true
	} else if r.CanPause(pos) {
		r.done = true
	}
	return pos
}

// lineStart reads the marker of a heading or an item, if the line at pos has one.
func (r *reader) lineStart(pos int) int {
	l := r.Line(pos)
	n := marker(l.Text)
	switch {
	case n == 0:
		return pos
	case l.Text[0] == '=':
		r.NewBlock()
		r.heading = true
		r.Style = 0
	default:
		r.NewItem()
	}
	return l.Body + n
}

// marker returns the size of the "==", "-", "+", "/" or "1." that starts text, or 0.
func marker(text string) int {
	n := 0
	switch c := ascii.At(text, 0); {
	case c == '=':
		n = ascii.Leading(text, c)
	case c == '-' || c == '+' || c == '/':
		n = 1
	case ascii.IsDigit(c):
		if n = len(text) - len(strings.TrimLeft(text, "0123456789")) + 1; ascii.At(text, n-1) != '.' {
			return 0
		}
	}
	if !ascii.IsSpace(ascii.At(text, n)) {
		return 0
	}
	return n
}

func (r *reader) runeAt(i int) rune {
	c, _ := utf8.DecodeRuneInString(r.Text[i:])
	return c
}

func isAlnum(c rune) bool { return token.KindOf(c) == token.WordRune }

// nameEnd returns the end of the letters, digits and given marks from i on.
func (r *reader) nameEnd(i int, marks string) int {
	for i < len(r.Text) {
		c, size := utf8.DecodeRuneInString(r.Text[i:])
		if !unicode.IsLetter(c) && !unicode.IsDigit(c) && !unicode.IsMark(c) && !strings.ContainsRune(marks, c) {
			break
		}
		i += size
	}
	return i
}

func (r *reader) labelEnd(i int) int { return r.nameEnd(i, "_-:.") }

// escape reads a backslash: a line break, "\u{e9}", or a mark that stands for itself.
func (r *reader) escape(i int) int {
	if ascii.IsSpace(r.At(i + 1)) {
		r.Separate()
		return i + 1
	}
	if strings.HasPrefix(r.Text[i:], `\u{`) {
		from := i + len(`\u{`)
		to := r.nameEnd(from, "")
		if code, err := strconv.ParseUint(r.Text[from:to], 16, 21); err == nil && r.At(to) == '}' {
			return r.Escaped(i, to+1, string(rune(code)))
		}
	}
	_, size := utf8.DecodeRuneInString(r.Text[i+1:])
	return r.Escaped(i, i+1+size, r.Text[i+1:i+1+size])
}

// raw reads the text between backticks at i. It is inline code if shown, unless it is a block.
func (r *reader) raw(i int, shown bool) int {
	from := r.RunEnd(i, len(r.Text))
	marks := r.Text[i:from]
	if len(marks) == 2 {
		r.Separate()
		return from
	}
	end := r.Past(marks, from)
	to := end - len(marks)
	closed := to >= from && r.Text[to:end] == marks
	switch {
	case !closed, len(marks) > 1 && strings.Contains(r.Text[from:to], "\n"):
		r.Mute(i)
		if closed && !ascii.IsSpace(r.Text[from]) {
			markup.IndentedListing(r.Scanner, r.Language(r.Text[from:to]), r.LineEnd(from)+1, to)
		}
		return end
	case !shown:
		return end
	case len(marks) > 1:
		from = r.nameEnd(from, "_-") // the language
	}
	return r.InlineCode(i, from, to, end)
}

// comment returns the end of the comment at i, or i. It obeys a refrain-ignore.
func (r *reader) comment(i int) int {
	var end int
	switch r.At(i + 1) {
	case '/':
		end = r.LineEnd(i)
	case '*':
		end = blockCommentEnd(r.Text, i)
	default:
		return i
	}
	r.Directive(i, end)
	return end
}

func blockCommentEnd(text string, i int) int {
	for depth := 0; i+1 < len(text); i++ {
		switch text[i : i+2] {
		case "/*":
			depth++
			i++
		case "*/":
			if depth--; depth == 0 {
				return i + 2
			}
			i++
		}
	}
	return len(text)
}
