package drawing

import (
	"fmt"
	"io"
	"strings"

	"github.com/rivo/uniseg"
)

func writeLines(w io.Writer, lines []string) error {
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}

func (f *figure) WriteText(w io.Writer) error { return writeLines(w, f.lines()) }

func (f *figure) lines() []string {
	lines := []string{f.title(), ""}
	if f.isMerged() {
		return append(append(lines, f.edgeTable()...), "", "* a suffix ends here")
	}
	legend := "[n] suffix n ends here"
	if f.Kind == Tree {
		legend += "   (i, j) letters i to j   → suffix link"
	}
	return append(append(lines, f.outline()...), "", legend)
}

// outline gives each edge a line. In a trie, a chain of nodes shares one.
func (f *figure) outline() []string {
	lines := []string{"ε"}
	indents := make([]string, len(f.Nodes))
	for _, e := range f.Edges {
		siblings := f.edgesFrom(e.From)
		if f.Kind == Trie && e.From != 0 && len(siblings) == 1 {
			lines[len(lines)-1] += "─" + f.describe(e)
			width := uniseg.StringWidth(lines[len(lines)-1]) - uniseg.StringWidth(indents[e.From]+f.describe(e))
			indents[e.To] = indents[e.From] + strings.Repeat(" ", width)
			continue
		}
		branch, below := "├─", "│ "
		if e == siblings[len(siblings)-1] {
			branch, below = "└─", "  "
		}
		if f.Kind == Tree {
			branch, below = branch+" ", below+" "
		}
		lines = append(lines, indents[e.From]+branch+f.describe(e))
		indents[e.To] = indents[e.From] + below
	}
	return lines
}

// describe spells an edge and the node that it leads to.
func (g graph) describe(e edge) string {
	s, space := visible(e.Label), ""
	if e.span() != "" {
		s, space = s+" "+e.span(), " "
	}
	if n := g.Nodes[e.To]; n.Terminal {
		s += fmt.Sprintf("%s[%d]", space, n.Suffix)
	}
	for _, l := range g.Links {
		if l.From == e.To {
			s += "  " + visible(g.Nodes[l.From].Factor) + " → " + visible(g.Nodes[l.To].Factor)
		}
	}
	return s
}

func (g graph) edgeTable() []string {
	rows := [][]string{{"node", "longest factor", "edges"}}
	for _, n := range g.Nodes {
		name := fmt.Sprint(n.ID)
		if n.Terminal {
			name += "*"
		}
		var edges []string
		for _, e := range g.edgesFrom(n.ID) {
			edges = append(edges, fmt.Sprintf("%s → %d", visible(e.Label), e.To))
		}
		rows = append(rows, []string{name, visible(n.Factor), strings.Join(edges, "   ")})
	}
	return table(rows)
}

func (c *construction) WriteText(w io.Writer) error {
	rows := [][]string{{"suffix", "link followed", "rescan", "scan", "head", "tail"}}
	for _, s := range c.Steps {
		head := visible(s.Head)
		if s.Split {
			head += " (new)"
		}
		rows = append(rows, []string{
			fmt.Sprint(s.Suffix), s.linkText(), visible(s.Rescanned), visible(s.Scanned), head, visible(s.Tail),
		})
	}
	lines := append([]string{c.title(), ""}, table(rows)...)
	return writeLines(w, append(append(lines, ""), c.lines()...))
}

// table aligns columns by their width on a terminal, which text/tabwriter does
// not know for wide letters.
func table(rows [][]string) []string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], uniseg.StringWidth(cell))
		}
	}
	lines := make([]string, len(rows))
	for r, row := range rows {
		for i, cell := range row {
			lines[r] += cell + strings.Repeat(" ", widths[i]-uniseg.StringWidth(cell)+2)
		}
		lines[r] = strings.TrimRight(lines[r], " ")
	}
	return lines
}
