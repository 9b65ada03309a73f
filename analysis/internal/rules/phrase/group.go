package phrase

import (
	"strconv"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A group is a repeated phrase. All its places are in one text. It lasts until an edit comes near it.
type group struct {
	in            *rule.Source
	length, words int
	places        []place
	shown         []*place // those outside copies, as of the last Find
}

type place struct {
	token, start, end int
	line              int // counted from 1
	// The last message is kept, since a keystroke asks for hundreds and changes few.
	message string
	phrase  int // the length of the quotation that opens it
	tells   news
}

// news is what a message says after the phrase. The line is 0 if it is that of the place itself.
type news struct{ line, places int }

func newGroup(in *rule.Source, length int, places []place) group {
	words := align.Weight(in.Tokens.Symbols[places[0].token:][:length]) / align.Word
	return group{in: in, length: length, words: words, places: places, shown: make([]*place, 0, len(places))}
}

func (g *group) move(tokens, bytes, lines int) {
	for i := range g.places {
		p := &g.places[i]
		p.token += tokens
		p.line += lines
		p.start, p.end = p.start+bytes, p.end+bytes
	}
}

func (g *group) Rule() *rule.Rule       { return descriptor }
func (g *group) Size() int              { return len(g.shown) }
func (g *group) Place(i int) text.Place { return g.in.Text.Place(g.shown[i].start, g.shown[i].end) }
func (g *group) Words(int) int          { return g.words }

func (g *group) Message(i int) string {
	p, other := g.shown[i], g.shown[0]
	if i == 0 {
		other = g.shown[1]
	}
	now := news{other.line, g.Size()}
	if now.line == p.line {
		now.line = 0
	}
	if now == p.tells {
		return p.message
	}
	phrase, where := p.message[:p.phrase], "again on this line"
	if phrase == "" {
		phrase = g.in.Quote(p.token, p.token+g.length)
	}
	if now.line > 0 {
		where = "on line " + strconv.Itoa(now.line)
	}
	p.message = phrase + " is echoed " + where + rule.AndMore(now.places-2, "place")
	p.phrase, p.tells = len(phrase), now
	return p.message
}
