// Package trie is a frozen dictionary from keys of integer symbols to integer
// values, with lookup, prefix queries and search within an edit distance.
//
// Add the keys to a [Builder] and freeze it. A [Trie] never changes, so
// goroutines may share it. It takes about 20 bytes for each distinct prefix of
// its keys, in a few arrays without pointers.
package trie

import (
	"iter"
	"slices"
)

// Trie is a frozen set of keys with their values.
//
// Nodes are numbered breadth first from the root, 0, so the children of node n
// are the nodes from nodes[n].children up to nodes[n+1].children, in the order
// of their symbols. Walks use that. A step by a given symbol uses the table:
// think of a matrix with a row for each node and a column for each symbol,
// whose rows were slid sideways until they could share one array.
type Trie struct {
	nodes   []node // and one more, which only ends the last node's children
	keyEnds bitset // the nodes at which a key ends
	columns columns
	table   []int32
	keys    int
	height  int // the length of the longest key
}

type node struct {
	symbol   int32 // on the edge from its parent
	children int32
	shift    int32 // the child in column c is at table[shift+c]
	value    int32
}

// Len returns the number of keys.
func (t *Trie) Len() int { return t.keys }

// Lookup returns the value of key. It takes constant time a symbol.
func (t *Trie) Lookup(key []int32) (int32, bool) {
	n, ok := t.descend(key)
	if !ok || !t.keyEnds.has(int(n)) {
		return 0, false
	}
	return t.nodes[n].value, true
}

// LongestPrefix finds the longest key that text starts with.
func (t *Trie) LongestPrefix(text []int32) (length int, value int32, ok bool) {
	for depth, n, found := 0, int32(0), true; found; depth++ {
		if t.keyEnds.has(int(n)) {
			length, value, ok = depth, t.nodes[n].value, true
		}
		if depth == len(text) {
			break
		}
		n, found = t.child(n, text[depth])
	}
	return length, value, ok
}

// WithPrefix yields the keys that start with prefix, and their values, in
// lexical order. The caller may keep the keys.
func (t *Trie) WithPrefix(prefix []int32) iter.Seq2[[]int32, int32] {
	return func(yield func([]int32, int32) bool) {
		top, ok := t.descend(prefix)
		if !ok {
			return
		}
		for w := t.walkFrom(top, prefix); w.next(true); {
			if t.keyEnds.has(int(w.node)) && !yield(slices.Clone(w.key), t.nodes[w.node].value) {
				return
			}
		}
	}
}

func (t *Trie) descend(key []int32) (n int32, ok bool) {
	for _, s := range key {
		if n, ok = t.child(n, s); !ok {
			return 0, false
		}
	}
	return n, true
}

func (t *Trie) child(n, symbol int32) (int32, bool) {
	column := t.columns.of(symbol)
	slot := int(t.nodes[n].shift) + int(column)
	if column == noColumn || slot < 0 || slot >= len(t.table) {
		return 0, false
	}
	// The slot is this row's exactly when it holds one of this node's children.
	c := t.table[slot]
	return c, t.nodes[n].children <= c && c < t.nodes[n+1].children
}
