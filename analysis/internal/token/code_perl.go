package token

import "strings"

// The literals that only Perl has.

var perlQuoteParts = map[string]int{"q": 1, "qq": 1, "qw": 1, "qr": 1, "qx": 1, "m": 1, "s": 2, "y": 2, "tr": 2}

// perlQuote is q{…}, m/…/ or s/…/…/, unless the name is that of a variable, method, file test or flag.
var perlQuote = literal{"qmsyt", func(x *lexer, i int) int {
	open := x.nameEnd(i)
	parts := perlQuoteParts[x.text[i:open]]
	if parts == 0 || i > x.start && strings.IndexByte("@%&->:*/", x.text[i-1]) >= 0 || x.endsLiteral(i) || x.lastToken() == "sub" {
		return 0
	}
	bound := x.lastByte() == '~' // by =~ or !~, after which only a pattern comes
	if next := x.skipBlanks(open); strings.IndexByte("([{/", x.at(next)) >= 0 || bound && x.at(next) != '#' {
		open = next
	}
	end := x.quoted(open)
	if end == 0 && x.isOddDelimiter(open, parts, bound || strings.HasPrefix(x.text[i:], "qw,")) {
		end, _ = delimited(x.text, open)
	}
	if end == 0 || end == len(x.text) || parts == 1 {
		return end
	}
	if x.text[end-1] == x.text[open] {
		end, _ = delimited(x.text, end-1)
		return end
	}
	next := x.skipSpace(end, len(x.text))
	for next > end && x.at(next) == '#' && next < len(x.text) {
		next = x.skipSpace(x.lineEnd(next), len(x.text))
	}
	x.see(next)
	return max(end, x.quoted(next))
}}

// endsLiteral reports whether the last token is a literal that ends at i.
func (x *lexer) endsLiteral(i int) bool {
	n := len(x.spans)
	return n > x.first && n == x.foldTo && x.spans[n-1].end() == i
}

// isOddDelimiter reports whether text[i] opens a quotation in so many parts, though it more often is an operator.
func (x *lexer) isOddDelimiter(i, parts int, certain bool) bool {
	c, next := x.at(i), x.at(i+1)
	if strings.IndexByte(",;:=+?`", c) < 0 {
		return false
	}
	if certain {
		return true
	}
	return !isSpace(next) && next != '>' && (next != c || c == ',') && strings.Count(x.guessable(i), string(c)) > parts
}

// perlPattern is a /…/x that runs over several lines.
var perlPattern = literal{"/", func(x *lexer, i int) int {
	if !x.expectsOperand() {
		return 0
	}
	limit := min(len(x.text), i+maxHole)
	end, closed := delimited(x.text[:limit], i)
	if x.see(end); !closed || !isLower(x.at(end)) {
		return 0
	}
	if flags := x.text[end:x.nameEnd(end)]; !strings.Contains(flags, "x") || strings.Trim(flags, "msixpodualngc") != "" {
		return 0
	}
	return end
}}

// perlGlob is *" or the like, which names a punctuation variable.
var perlGlob = literal{"*", func(x *lexer, i int) int {
	if strings.IndexByte("\"'`/", x.at(i+1)) >= 0 && strings.IndexByte(" \t;{", x.at(i+2)) >= 0 && x.expectsOperand() {
		return i + 2
	}
	return 0
}}

var perlPrinters = setOf("print printf say die warn return")

// perlDocument is a here-document with any name, as in <<"  END", << '=cut' or <<end, but not a shift.
var perlDocument = literal{"<", func(x *lexer, i int) int {
	last := x.lastToken()
	if x.at(i+1) != '<' || last != "" && isDigit(last[0]) {
		return 0
	}
	shifts := last == "]" || i > x.start && x.inName[x.text[i-1]] && !perlPrinters[last]
	if i += 2; x.at(i) == '~' {
		i++
	}
	if quote := x.skipBlanks(i); strings.IndexByte("\"'`", x.at(quote)) >= 0 {
		if next := x.at(quote + 1); quote > i && (isDigit(next) || next == '$') {
			return 0
		}
		return x.quotedTag(quote)
	}
	if shifts || isLower(x.at(i)) && (last == ")" || x.at(x.nameEnd(i)) == '(') {
		return 0
	}
	return x.hereTag(i)
}}

// perlFormat is "format NAME =". The picture of a report follows, up to a line with one dot.
var perlFormat = literal{"f", func(x *lexer, i int) int {
	if !strings.HasPrefix(x.text[i:], "format ") || x.skipBlanks(x.lineStart) != i {
		return 0
	}
	equals := x.skipBlanks(x.nameEnd(x.skipBlanks(i + len("format"))))
	if x.at(equals) != '=' || x.at(x.skipBlanks(equals+1)) != '\n' {
		return 0
	}
	x.terminator = append(x.terminator, ".")
	return equals + 1
}}

// podCommand returns the command at i that opens documentation between statements, such as "=back", or "".
func (x *lexer) podCommand(i int) string {
	if x.text[i] != '=' || x.language.name != "Perl" || !isLower(x.at(i+1)) || i > x.start && x.text[i-1] != '\n' {
		return ""
	}
	if command := x.text[i:x.nameEnd(i+1)]; command != "=cut" && strings.IndexByte("\x00;{}", x.lastByte()) >= 0 {
		return command
	}
	return ""
}
