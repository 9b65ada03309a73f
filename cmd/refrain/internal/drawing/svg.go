package drawing

import (
	"fmt"
	"io"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/svg"
)

const radius = 13.0 // of a node

var legends = map[Kind][]string{
	Trie: {"A double circle ends the suffix that starts at its number."},
	Tree: {
		"A double circle ends the suffix that starts at its number.",
		"(i, j) is letters i to j. Dashed arrows are suffix links.",
	},
	DAG:       {"The compact tree with its equal subtrees merged.", "A double circle ends a suffix."},
	Automaton: {"The trie with its equal subtrees merged.", "A double circle ends a suffix."},
}

func (f *figure) WriteSVG(w io.Writer) error {
	var canvas svg.Canvas
	corner := drawHeading(&canvas, f.title(), legends[f.Kind]...)
	if f.isMerged() {
		f.drawLayers(&canvas, corner.Add(0, 16))
	} else {
		f.drawTree(&canvas, drawRuler(&canvas, corner, f.Word), marks{})
	}
	return canvas.Write(w, f.title())
}

func (c *construction) WriteSVG(w io.Writer) error {
	var canvas svg.Canvas
	legend := append([]string{"Orange marks the head, the tail and the link followed."}, legends[Tree]...)
	at := drawRuler(&canvas, drawHeading(&canvas, c.title(), legend...), c.Word)
	for _, s := range c.Steps {
		canvas.Line("grid", at, at.Add(svg.Width("title", c.title()), 0))
		caption := s.caption()
		canvas.Text(at.Add(0, 24), "hot", caption[0])
		canvas.Text(at.Add(0, 44), "", caption[1])
		canvas.Text(at.Add(0, 64), "", caption[2])
		s.Tree.drawTree(&canvas, at.Add(0, 78), s.marks)
		at.Y = canvas.Bottom() + 20
	}
	return canvas.Write(w, c.title())
}

// drawHeading returns the top left corner of the space below the heading.
func drawHeading(canvas *svg.Canvas, title string, legend ...string) svg.Point {
	at := svg.Point{X: svg.Margin, Y: svg.Margin + 14}
	canvas.Text(at, "title", title)
	at.Y += 6
	for _, line := range legend {
		at.Y += 17
		canvas.Text(at, "small muted", line)
	}
	return at.Add(0, 8)
}

// drawRuler numbers the letters of the word, and returns the corner below them.
func drawRuler(canvas *svg.Canvas, corner svg.Point, word string) svg.Point {
	at := corner
	for i, r := range []rune(word) {
		letter := visible(string(r))
		width := max(svg.Width("", letter)+4, 23)
		canvas.Text(at.Add(width/2, 24), "middle", letter)
		canvas.Text(at.Add(width/2, 40), "small muted middle", fmt.Sprint(i+1))
		at.X += width
	}
	return corner.Add(0, 56)
}

// caption is the number inside a node.
func (n node) caption(merged bool) string {
	switch {
	case merged:
		return fmt.Sprint(n.ID)
	case n.ID == 0:
		return "ε"
	case n.Terminal:
		return fmt.Sprint(n.Suffix)
	}
	return ""
}

// radius is less for a node of a tree that has no number.
func (n node) radius(merged bool) float64 {
	if n.caption(merged) == "" {
		return 7
	}
	return radius
}

func (n node) draw(canvas *svg.Canvas, at svg.Point, merged bool, class string) {
	canvas.Circle(at, n.radius(merged), class)
	if n.Terminal {
		canvas.Circle(at, radius-3, "")
	}
	if caption := n.caption(merged); caption != "" {
		canvas.Text(at.Add(0, 4), "small middle", caption)
	}
}
