package token

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// codeState is what the code lexer hands from one step to the next. It holds no depth of
// brackets, so that typing one does not make the rest of the file read differently.
type codeState struct {
	last     byte  // the last byte of the last token, or 0
	literals uint8 // in the run of data so far, counted up to just past keptLiterals
	imports  importState
}

// A lexer reads one step of code. It knows comments, strings, names, numbers and
// operators, which is all that it takes to compare tokens, and no grammar.
type lexer struct {
	*scanner
	*dialect
	lineStart  int
	foldFrom   int      // index of the first literal to fold, if the run of data is long enough
	foldTo     int      // index past the last literal
	noPattern  int      // a search for the end of a regular expression has failed up to here
	terminator []string // of each here-document whose body starts on the next line
}

// codeStep reads a line of code, and further while a comment, a string, a run of
// comment lines or a long run of data goes on.
func (s *scanner) codeStep(pos int) int {
	x := lexer{scanner: s, dialect: &dialects[s.format.language]}
	for {
		x.lineStart = pos
		switch {
		case x.isImport(pos):
			pos = x.readImport(pos)
		case x.byLine:
			pos = x.readInstruction(pos)
		default:
			pos = x.readLine(pos)
		}
		if s.state.code.literals <= keptLiterals || pos >= len(s.text) {
			x.fold()
			s.state.code.last = x.lastByte()
			return pos
		}
	}
}

// readLine returns the start of the next line.
func (x *lexer) readLine(i int) int {
	text, d := x.text, x.dialect
	for i < len(text) {
		c := text[i]
		if d.mayOpen[c] {
			if end := x.open(i); end > i {
				i = end
				continue
			}
		}
		end := i + 1
		switch d.classes[c] {
		case blankClass:
		case newlineClass:
			return x.hereBodies(end)
		case nameClass:
			end = x.nameEnd(end)
			x.name(i, end)
		case bracketClass:
			x.emitCode(i, end, 0)
		case digitClass:
			end = x.numberEnd(end)
			x.literal(i, end)
		case operatorClass:
			end = operatorEnd(text, i)
			x.operator(i, end)
		case backslashClass:
			end = x.backslash(i)
		case wideClass:
			end = x.wide(i)
		}
		i = end
	}
	return i
}

// open reads the comment or string that starts at i. It returns i if none does.
func (x *lexer) open(i int) int {
	if end := x.readComment(i); end > i {
		return end
	}
	for _, special := range x.special {
		if strings.IndexByte(special.starts, x.text[i]) >= 0 {
			if end := special.end(x, i); end > i {
				x.literal(i, end)
				return end
			}
		}
	}
	for k := range x.quotes {
		if q := &x.quotes[k]; strings.HasPrefix(x.text[i:], q.open) {
			end := x.stringEnd(q, i+len(q.open))
			if q.doc && x.isDocString(i, end) {
				x.blockComment(i, end, q.open, q.close)
			} else {
				x.literal(i, end)
			}
			return end
		}
	}
	return i
}

func (x *lexer) nameEnd(i int) int {
	for text := x.text; i < len(text); i++ {
		if c := text[i]; !x.inName[c] {
			if c < utf8.RuneSelf {
				break
			}
			r, size := utf8.DecodeRuneInString(text[i:])
			if !unicode.In(r, unicode.L, unicode.M, unicode.N) {
				break
			}
			i += size - 1
		}
	}
	return i
}

// numberEnd takes in suffixes, a fraction and digit separators, but not the ".." of a range.
func (x *lexer) numberEnd(i int) int {
	for {
		switch c := x.at(i); {
		case isAlnum(c) || c == '_':
		case (c == '.' || c == '\'') && x.classes[x.at(i+1)] == digitClass && x.at(i+2) != '\'':
		default:
			return i
		}
		i++
	}
}

// operatorEnd joins only the operators that most languages share, so that "a=-1" reads as "a = -1".
func operatorEnd(text string, i int) int {
	if i+1 == len(text) {
		return i + 1
	}
	switch c, next := text[i], text[i+1]; {
	case next == '=' && strings.IndexByte("=!<>+-*/%&|^:", c) >= 0:
		if (c == '=' || c == '!') && strings.HasPrefix(text[i+2:], "=") {
			return i + 3
		}
		return i + 2
	case next == '.' && strings.HasPrefix(text[i:], "..."):
		return i + 3
	case next == c && strings.IndexByte("&|+-:<.", c) >= 0, next == '>' && (c == '-' || c == '='):
		return i + 2
	}
	return i + 1
}

// backslash drops the mark of a continued line, which is layout. Any other quotes the mark after it.
func (x *lexer) backslash(i int) int {
	end := i + 1
	switch next := x.at(end); {
	case next == '\n':
		return end
	case strings.IndexByte("\\'\"`#;", next) >= 0 && x.language.name != "Perl": // there it takes a reference
		end++
	}
	x.operator(i, end)
	return end
}

// wide reads from a character beyond ASCII.
func (x *lexer) wide(i int) int {
	if end := x.nameEnd(i); end > i {
		x.name(i, end)
		return end
	}
	r, size := utf8.DecodeRuneInString(x.text[i:])
	if !unicode.IsSpace(r) {
		x.operator(i, i+size)
	}
	return i + size
}

// lastToken returns the last token of this step, or "".
func (x *lexer) lastToken() string {
	if n := len(x.spans); n > x.first {
		return x.slice(x.spans[n-1])
	}
	return ""
}

// lastByte returns the last byte of the last token. A muted import counts as a finished statement.
func (x *lexer) lastByte() byte {
	if token := x.lastToken(); token != "" {
		return token[len(token)-1]
	} else if len(x.spans) > x.first {
		return ';'
	}
	return x.state.code.last
}
