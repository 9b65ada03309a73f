package trie

import "slices"

// Builder collects the keys of a [Trie]. The zero value is ready for use.
type Builder struct {
	symbols []int32 // the keys, end to end
	entries []entry
}

type entry struct{ start, end, value int32 }

// Add records a copy of key, which may be empty. If a key is added twice, the
// later value wins. Add panics if a symbol is negative.
func (b *Builder) Add(key []int32, value int32) {
	if len(key) > 0 && slices.Min(key) < 0 {
		panic("trie: negative symbol")
	}
	start := len(b.symbols)
	b.symbols = append(b.symbols, key...)
	b.entries = append(b.entries, entry{int32(start), int32(len(b.symbols)), value})
}

// Freeze returns a trie of the keys added so far. It costs about as much as
// sorting them. The builder stays usable.
func (b *Builder) Freeze() *Trie {
	t := &Trie{nodes: make([]node, 1, len(b.symbols)+2)}
	level := make([]cursor, len(b.entries))
	for i := range level {
		level[i].entry = int32(i)
	}
	for first := 0; first < len(t.nodes); t.height++ {
		end := len(t.nodes)
		level = b.growLevel(t, level, first, end)
		first = end
	}
	t.height--
	t.nodes = slices.Clone(append(t.nodes, node{children: int32(len(t.nodes))}))
	t.columns = newColumns(t.nodes[1 : len(t.nodes)-1])
	t.pack()
	return t
}

// cursor is a key whose first symbols have led to a node of the deepest level.
type cursor struct{ entry, node int32 }

// growLevel gives children to the nodes [first, end), and moves the cursors,
// which are ordered by node, down to those children.
func (b *Builder) growLevel(t *Trie, level []cursor, first, end int) []cursor {
	deeper := level[:0]
	var steps []uint64 // a key's next symbol in the high half, its entry in the low
	for n := first; n < end; n++ {
		steps = steps[:0]
		for ; len(level) > 0 && int(level[0].node) == n; level = level[1:] {
			e := b.entries[level[0].entry]
			if p := int(e.start) + t.height; p < int(e.end) {
				steps = append(steps, uint64(b.symbols[p])<<32|uint64(level[0].entry))
			} else {
				t.setValue(n, e.value)
			}
		}
		slices.Sort(steps)
		t.nodes[n].children = int32(len(t.nodes))
		for i, step := range steps {
			if i == 0 || step>>32 != steps[i-1]>>32 {
				t.nodes = append(t.nodes, node{symbol: int32(step >> 32)})
			}
			deeper = append(deeper, cursor{entry: int32(step), node: int32(len(t.nodes) - 1)})
		}
	}
	return deeper
}

func (t *Trie) setValue(n int, value int32) {
	if !t.keyEnds.has(n) {
		t.keyEnds.add(n)
		t.keys++
	}
	t.nodes[n].value = value
}
