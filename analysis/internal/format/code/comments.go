package code

import (
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// readComment reads the comment that starts at i. It returns i if none does.
func (x *lexer) readComment(i int) int {
	rest := x.Text[i:]
	for k := 0; k < len(x.blockMarks); k += 2 {
		open, closer := x.blockMarks[k], x.blockMarks[k+1]
		// Marks such as =begin count only at the start of a line.
		if strings.HasPrefix(rest, open) && (open[0] != '=' || x.At(i-1) == '\n' || i == x.Start) && !x.isOperator(i) {
			return x.blockComments(i, open, closer)
		}
	}
	if command := x.podCommand(i); command != "" {
		return x.blockComments(i, command, "=cut")
	}
	for _, mark := range x.lineMarks {
		if x.startsLineComment(i, mark) {
			return x.lineComments(i, mark)
		}
	}
	return i
}

func (x *lexer) startsLineComment(i int, mark string) bool {
	if !strings.HasPrefix(x.Text[i:], mark) || mark == "#!" && x.lastByte() != 0 {
		return false
	}
	next := x.At(i + len(mark))
	if ascii.IsLetter(mark[len(mark)-1]) && !ascii.IsSpace(next) ||
		mark == "#" && next == '[' && x.language.name == "PHP" {
		return false
	}
	return !x.spaced || i == x.Start || ascii.IsSpace(x.Text[i-1]) || x.Text[i-1] == ';'
}

func (x *lexer) blockEnd(i int, open, closer string) int {
	i += len(open)
	if open[0] == '=' {
		return x.LineEnd(x.Past("\n"+closer, i))
	}
	if !x.nests {
		return x.Past(closer, i)
	}
	for depth := 1; i < len(x.Text); {
		switch c := x.Text[i]; {
		case c == closer[0] && strings.HasPrefix(x.Text[i:], closer):
			if i += len(closer); depth == 1 {
				return i
			}
			depth--
		case c == open[0] && strings.HasPrefix(x.Text[i:], open):
			i += len(open)
			depth++
		default:
			i++
		}
	}
	return i
}

var beforeDocString = wordlist.Set("r u @doc @moduledoc @typedoc")

// isDocString reports whether the string text[start:end] is a statement of its own.
func (x *lexer) isDocString(start, end int) bool {
	if next := x.At(x.SkipBlanks(end)); next != '\n' && next != '#' || start-x.lineStart > maxGuess {
		return false
	}
	head := strings.TrimSpace(strings.TrimSuffix(x.Text[x.lineStart:start], "~S"))
	if head == "" {
		return strings.IndexByte("([{,=+%", x.lastByte()) < 0
	}
	return beforeDocString[head]
}

// lineComments reads the comment at i, and the lines of comment that carry it on.
// It returns the end of the last.
func (x *lexer) lineComments(i int, mark string) int {
	r, indent := x.newComment(i), x.codeIndent(i)
	for {
		end, last := x.commentEnd(i)
		body := i + len(mark)
		for body < end && (x.Text[body] == mark[len(mark)-1] || x.Text[body] == '!' || x.Text[body] == '\'') {
			body++
		}
		if x.isDirective(x.Text[body:end], i, end) {
			r.finish(end)
			return end
		}
		r.line(body, end, x.At(body) == '\t')
		i = x.SkipBlanks(end + 1)
		if last || i >= len(x.Text) || i-end-1 <= indent || len(x.terminator) > 0 || !x.startsLineComment(i, mark) ||
			x.startsBlock(i) {
			r.finish(end)
			return end
		}
	}
}

// commentEnd returns the end of the line comment at i, and whether that comes before the end of the line, as
// "?>" does in PHP.
func (x *lexer) commentEnd(i int) (end int, early bool) {
	if x.language.name != "PHP" {
		return x.LineEnd(i), false
	}
	for end = i; x.At(end) != '\n'; end++ {
		if strings.HasPrefix(x.Text[end:], "?>") {
			return end, true
		}
	}
	return end, false
}

// startsBlock tells Lua's "--[[" from its "--".
func (x *lexer) startsBlock(i int) bool {
	return slices.ContainsFunc(x.blockMarks, func(mark string) bool { return strings.HasPrefix(x.Text[i:], mark) })
}

// directiveWords returns the words of a comment if they start as a refrain-ignore does, or else "". They come
// without the language's own marks, but with those of its documentation tools, as in "/*!", "///<", "#:" and "-- |".
func (x *lexer) directiveWords(words string) string {
	if x.language.name == "Haskell" {
		words = strings.TrimPrefix(words, " ")
	}
	if words != "" && strings.IndexByte("!<>:|^", words[0]) >= 0 {
		words = words[1:]
	}
	for words != "" && (ascii.IsSpace(words[0]) || words[0] == '*') {
		words = words[1:]
	}
	if !strings.HasPrefix(words, scan.DirectiveName) {
		return ""
	}
	return words
}

// isDirective obeys the comment text[start:end], which holds words, if it is a refrain-ignore.
func (x *lexer) isDirective(words string, start, end int) bool {
	if words = x.directiveWords(words); words == "" {
		return false
	}
	// In JSX, a comment on a line of its own stands in braces.
	open, closer := x.SkipBlanks(x.lineStart), x.SkipBlanks(end)
	if x.At(open) == '{' && x.SkipBlanks(open+1) == start && x.At(closer) == '}' {
		start, end = open, closer+1
	}
	return x.DirectiveWords(words, start, end)
}

// blockComments reads the block comment at i. If that has one line, the like comments that have the next
// lines to themselves carry it on, as lines of comment do. It returns the end of the last.
func (x *lexer) blockComments(i int, open, closer string) int {
	end := x.blockEnd(i, open, closer)
	if !x.isLineComment(i, end) || len(x.terminator) > 0 {
		x.blockComment(i, end, open, closer)
		return end
	}
	if x.isDirective(x.inside(i, end, open, closer), i, end) {
		return end
	}
	r, indent := x.newComment(i), x.codeIndent(i)
	for {
		r.block(i, end, open, closer)
		lineStart := x.SkipBlanks(end) + 1
		i = x.SkipBlanks(lineStart)
		if i >= len(x.Text) || i-lineStart <= indent || !strings.HasPrefix(x.Text[i:], open) || x.isOperator(i) {
			break
		}
		next := x.blockEnd(i, open, closer)
		if !x.isLineComment(i, next) || x.directiveWords(x.inside(i, next, open, closer)) != "" {
			break
		}
		end = next
	}
	r.finish(end)
	return end
}

// isOperator tells OCaml's "(*)" from the start of a comment.
func (x *lexer) isOperator(i int) bool { return strings.HasPrefix(x.Text[i:], "(*)") }

// isLineComment reports whether the block comment text[start:end] is the rest of one line.
func (x *lexer) isLineComment(start, end int) bool {
	return x.At(x.SkipBlanks(end)) == '\n' && !strings.Contains(x.Text[start:end], "\n")
}

// codeIndent returns the indentation of the code before the comment at i, or -1 if there is none.
// After code, a comment goes on only in lines that are indented further than that code.
func (x *lexer) codeIndent(i int) int {
	if body := x.SkipBlanks(x.lineStart); body < i {
		return body - x.lineStart
	}
	return -1
}

// inside returns the comment text[start:end] without its marks.
func (x *lexer) inside(start, end int, open, closer string) string {
	return strings.TrimSuffix(x.Text[start+len(open):end], closer)
}

func (x *lexer) blockComment(start, end int, open, closer string) {
	if !x.isDirective(x.inside(start, end, open, closer), start, end) {
		r := x.newComment(start)
		r.block(start, end, open, closer)
		r.finish(end)
	}
}
