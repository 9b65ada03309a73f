// Package code reads source code. One lexer serves all languages, each of which is a row of the table in languages.go.
package code

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// state is what the code lexer hands from one step to the next. It holds no depth of
// brackets, so that typing one does not make the rest of the file read differently.
type state struct {
	last     byte  // the last byte of the last token, or 0
	literals uint8 // in the run of data so far, counted up to just past keptLiterals
	imports  importState
	section  section
}

// load returns the state that save has put in a scanner's.
func load(from *[12]uint8) state {
	return state{
		last:     from[0],
		literals: from[1],
		imports:  importState{depth: from[2], continued: from[3] != 0, toKeep: from[4], listing: from[5] != 0},
		section:  from[6],
	}
}

func (c *state) save(to *[12]uint8) {
	to[0], to[1] = c.last, c.literals
	to[2], to[3], to[4], to[5] = c.imports.depth, bit(c.imports.continued), c.imports.toKeep, bit(c.imports.listing)
	to[6] = c.section
}

func bit(set bool) uint8 {
	if set {
		return 1
	}
	return 0
}

// A lexer reads one step of code. It knows comments, strings, names, numbers and
// operators, which is all that it takes to compare tokens, and no grammar.
type lexer struct {
	*scan.Scanner
	*dialect
	state      state
	lineStart  int
	foldFrom   int      // index of the first literal to fold, if the run of data is long enough
	foldTo     int      // index past the last literal
	noPattern  int      // a search for the end of a regular expression has failed up to here
	terminator []string // of each here-document whose body starts on the next line

	docs *documentation // if it is not nil, it gets the comments, and doubled-word does not

	markup    *markupText // that was last entered in this step
	noElement int         // a search for the end of an element has failed up to here
}

// lexers saves an allocation for each line, which is most of the garbage of reading code.
var lexers = sync.Pool{New: func() any { return new(lexer) }}

// step reads a line of code, and further while a comment, a string, a run of
// comment lines, a long run of data or an element goes on.
func (d *dialect) step(s *scan.Scanner, pos int) int { return d.stepWith(s, pos, nil) }

func (d *dialect) stepWith(s *scan.Scanner, pos int, docs *documentation) int {
	x := lexers.Get().(*lexer)
	*x = lexer{Scanner: s, dialect: d, state: load(&s.State.Stack), docs: docs}
	if d.tags == templateTags {
		x.beginSection(pos)
	}
	for {
		x.lineStart = pos
		switch {
		case !x.inMarkup(pos) && x.isImport(pos):
			pos = x.readImport(pos)
		case x.byLine:
			pos = x.readInstruction(pos)
		default:
			pos = x.readLine(pos)
		}
		if x.state.literals <= keptLiterals && !x.inMarkup(pos) || pos >= len(s.Text) {
			x.endSection(pos)
			x.fold()
			x.state.last = x.lastByte()
			x.state.save(&s.State.Stack)
			*x = lexer{}
			lexers.Put(x)
			return pos
		}
	}
}

// readLine returns the start of the next line.
func (x *lexer) readLine(i int) int {
	text, d := x.Text, x.dialect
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
			x.Code(i, end)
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
	if x.tags != noTags {
		if end, ok := x.openMarkup(i); ok {
			return end
		}
	}
	if end := x.readComment(i); end > i {
		return end
	}
	for _, special := range x.special {
		if strings.IndexByte(special.starts, x.Text[i]) >= 0 {
			if end := special.end(x, i); end > i {
				x.literal(i, end)
				return end
			}
		}
	}
	for k := range x.quotes {
		if q := &x.quotes[k]; strings.HasPrefix(x.Text[i:], q.open) {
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
	for text := x.Text; i < len(text); i++ {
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
		switch c := x.At(i); {
		case ascii.IsAlnum(c) || c == '_':
		case (c == '.' || c == '\'') && x.classes[x.At(i+1)] == digitClass && x.At(i+2) != '\'':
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
	switch next := x.At(end); {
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
	r, size := utf8.DecodeRuneInString(x.Text[i:])
	if !unicode.IsSpace(r) {
		x.operator(i, i+size)
	}
	return i + size
}

// lastToken returns the last token of this step, or "".
func (x *lexer) lastToken() string {
	if n := x.Count(); n > 0 {
		return x.Slice(x.Span(n - 1))
	}
	return ""
}

// lastByte returns the last byte of the last token. A muted import counts as a finished statement.
func (x *lexer) lastByte() byte {
	if token := x.lastToken(); token != "" {
		return token[len(token)-1]
	} else if x.Count() > 0 {
		return ';'
	}
	return x.state.last
}
