package code

import (
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// maxGuess bounds the search for the end of a form that may turn out to be none,
// which keeps a line full of such openings linear.
const maxGuess = 400

// stringEnd returns the end of the string whose content starts at i.
// One that is never closed ends with its line, or with the text if it may hold lines.
func (x *lexer) stringEnd(q *stringForm, i int) int {
	text, closer, interpolation := x.Text, q.close[0], q.close[0]
	if q.interpolation != "" {
		interpolation = q.interpolation[0]
	}
	for ; i < len(text); i++ {
		switch c := text[i]; {
		case c != closer && c != '\\' && c != '\n' && c != interpolation:
		case c == '\n' && !q.lines:
			return i
		case strings.HasPrefix(text[i:], q.close):
			return i + len(q.close)
		case q.interpolation != "" && strings.HasPrefix(text[i:], q.interpolation):
			i = x.interpolationEnd(q, i+len(q.interpolation)-1) - 1
		case c == '\\' && !q.raw:
			i++
		}
	}
	return len(text)
}

// maxInterpolation bounds code that runs over several lines of a string.
const maxInterpolation = 4096

// interpolationEnd returns the end of the code whose bracket is at i within a string, or i+1 if it seems to have none.
func (x *lexer) interpolationEnd(q *stringForm, i int) int {
	limit := min(len(x.Text), i+maxInterpolation)
	if q.open == "`" {
		if end := templateCodeEnd(x.Text[:limit], i); end > 0 {
			return end
		}
		x.LookedAt(limit)
	}
	line := x.guessable(i)
	if n, closed := delimited(line, 0); closed {
		return i + n
	}
	// A bracket that is only quoted, as in "$(grep '(' a)", leaves the count open though the string ends here.
	if !q.lines || line[0] == '(' && strings.Contains(line, ")"+q.close) {
		return i + 1
	}
	end := markup.NestedEnd(x.Text[:limit], i)
	if end < 0 {
		x.LookedAt(limit)
	}
	return max(end, i+1)
}

// delimited returns the end of what text[i] opens. Brackets nest; any other byte closes itself.
func delimited(text string, i int) (end int, closed bool) {
	opener, closer := text[i], text[i]
	if k := strings.IndexByte("([{<", opener); k >= 0 {
		closer = ")]}>"[k]
	}
	depth := 1
	for i++; i < len(text); i++ {
		switch text[i] {
		case closer:
			if depth--; depth == 0 {
				return i + 1, true
			}
		case opener:
			depth++
		case '\\':
			i++
		}
	}
	return len(text), false
}

// A literal is a form of string that takes code to recognise. end is called at each token
// that starts with one of the bytes in starts, and returns 0 if the form is not there.
type literal struct {
	starts string
	end    func(x *lexer, i int) int
}

// guessable returns the text from i that a guess may look at.
func (x *lexer) guessable(i int) string {
	line, _, _ := strings.Cut(x.Text[i:min(len(x.Text), i+maxGuess)], "\n")
	return line
}

// character is 'a' or '\n', in languages that also use a lone apostrophe.
var character = literal{"'", func(x *lexer, i int) int {
	line := x.guessable(i)
	if len(line) > 3 && line[1] == '\\' {
		if n := strings.IndexByte(line[3:min(len(line), 14)], '\''); n >= 0 {
			return i + n + 4
		}
	} else if _, size := utf8.DecodeRuneInString(line[1:]); strings.HasPrefix(line[1+size:], "'") {
		return i + size + 2
	}
	return 0
}}

// apostrophe is the one in "don't" in the text of JSX, which opens no string.
var apostrophe = literal{"'", func(x *lexer, i int) int {
	if i > x.Start && ascii.IsLetter(x.Text[i-1]) && ascii.IsLetter(x.At(i+1)) && !beforeOperand[x.lastToken()] {
		return i + 1
	}
	return 0
}}

var beforeOperand = wordlist.Set(`return case typeof in of from import yield await else if unless when while
	until and or not split grep default`)

const beforeOperandBytes = "\x00(,=:[!&|?{;~>"

// expectsOperand reports whether a "/" or "%" here would open a literal rather than be an operator.
func (x *lexer) expectsOperand() bool {
	return strings.IndexByte(beforeOperandBytes, x.lastByte()) >= 0 || beforeOperand[x.lastToken()]
}

var regularExpression = literal{"/", func(x *lexer, i int) int {
	if i < x.noPattern || !x.expectsOperand() {
		return 0
	}
	end, closed := patternEnd(x.Text, i)
	if !closed {
		x.noPattern = end
		return 0
	}
	return end
}}

// patternEnd returns the end of the regular expression that text[i] opens, or else of its line.
func patternEnd(text string, i int) (end int, closed bool) {
	inClass := false
	for i++; i < len(text) && text[i] != '\n'; i++ {
		switch c := text[i]; {
		case c == '\\' && !strings.HasPrefix(text[i+1:], "\n"):
			i++
		case c == '[' || c == ']':
			inClass = c == '['
		case c == '/' && !inClass:
			return i + 1, true
		}
	}
	return i, false
}

// cppRawString is R"tag(…)tag", with an optional prefix for its encoding.
var cppRawString = literal{"RLuU", func(x *lexer, i int) int {
	if quote := x.nameEnd(i); x.At(quote) == '"' && quote-i <= 3 && x.Text[quote-1] == 'R' {
		if tag, _, ok := strings.Cut(x.guessable(quote+1), "("); ok && len(tag) <= 16 && !strings.Contains(tag, `"`) {
			return x.Past(")"+tag+`"`, quote+len(tag)+2)
		}
	}
	return 0
}}

// hashed reads #"…"# with any number of hashes, from the first one or the quote.
func (x *lexer) hashed(i int) int {
	if c := x.At(i); c != '#' && c != '"' {
		return 0
	}
	hashes := ascii.Leading(x.guessable(i), '#')
	if x.At(i+hashes) != '"' {
		return 0
	}
	return x.Past(`"`+x.Text[i:i+hashes], i+hashes+1)
}

var swiftRawString = literal{"#", (*lexer).hashed}

var rustRawString = literal{"rbc", func(x *lexer, i int) int {
	if x.Text[i] != 'r' {
		i++
	}
	if x.At(i) != 'r' {
		return 0
	}
	return x.hashed(i + 1)
}}

// rRawString is r"(…)", with any bracket and any number of dashes before it.
var rRawString = literal{"rR", func(x *lexer, i int) int {
	if quote := x.At(i + 1); quote == '"' || quote == '\'' {
		dashes := ascii.Leading(x.guessable(i+2), '-')
		if k := strings.IndexByte("([{", x.At(i+2+dashes)); k >= 0 {
			return x.Past(")]}"[k:k+1]+x.Text[i+2:i+2+dashes]+x.Text[i+1:i+2], i+3+dashes)
		}
	}
	return 0
}}

// verbatimString is @"…", in which a quote is written twice.
var verbatimString = literal{"@", func(x *lexer, i int) int {
	if i++; x.At(i) == '$' {
		i++
	}
	end := 0
	for ; x.At(i) == '"'; i = end {
		end = x.Past(`"`, i+1)
	}
	return end
}}

var luaLongString = literal{"[", func(x *lexer, i int) int {
	if level := ascii.Leading(x.Text[i+1:], '='); x.At(i+1+level) == '[' {
		return x.Past("]"+x.Text[i+1:i+1+level]+"]", i+level+2)
	}
	return 0
}}

// cssURL is url(…) without quotes, whose slashes start no comment.
var cssURL = literal{"u", func(x *lexer, i int) int {
	if rest, ok := strings.CutPrefix(x.Text[i:], "url("); ok && !ascii.HasAnyPrefix(rest, `"`, "'") {
		return x.stringEnd(&stringForm{close: ")"}, i+len("url("))
	}
	return 0
}}

// sqlString is raw in standard SQL, and has escapes in MySQL. A quote between a backslash and a letter is taken
// for one.
var sqlString = literal{"'", func(x *lexer, i int) int {
	end := x.Past("'", i+1)
	for x.Text[end-1] == '\'' && x.At(end-2) == '\\' && ascii.IsLetter(x.At(end)) {
		end = x.Past("'", end)
	}
	return end
}}
