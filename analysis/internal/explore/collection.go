// Package explore answers questions about whole texts: what repeats in them,
// and what they share. It joins the texts, sorts their suffixes once, and reads
// every answer off the LCP array.
package explore

import (
	"fmt"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/index/suffixarray"
)

// Results can grow with the square of the input, so a question whose answer
// would pass these limits is refused. Tests lower them.
var (
	maxSymbols = 64_000_000  // in the input; each takes about 20 bytes
	maxRanked  = 16_000_000  // maximal repeats, of which the top ones are picked
	maxPlaces  = 10_000_000  // in a result
	maxSpelled = 200_000_000 // symbols in all the repeats of a result
)

// Collection is some texts as one string of symbols, in which each is followed
// by a separator. A position is an index into that string.
type Collection struct {
	Sources []Source

	symbols    []int32
	vocabulary *token.Vocabulary // nil for letters
	halves     []int32           // how many half words precede each position; nil if none do
	incidental []bool            // in prose: the word is in a heading, table, name or the like
	owners     []int32           // the source of every ownerGap-th position
}

const ownerGap = 64

// Source is one text: a file, or a record of a FASTA file.
type Source struct {
	File   *text.Text
	Record string // its id; empty for a whole file

	start, end int // positions; symbols[end] is the separator
	spans      interface{ Span(i int) (start, end int) }
}

// Factor is a stretch of a collection's symbols.
type Factor struct{ start, size int32 }

func (c *Collection) add(s Source) error {
	s.end = len(c.symbols)
	c.symbols = append(c.symbols, suffixarray.Separator)
	for len(c.owners)*ownerGap < len(c.symbols) {
		c.owners = append(c.owners, int32(len(c.Sources)))
	}
	c.Sources = append(c.Sources, s)
	return c.checkSize(len(c.symbols))
}

func (c *Collection) checkSize(symbols int) error {
	if symbols <= maxSymbols {
		return nil
	}
	unit := "words"
	if c.vocabulary == nil {
		unit = "letters"
	}
	return fmt.Errorf("the texts have more than %d %s, which is the limit; name fewer files", maxSymbols, unit)
}

// owner returns the source that holds a position, in constant time.
func (c *Collection) owner(position int) int {
	i := int(c.owners[position/ownerGap])
	for c.Sources[i].end < position {
		i++
	}
	return i
}

// Length counts a factor's letters or whole words.
func (c *Collection) Length(f Factor) int {
	if c.halves == nil {
		return int(f.size)
	}
	return (2*int(f.size) - int(c.halves[f.start+f.size]-c.halves[f.start])) / 2
}

// Whole returns all of a source.
func (c *Collection) Whole(source int) Factor {
	s := &c.Sources[source]
	return Factor{int32(s.start), int32(s.end - s.start)}
}

// Location is where a factor is written.
type Location struct {
	Source     *Source
	Offset     int // symbols of the source before it
	Start, End int // bytes of the file
}

// Locate finds a factor, which must not be empty, in its file.
func (c *Collection) Locate(f Factor) Location {
	s := &c.Sources[c.owner(int(f.start))]
	l := Location{Source: s, Offset: int(f.start) - s.start}
	l.Start, _ = s.spans.Span(l.Offset)
	_, l.End = s.spans.Span(l.Offset + int(f.size) - 1)
	return l
}

// Spell returns a factor as it is written. Between words each run of space
// becomes one space, and the letters of a FASTA record are in upper case.
func (c *Collection) Spell(f Factor) string {
	if f.size == 0 {
		return ""
	}
	if c.vocabulary != nil {
		l := c.Locate(f)
		return SingleSpaced(l.Source.File.String()[l.Start:l.End])
	}
	var b strings.Builder
	for _, s := range c.symbols[f.start : f.start+f.size] {
		b.WriteRune(letterOf(s))
	}
	return b.String()
}

// SingleSpaced turns each run of space into one space, without listing the words.
func SingleSpaced(words string) string {
	var b strings.Builder
	for field := range strings.FieldsSeq(words) {
		if b.Len() > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(field)
	}
	return b.String()
}
