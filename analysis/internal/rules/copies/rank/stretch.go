package rank

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Stretch is the tokens [Start, End) of a text.
type Stretch struct {
	*rule.Source
	Start, End int
}

func (s Stretch) size() int                   { return s.End - s.Start }
func (s Stretch) symbols() []int32            { return s.Tokens.Symbols[s.Start:s.End] }
func (s Stretch) flags() []token.Flag         { return s.Tokens.Flags[s.Start:s.End] }
func (s Stretch) part(start, end int) Stretch { return Stretch{s.Source, start, end} }
func (s Stretch) word(i int) Stretch          { return s.part(s.Start+i, s.Start+i+1) }
func (s Stretch) equals(t Stretch) bool       { return slices.Equal(s.symbols(), t.symbols()) }

// widened returns s with so many more tokens on either side, as far as the text has them.
func (s Stretch) widened(before, after int) Stretch {
	return s.part(max(0, s.Start-before), min(len(s.Tokens.Symbols), s.End+after))
}

// written returns s as it stands in the file.
func (s Stretch) written() string {
	if s.size() == 0 {
		return ""
	}
	return s.Place(s.Start, s.End).String()
}

// count returns how many of the tokens have a flag.
func (s Stretch) count(flag token.Flag) (n int) {
	for _, f := range s.flags() {
		if f&flag != 0 {
			n++
		}
	}
	return n
}

// runningShare returns how much of s is running prose, from 0 to 1.
func (s Stretch) runningShare() float64 { return float64(s.count(token.Running)) / float64(s.size()) }

// isBlocks reports whether s is whole paragraphs or items.
func (s Stretch) isBlocks() bool {
	after := s.part(s.End, s.End).widened(0, 1)
	return s.flags()[0]&token.BlockStart != 0 &&
		(after.size() == 0 || after.symbols()[0] == token.Barrier || after.count(token.BlockStart) > 0)
}

// holds reports whether s has the symbols in a row. There is at least one.
func (s Stretch) holds(wanted []int32) bool {
	all := s.symbols()
	for i := 0; i+len(wanted) <= len(all); i++ {
		if all[i] == wanted[0] && slices.Equal(all[i:i+len(wanted)], wanted) {
			return true
		}
	}
	return false
}

// spot returns where s stands. If it is empty, that is the word after it.
func (s Stretch) spot() text.Place { return s.Place(s.Start, max(s.End, s.Start+1)) }

// plain reports whether s is only ordinary words of running prose.
func (s Stretch) plain() bool {
	for i := range s.size() {
		if w := s.word(i); w.count(token.Running) == 0 || w.isName() || w.isNumber() || !token.Whole(w.symbols()[0]) {
			return false
		}
	}
	return true
}

func (s Stretch) isNumber() bool {
	notOfNumber := func(r rune) bool { return !unicode.IsDigit(r) && r != '.' && r != ',' }
	return s.size() > 0 && !strings.ContainsFunc(s.written(), notOfNumber)
}

// isName reports whether a word is code, or has a capital in mid-sentence.
func (s Stretch) isName() bool {
	return s.flags()[0]&(token.Capital|token.SentenceStart) == token.Capital || s.isCode()
}

// isCode reports whether a word is in inline code, has a capital or a digit
// where a word has none, or is a part of something like max_size or a/b.
func (s Stretch) isCode() bool {
	if s.flags()[0]&token.Literal != 0 {
		return true
	}
	word := s.written()
	_, first := utf8.DecodeRuneInString(word)
	return strings.ContainsFunc(word[first:], unicode.IsUpper) ||
		strings.ContainsFunc(word, unicode.IsDigit) && !s.isNumber() || s.attached()
}

// attached reports whether s touches a mark that makes it a part of a name, a path, an option or a quoted term.
func (s Stretch) attached() bool {
	p, content := s.Place(s.Start, s.End), s.Text.String()
	before, after := content[:p.Start], content[p.End:]
	if before != "" && strings.IndexByte("_/-.%@<=\\'\"", before[len(before)-1]) >= 0 {
		return true
	}
	if len(after) > 1 && after[0] == '.' {
		return token.WordRuneAt(after, 1) > 0
	}
	return after != "" && strings.IndexByte("_/-(=>", after[0]) >= 0
}
