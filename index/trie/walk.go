package trie

import "slices"

// walk visits a subtree in lexical order. Its stack is on the heap, so a key
// may be as long as memory allows.
type walk struct {
	nodes []node
	node  int32
	key   []int32 // spells the path from the root to node
	above []int32 // node's ancestors within the subtree
	begun bool
}

func (t *Trie) walkFrom(top int32, key []int32) *walk {
	return &walk{nodes: t.nodes, node: top, key: slices.Clone(key)}
}

// next moves on, past the current node's descendants unless descend is set,
// and reports whether there was a node left. The first call stays at the top.
func (w *walk) next(descend bool) bool {
	if !w.begun {
		w.begun = true
		return true
	}
	if first := w.nodes[w.node].children; descend && first < w.nodes[w.node+1].children {
		w.above = append(w.above, w.node)
		w.node, w.key = first, append(w.key, w.nodes[first].symbol)
		return true
	}
	for len(w.above) > 0 {
		parent := w.above[len(w.above)-1]
		if w.node+1 < w.nodes[parent+1].children {
			w.node++
			w.key[len(w.key)-1] = w.nodes[w.node].symbol
			return true
		}
		w.node, w.above, w.key = parent, w.above[:len(w.above)-1], w.key[:len(w.key)-1]
	}
	return false
}
