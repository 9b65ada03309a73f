package drawing

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
)

const (
	dotLink = `"#0969da"`
	dotHot  = `"#bc4c00"`
)

// Graphviz gives a meaning to backslashes and to HTML entities in any label.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`)

func dotString(s string) string { return `"` + dotEscaper.Replace(s) + `"` }

// dotLines quotes a label whose lines are flush left.
func dotLines(lines []string) string {
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(dotEscaper.Replace(line) + `\l`)
	}
	return `"` + b.String() + `"`
}

func writeDigraph(w io.Writer, title string, body func(out io.Writer)) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `digraph {
  graph [rankdir=LR, labelloc=t, labeljust=l, fontname=monospace, label=%s];
  node [shape=circle, fixedsize=true, width=0.35, fontname=monospace, fontsize=11];
  edge [arrowsize=0.7, fontname=monospace];
`, dotString(title))
	body(out)
	fmt.Fprintln(out, "}")
	return out.Flush()
}

func (f *figure) WriteDOT(w io.Writer) error {
	return writeDigraph(w, f.title(), func(out io.Writer) { f.writeStatements(out, "n", f.isMerged(), marks{}) })
}

func (c *construction) WriteDOT(w io.Writer) error {
	return writeDigraph(w, c.title(), func(out io.Writer) {
		for _, s := range slices.Backward(c.Steps) { // dot stacks clusters from the bottom up
			fmt.Fprintf(out, "  subgraph cluster_%d {\n  label=%s;\n", s.Suffix, dotLines(s.caption()))
			s.Tree.writeStatements(out, fmt.Sprintf("s%d_", s.Suffix), false, s.marks)
			fmt.Fprintln(out, "  }")
		}
	})
}

// writeStatements names each node by prefix and its id.
func (g graph) writeStatements(out io.Writer, prefix string, merged bool, m marks) {
	hot := func(is bool) string {
		if is {
			return ", penwidth=2.5, color=" + dotHot
		}
		return ""
	}
	for _, n := range g.Nodes {
		shape := "circle"
		if n.Terminal {
			shape = "doublecircle"
		}
		fmt.Fprintf(out, "  %s%d [shape=%s, label=%s%s];\n", prefix, n.ID, shape, dotString(n.caption(merged)), hot(m.isHead(n.ID)))
	}
	for _, e := range g.Edges {
		label := strings.TrimSpace(visible(e.Label) + " " + e.span())
		fmt.Fprintf(out, "  %s%d -> %[1]s%[3]d [label=%s%s];\n", prefix, e.From, e.To, dotString(label), hot(m.isTail(e)))
	}
	for _, l := range g.Links {
		style := "color=" + dotLink
		if l == m.link {
			style = strings.TrimPrefix(hot(true), ", ")
		}
		fmt.Fprintf(out, "  %s%d -> %[1]s%[3]d [style=dashed, constraint=false, %s];\n", prefix, l.From, l.To, style)
	}
}
