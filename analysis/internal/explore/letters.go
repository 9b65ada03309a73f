package explore

import (
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A letter's symbol is its code point plus one, which keeps NUL apart from the
// separator.
func symbolOf(letter rune) int32 { return letter + 1 }
func letterOf(symbol int32) rune { return symbol - 1 }

// Letters joins the letters of files. Each record of a FASTA file is a source.
func Letters(files []*text.Text) (*Collection, error) {
	c, size := &Collection{}, 0
	for _, file := range files {
		size += utf8.RuneCountInString(file.String()) + 1
	}
	if err := c.checkSize(size); err != nil {
		return nil, err
	}
	c.symbols = make([]int32, 0, size)
	for _, file := range files {
		add := c.addLetters
		if IsFASTA(file) {
			add = c.addRecords
		}
		if err := add(file); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (c *Collection) addLetters(file *text.Text) error {
	spans, start := &letterSpans{content: file.String()}, len(c.symbols)
	for offset, letter := range file.String() {
		spans.note(len(c.symbols)-start, offset)
		c.symbols = append(c.symbols, symbolOf(letter))
	}
	return c.add(Source{File: file, start: start, spans: spans})
}

// letterSpans finds a letter's bytes from the offset of every 32nd letter.
type letterSpans struct {
	content   string
	offsets   []int
	skipSpace bool // space is not a letter, as in FASTA
}

const offsetGap = 32

func (l *letterSpans) note(i, offset int) {
	if i%offsetGap == 0 {
		l.offsets = append(l.offsets, offset)
	}
}

func (l *letterSpans) Span(i int) (start, end int) {
	end = l.offsets[i/offsetGap]
	for range i%offsetGap + 1 {
		start = end
		for l.skipSpace && isSpace(rune(l.content[start])) {
			start++
		}
		_, size := utf8.DecodeRuneInString(l.content[start:])
		end = start + size
	}
	return start, end
}

func isSpace(r rune) bool { return r == ' ' || r == '\t' || r == '\n' }
