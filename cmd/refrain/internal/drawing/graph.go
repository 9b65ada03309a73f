package drawing

import (
	"fmt"
	"slices"

	"github.com/refrain-lsp/refrain/index/suffixtree"
)

// In a graph, node 0 is the root, every edge leads to a higher id, and the
// edges out of a node are in lexical order.
type graph struct {
	Nodes []node `json:"nodes"`
	Edges []edge `json:"edges"`
	Links []link `json:"links"`
}

type node struct {
	ID       int    `json:"id"`
	Factor   string `json:"factor"`           // in a merged graph, the longest that leads here
	Terminal bool   `json:"terminal"`         // a suffix ends here
	Suffix   int    `json:"suffix,omitempty"` // where it starts, unless it is empty or merged
}

type edge struct {
	From  int    `json:"from"`
	To    int    `json:"to"`
	Label string `json:"label"`
	Start int    `json:"start,omitempty"` // only in the compact tree
	End   int    `json:"end,omitempty"`
}

type link struct {
	From int `json:"from"`
	To   int `json:"to"`
}

func newGraph() graph { return graph{Edges: []edge{}, Links: []link{}} }

func (e edge) span() string {
	if e.Start == 0 {
		return ""
	}
	return fmt.Sprintf("(%d, %d)", e.Start, e.End)
}

func (g graph) edgesFrom(id int) []edge {
	return slices.DeleteFunc(slices.Clone(g.Edges), func(e edge) bool { return e.From != id })
}

func newTree(word []rune, nodes []suffixtree.Node) graph {
	g := newGraph()
	for id, n := range nodes {
		g.Nodes = append(g.Nodes, node{ID: id, Factor: string(word[n.End-n.Depth : n.End]), Terminal: n.Suffix >= 0})
		if id == 0 {
			continue
		}
		g.Nodes[id].Suffix = n.Suffix + 1
		g.Edges = append(g.Edges, edge{n.Parent, id, string(word[n.Start:n.End]), n.Start + 1, n.End})
		if n.Link >= 0 {
			g.Links = append(g.Links, link{id, n.Link})
		}
	}
	return g
}

// expanded returns the trie of a tree: the same paths, one letter an edge.
func (g graph) expanded() graph {
	trie := newGraph()
	trie.Nodes = []node{g.Nodes[0]}
	ids := make([]int, len(g.Nodes))
	for _, e := range g.Edges {
		at := ids[e.From]
		for _, letter := range e.Label {
			id := len(trie.Nodes)
			trie.Nodes = append(trie.Nodes, node{ID: id, Factor: trie.Nodes[at].Factor + string(letter)})
			trie.Edges = append(trie.Edges, edge{From: at, To: id, Label: string(letter)})
			at = id
		}
		trie.Nodes[at].Terminal, trie.Nodes[at].Suffix = g.Nodes[e.To].Terminal, g.Nodes[e.To].Suffix
		ids[e.To] = at
	}
	return trie
}

// merged returns a tree with each set of equal subtrees made one.
func (g graph) merged() graph {
	class, longest := g.equalSubtrees()
	// An edge leads to a class with a longer longest factor, so this order is topological.
	kept := slices.Clone(longest)
	slices.SortFunc(kept, func(a, b int) int {
		if d := len([]rune(g.Nodes[a].Factor)) - len([]rune(g.Nodes[b].Factor)); d != 0 {
			return d
		}
		return a - b
	})
	dag := newGraph()
	for id, old := range kept {
		dag.Nodes = append(dag.Nodes, node{ID: id, Factor: g.Nodes[old].Factor, Terminal: g.Nodes[old].Terminal})
		for _, e := range g.edgesFrom(old) {
			dag.Edges = append(dag.Edges, edge{From: id, To: slices.Index(kept, longest[class[e.To]]), Label: e.Label})
		}
	}
	return dag
}

// equalSubtrees gives each node a class, and each class its deepest node. Two
// subtrees are equal if their roots are both terminal or both not, and the same
// labels lead to equal subtrees.
func (g graph) equalSubtrees() (class, longest []int) {
	class = make([]int, len(g.Nodes))
	classes := map[string]int{}
	for id, n := range slices.Backward(g.Nodes) {
		signature := fmt.Sprint(n.Terminal)
		for _, e := range g.edgesFrom(id) {
			signature += fmt.Sprintf(" %q %d", e.Label, class[e.To])
		}
		c, ok := classes[signature]
		if !ok {
			c, longest = len(longest), append(longest, id)
			classes[signature] = c
		}
		if class[id] = c; len(n.Factor) > len(g.Nodes[longest[c]].Factor) {
			longest[c] = id
		}
	}
	return class, longest
}
