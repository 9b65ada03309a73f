package drawing

import (
	"fmt"
	"io"
	"strings"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/svg"
)

const arrayLegend = "LCP counts the letters that a suffix shares with the one above it."

type array struct {
	heading
	Suffixes []int `json:"suffixes"`
	LCP      []int `json:"lcp"` // with the suffix before; 0 for the first
}

// newArray reads the terminal nodes of a tree in lexical order. Two neighbours
// share the factor of the highest node that the walk between them leaves from.
func newArray(h heading, tree graph) *array {
	a := &array{heading: h, Suffixes: []int{}, LCP: []int{}}
	shared := 0
	for _, e := range tree.Edges {
		shared = min(shared, len([]rune(tree.Nodes[e.From].Factor)))
		if n := tree.Nodes[e.To]; n.Terminal {
			a.Suffixes, a.LCP = append(a.Suffixes, n.Suffix), append(a.LCP, shared)
			shared = len([]rune(n.Factor))
		}
	}
	return a
}

func (a *array) suffix(rank int) []rune { return []rune(a.Word)[a.Suffixes[rank]-1:] }

func (a *array) lines() []string {
	lines := []string{a.title(), "", "rank  start  LCP  suffix"}
	for rank, start := range a.Suffixes {
		lines = append(lines, fmt.Sprintf("%4d  %5d  %3d  %s", rank+1, start, a.LCP[rank], visible(string(a.suffix(rank)))))
	}
	return append(lines, "", arrayLegend)
}

func (a *array) WriteText(w io.Writer) error { return writeLines(w, a.lines()) }

func (a *array) WriteDOT(w io.Writer) error {
	_, err := fmt.Fprintf(w, "digraph {\n  array [shape=plaintext, fontname=monospace, label=%s];\n}\n", dotLines(a.lines()))
	return err
}

func (a *array) WriteSVG(w io.Writer) error {
	var canvas svg.Canvas
	at := drawHeading(&canvas, a.title(), arrayLegend).Add(0, 28)
	width := 180 + svg.Width("", visible(a.Word)+"      ")
	row := func(class string, cells ...any) {
		for i, cell := range cells {
			canvas.Text(at.Add(40+60*float64(i), 0), class+" end", fmt.Sprint(cell))
		}
		canvas.Line("grid", at.Add(0, 8), at.Add(width, 8))
	}
	row("muted", "rank", "start", "LCP")
	canvas.Text(at.Add(184, 0), "muted", "suffix")
	for rank, start := range a.Suffixes {
		at.Y += 26
		row("", rank+1, start, a.LCP[rank])
		suffix, shared := a.suffix(rank), ""
		if a.LCP[rank] > 0 {
			shared = visible(string(suffix[:a.LCP[rank]]))
		}
		canvas.MarkedText(at.Add(184, 0), "", shared, strings.TrimPrefix(visible(string(suffix)), shared))
	}
	return canvas.Write(w, a.title())
}
