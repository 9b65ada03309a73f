package token

import "strings"

// The literals of scripting languages. Their plain strings may hold lines, so one quote
// that is misread inside such a form would turn the rest of the file inside out.

// punctuationVariable is $", $' or $#.
var punctuationVariable = literal{"$", func(x *lexer, i int) int {
	if strings.IndexByte("\"'`#/%", x.at(i+1)) >= 0 {
		return i + 2
	}
	return 0
}}

// questionCharacter is ?", ?' or ?#, when it stands alone.
var questionCharacter = literal{"?", func(x *lexer, i int) int {
	if strings.IndexByte(`"'#`, x.at(i+1)) >= 0 && strings.IndexByte(" \n,)]", x.at(i+2)) >= 0 && (i == x.start || !isAlnum(x.text[i-1])) {
		return i + 2
	}
	return 0
}}

// dataSection is all that follows a line __END__ or __DATA__.
var dataSection = literal{"_", func(x *lexer, i int) int {
	if i == x.lineStart && hasAnyPrefix(x.text[i:], "__END__\n", "__DATA__\n") {
		return len(x.text)
	}
	return 0
}}

// quoted returns the end of the string that text[i] opens, or 0 if that is no delimiter.
func (x *lexer) quoted(i int) int {
	if strings.IndexByte(`([{</|!"'#~^@%`, x.at(i)) < 0 {
		return 0
	}
	end, _ := delimited(x.text, i)
	return end
}

// percentString is Ruby's %w[…] or %(…).
var percentString = literal{"%", func(x *lexer, i int) int {
	if strings.IndexByte("qQwWiIrsx", x.at(i+1)) >= 0 && (i == x.start || !isAlnum(x.text[i-1])) {
		return x.quoted(i + 2)
	}
	if x.expectsOperand() && strings.IndexByte("([{", x.at(i+1)) >= 0 {
		return x.quoted(i + 1)
	}
	return 0
}}

// sigil is Elixir's ~r/…/. One with three quotes is left to the plain strings.
var sigil = literal{"~", func(x *lexer, i int) int {
	if !isLetter(x.at(i+1)) || hasAnyPrefix(x.text[i+2:], `"""`, "'''") {
		return 0
	}
	return x.quoted(i + 2)
}}

var perlQuoteParts = map[string]int{"q": 1, "qq": 1, "qw": 1, "qr": 1, "qx": 1, "m": 1, "s": 2, "y": 2, "tr": 2}

// perlQuote is q{…}, m/…/ or s/…/…/, unless the name is that of a variable, method or file test.
var perlQuote = literal{"qmsyt", func(x *lexer, i int) int {
	open := x.nameEnd(i)
	parts := perlQuoteParts[x.text[i:open]]
	if parts == 0 || i > x.start && strings.IndexByte("@%&->:*/", x.text[i-1]) >= 0 {
		return 0
	}
	if x.text[i] == 'q' && x.at(open) == ' ' && strings.IndexByte("([{/", x.at(open+1)) >= 0 {
		open++
	}
	if x.at(open) == ',' && !isSpace(x.at(open+1)) && strings.Count(x.guessable(open), ",") > parts {
		for range parts {
			open, _ = delimited(x.text, open)
			open--
		}
		return open + 1
	}
	end := x.quoted(open)
	if end == 0 || end == len(x.text) || parts == 1 {
		return end
	}
	if x.text[end-1] == x.text[open] {
		return x.quoted(end - 1)
	}
	return max(end, x.quoted(x.skipBlanks(end)))
}}

// phpMarkup is the page around the code: after "?>", or before the first "<?".
var phpMarkup = literal{"?<", func(x *lexer, i int) int {
	leaves := strings.HasPrefix(x.text[i:], "?>")
	if !leaves && (x.text[i] != '<' || x.at(i+1) == '?' || x.lastByte() != 0) {
		return 0
	}
	return x.past("<?", i)
}}

// hereDocument is <<END, <<~end, <<"end" or <<<END. A bare name must be in capitals, to tell it from a shift.
var hereDocument = literal{"<", func(x *lexer, i int) int {
	if x.at(i+1) != '<' {
		return 0
	}
	if strings.IndexByte("-~<", x.at(i+2)) >= 0 {
		return x.hereTag(i + 3)
	}
	if c := x.at(i + 2); (isUpper(c) || c == '"' || c == '\'' || c == '_') && (i == x.start || !isAlnum(x.text[i-1])) {
		return x.hereTag(i + 2)
	}
	return 0
}}

// shellDocument is <<END or <<- end, but neither <<<word nor a shift inside ((…)).
var shellDocument = literal{"<", func(x *lexer, i int) int {
	before := x.text[max(x.lineStart, i-maxGuess):i]
	if x.at(i+1) != '<' || strings.Count(before, "((") > strings.Count(before, "))") {
		return 0
	}
	switch i += 2; x.at(i) {
	case '<':
		return i + 1
	case '-':
		i++
	}
	return x.hereTag(x.skipBlanks(i))
}}

// hereTag notes the name at i as the end of a body that starts on the next line.
func (x *lexer) hereTag(i int) int {
	quote := x.at(i)
	if quote == '"' || quote == '\'' || quote == '\\' {
		i++
	}
	if !isLetter(x.at(i)) && x.at(i) != '_' {
		return 0
	}
	end := x.nameEnd(i)
	for x.at(end) == '-' && isAlnum(x.at(end+1)) { // END-OF-TEXT
		end = x.nameEnd(end + 1)
	}
	tag := x.text[i:end]
	if quote == '"' || quote == '\'' {
		if x.at(end) != quote {
			return 0
		}
		end++
	}
	x.terminator = append(x.terminator, tag)
	return end
}

// hereBodies reads the bodies that the line before pos announced, each as one token.
// It returns the start of the next line of code.
func (x *lexer) hereBodies(pos int) int {
	for _, tag := range x.terminator {
		start, end := x.skipBlanks(pos), pos
		for closed := false; !closed && pos < len(x.text); {
			l := x.line(pos)
			pos, end = l.next, l.end()
			rest, ok := strings.CutPrefix(l.text, tag)
			closed = ok && (rest == "" || strings.IndexByte(";,)", rest[0]) >= 0)
		}
		if start < end {
			x.literal(start, end)
		}
	}
	x.terminator = nil
	return pos
}
