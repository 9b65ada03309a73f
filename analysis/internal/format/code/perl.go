package code

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// The literals that only Perl has.

var perlQuoteParts = map[string]int{"q": 1, "qq": 1, "qw": 1, "qr": 1, "qx": 1, "m": 1, "s": 2, "y": 2, "tr": 2}

// perlQuote is q{…}, m/…/ or s/…/…/, unless the name is that of a variable, method, file test or flag.
var perlQuote = literal{"qmsyt", func(x *lexer, i int) int {
	open := x.nameEnd(i)
	parts := perlQuoteParts[x.Text[i:open]]
	if parts == 0 || i > x.Start && strings.IndexByte("@%&->:*/", x.Text[i-1]) >= 0 || x.endsLiteral(i) ||
		x.lastToken() == "sub" {
		return 0
	}
	bound := x.lastByte() == '~' // by =~ or !~, after which only a pattern comes
	if next := x.SkipBlanks(open); strings.IndexByte("([{/", x.At(next)) >= 0 || bound && x.At(next) != '#' {
		open = next
	}
	end := x.quoted(open)
	if end == 0 && x.isOddDelimiter(open, parts, bound || strings.HasPrefix(x.Text[i:], "qw,")) {
		end, _ = delimited(x.Text, open)
	}
	if end == 0 || end == len(x.Text) || parts == 1 {
		return end
	}
	if x.Text[end-1] == x.Text[open] {
		end, _ = delimited(x.Text, end-1)
		return end
	}
	next := x.SkipSpace(end, len(x.Text))
	for next > end && x.At(next) == '#' && next < len(x.Text) {
		next = x.SkipSpace(x.LineEnd(next), len(x.Text))
	}
	x.LookedAt(next)
	return max(end, x.quoted(next))
}}

// endsLiteral reports whether the last token is a literal that ends at i.
func (x *lexer) endsLiteral(i int) bool {
	n := x.Count()
	return n > 0 && n == x.foldTo && x.Span(n-1).End() == i
}

// isOddDelimiter reports whether text[i] opens a quotation in so many parts, though it more often is an operator.
func (x *lexer) isOddDelimiter(i, parts int, certain bool) bool {
	c, next := x.At(i), x.At(i+1)
	if strings.IndexByte(",;:=+?`", c) < 0 {
		return false
	}
	if certain {
		return true
	}
	return !ascii.IsSpace(next) && next != '>' && (next != c || c == ',') &&
		strings.Count(x.guessable(i), string(c)) > parts
}

// perlPattern is a /…/x that runs over several lines.
var perlPattern = literal{"/", func(x *lexer, i int) int {
	if !x.expectsOperand() {
		return 0
	}
	limit := min(len(x.Text), i+maxInterpolation)
	end, closed := delimited(x.Text[:limit], i)
	if x.LookedAt(end); !closed || !ascii.IsLower(x.At(end)) {
		return 0
	}
	flags := x.Text[end:x.nameEnd(end)]
	if !strings.Contains(flags, "x") || strings.Trim(flags, "msixpodualngc") != "" {
		return 0
	}
	return end
}}

// perlGlob is *" or the like, which names a punctuation variable.
var perlGlob = literal{"*", func(x *lexer, i int) int {
	if strings.IndexByte("\"'`/", x.At(i+1)) >= 0 && strings.IndexByte(" \t;{", x.At(i+2)) >= 0 && x.expectsOperand() {
		return i + 2
	}
	return 0
}}

var perlPrinters = wordlist.Set("print printf say die warn return")

// perlDocument is a here-document with any name, as in <<"  END", << '=cut' or <<end, but not a shift.
var perlDocument = literal{"<", func(x *lexer, i int) int {
	last := x.lastToken()
	if x.At(i+1) != '<' || last != "" && ascii.IsDigit(last[0]) {
		return 0
	}
	shifts := last == "]" || i > x.Start && x.inName[x.Text[i-1]] && !perlPrinters[last]
	if i += 2; x.At(i) == '~' {
		i++
	}
	if quote := x.SkipBlanks(i); strings.IndexByte("\"'`", x.At(quote)) >= 0 {
		if next := x.At(quote + 1); quote > i && (ascii.IsDigit(next) || next == '$') {
			return 0
		}
		return x.quotedTag(quote)
	}
	if shifts || ascii.IsLower(x.At(i)) && (last == ")" || x.At(x.nameEnd(i)) == '(') {
		return 0
	}
	return x.hereTag(i)
}}

// perlFormat is "format NAME =". The picture of a report follows, up to a line with one dot.
var perlFormat = literal{"f", func(x *lexer, i int) int {
	if !strings.HasPrefix(x.Text[i:], "format ") || x.SkipBlanks(x.lineStart) != i {
		return 0
	}
	equals := x.SkipBlanks(x.nameEnd(x.SkipBlanks(i + len("format"))))
	if x.At(equals) != '=' || x.At(x.SkipBlanks(equals+1)) != '\n' {
		return 0
	}
	x.terminator = append(x.terminator, ".")
	return equals + 1
}}

// podCommand returns the command at i that opens documentation between statements, such as "=back", or "".
func (x *lexer) podCommand(i int) string {
	if x.Text[i] != '=' || x.language.name != "Perl" || !ascii.IsLower(x.At(i+1)) ||
		i > x.Start && x.Text[i-1] != '\n' {
		return ""
	}
	if command := x.Text[i:x.nameEnd(i+1)]; command != "=cut" && strings.IndexByte("\x00;{}", x.lastByte()) >= 0 {
		return command
	}
	return ""
}
