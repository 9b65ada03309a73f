package code

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// The literals of scripting languages. Their plain strings may hold lines, so one quote
// that is misread inside such a form would turn the rest of the file inside out.

// punctuationVariable is $", $' or $#.
var punctuationVariable = literal{"$", func(x *lexer, i int) int {
	if strings.IndexByte("\"'`#/%", x.At(i+1)) >= 0 {
		return i + 2
	}
	return 0
}}

// questionCharacter is ?", ?' or ?#, when it stands alone.
var questionCharacter = literal{"?", func(x *lexer, i int) int {
	if strings.IndexByte(`"'#`, x.At(i+1)) >= 0 && strings.IndexByte(" \n,)]", x.At(i+2)) >= 0 &&
		(i == x.Start || !ascii.IsAlnum(x.Text[i-1])) {
		return i + 2
	}
	return 0
}}

// dataSection is all that follows a line __END__ or __DATA__.
var dataSection = literal{"_", func(x *lexer, i int) int {
	if i == x.lineStart && ascii.HasAnyPrefix(x.Text[i:], "__END__\n", "__DATA__\n") {
		return len(x.Text)
	}
	return 0
}}

// quoted returns the end of the string that text[i] opens, or 0 if that is no delimiter.
func (x *lexer) quoted(i int) int {
	if strings.IndexByte(`([{</|!"'#~^@%`, x.At(i)) < 0 {
		return 0
	}
	end, _ := delimited(x.Text, i)
	return end
}

// percentString is Ruby's %w[…] or %(…).
var percentString = literal{"%", func(x *lexer, i int) int {
	if strings.IndexByte("qQwWiIrsx", x.At(i+1)) >= 0 && (i == x.Start || !ascii.IsAlnum(x.Text[i-1])) {
		return x.quoted(i + 2)
	}
	if x.expectsOperand() && strings.IndexByte("([{", x.At(i+1)) >= 0 {
		return x.quoted(i + 1)
	}
	return 0
}}

// sigil is Elixir's ~r/…/. One with three quotes is left to the plain strings.
var sigil = literal{"~", func(x *lexer, i int) int {
	if !ascii.IsLetter(x.At(i+1)) || ascii.HasAnyPrefix(x.Text[i+2:], `"""`, "'''") {
		return 0
	}
	return x.quoted(i + 2)
}}

// phpMarkup is the page around the code: after "?>", or before the first "<?".
var phpMarkup = literal{"?<", func(x *lexer, i int) int {
	leaves := strings.HasPrefix(x.Text[i:], "?>")
	if !leaves && (x.Text[i] != '<' || x.At(i+1) == '?' || x.lastByte() != 0) {
		return 0
	}
	return x.Past("<?", i)
}}

// hereDocument is <<END, <<~end, <<"end" or <<<END. A bare name must be in capitals, to tell it from a shift.
var hereDocument = literal{"<", func(x *lexer, i int) int {
	if x.At(i+1) != '<' {
		return 0
	}
	if strings.IndexByte("-~<", x.At(i+2)) >= 0 {
		if c := x.At(i + 3); c == '"' || c == '\'' {
			return x.quotedTag(i + 3)
		}
		return x.hereTag(i + 3)
	}
	c := x.At(i + 2)
	if (ascii.IsUpper(c) || c == '"' || c == '\'' || c == '_') && (i == x.Start || !ascii.IsAlnum(x.Text[i-1])) {
		return x.hereTag(i + 2)
	}
	return 0
}}

// shellDocument is <<END or <<- end, but neither <<<word nor a shift inside ((…)).
var shellDocument = literal{"<", func(x *lexer, i int) int {
	before := x.Text[max(x.lineStart, i-maxGuess):i]
	if x.At(i+1) != '<' || strings.Count(before, "((") > strings.Count(before, "))") {
		return 0
	}
	switch i += 2; x.At(i) {
	case '<':
		return i + 1
	case '-':
		i++
	}
	return x.shellTag(x.SkipBlanks(i))
}}

// shellTag is hereTag for the shell, where any word will do: "!", "=cut" or "END.txt".
func (x *lexer) shellTag(i int) int {
	switch x.At(i) {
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
	if name == "" || !ascii.IsLetter(name[0]) && strings.IndexByte("_!.%@+", name[0]) < 0 ||
		strings.HasSuffix(tag, "]") {
		return 0
	}
	x.terminator = append(x.terminator, tag)
	return i + len(tag)
}

// quotedTag is hereTag for any text between the quote at i and the next.
func (x *lexer) quotedTag(i int) int {
	tag, _, closed := strings.Cut(x.guessable(i+1), x.Text[i:i+1])
	if !closed || strings.TrimSpace(tag) == "" {
		return 0
	}
	x.terminator = append(x.terminator, strings.TrimSpace(tag))
	return i + len(tag) + 2
}

// hereTag notes the name at i as the end of a body that starts on the next line.
func (x *lexer) hereTag(i int) int {
	quote := x.At(i)
	if quote == '"' || quote == '\'' || quote == '\\' {
		i++
	}
	if !ascii.IsLetter(x.At(i)) && x.At(i) != '_' {
		return 0
	}
	end := x.nameEnd(i)
	for x.At(end) == '-' && ascii.IsAlnum(x.At(end+1)) { // END-OF-TEXT
		end = x.nameEnd(end + 1)
	}
	tag := x.Text[i:end]
	if quote == '"' || quote == '\'' {
		if x.At(end) != quote {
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
		start, end := x.SkipBlanks(pos), pos
		for closed := false; !closed && pos < len(x.Text); {
			l := x.Line(pos)
			pos, end = l.Next, l.End()
			rest, ok := strings.CutPrefix(l.Text, tag)
			closed = ok && (rest == "" || strings.IndexByte(";,)", rest[0]) >= 0)
		}
		if start < end {
			x.literal(start, end)
		}
	}
	x.terminator = nil
	return pos
}
