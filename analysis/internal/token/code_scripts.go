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
		if c := x.at(i + 3); c == '"' || c == '\'' {
			return x.quotedTag(i + 3)
		}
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
	return x.shellTag(x.skipBlanks(i))
}}

// shellTag is hereTag for the shell, where any word will do: "!", "=cut" or "END.txt".
func (x *lexer) shellTag(i int) int {
	switch x.at(i) {
	case '"', '\'':
		return x.quotedTag(i)
	case '\\':
		i++
	}
	tag := x.guessable(i)
	if n := strings.IndexAny(tag, " \t;&|<>()`'\"\\"); n >= 0 {
		tag = tag[:n]
	}
	name := strings.TrimPrefix(tag, "=") // not the shift in "a <<= 1"
	if name == "" || !isLetter(name[0]) && strings.IndexByte("_!.%@+", name[0]) < 0 || strings.HasSuffix(tag, "]") {
		return 0
	}
	x.terminator = append(x.terminator, tag)
	return i + len(tag)
}

// quotedTag is hereTag for any text between the quote at i and the next.
func (x *lexer) quotedTag(i int) int {
	tag, _, closed := strings.Cut(x.guessable(i+1), x.text[i:i+1])
	if !closed || strings.TrimSpace(tag) == "" {
		return 0
	}
	x.terminator = append(x.terminator, strings.TrimSpace(tag))
	return i + len(tag) + 2
}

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
