package phrase

import (
	"strconv"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/phrase/echo"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A group is a repeated phrase. All its places are in one text.
type group struct {
	in *rule.Source
	echo.Group
}

func (g *group) Rule() *rule.Rule       { return descriptor }
func (g *group) Size() int              { return len(g.Starts) }
func (g *group) Place(i int) text.Place { return g.in.Place(g.Starts[i], g.Starts[i]+g.Length) }

func (g *group) Words(i int) int {
	return align.Weight(g.in.Tokens.Symbols[g.Starts[i]:][:g.Length]) / align.Word
}

func (g *group) Message(i int) string {
	other := 0
	if i == 0 {
		other = 1
	}
	line := func(i int) int { return g.in.Text.LineOf(g.Place(i).Start) + 1 }
	where := "on line " + strconv.Itoa(line(other))
	if line(other) == line(i) {
		where = "again on this line"
	}
	return g.in.Quote(g.Starts[i], g.Starts[i]+g.Length) + " is echoed " + where + rule.AndMore(g.Size()-2, "place")
}
