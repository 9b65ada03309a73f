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
	for i, e := range b.entries {
		level[i].rest = e
	}
	nextLevel := make([]cursor, len(level))
	for first := 0; first < len(t.nodes); t.height++ {
		end := len(t.nodes)
		b.readSymbols(level)
		level, nextLevel = t.growLevel(level, nextLevel[:0], first, end), level
		first = end
	}
	t.height--
	t.nodes = slices.Clone(append(t.nodes, node{children: int32(len(t.nodes))}))
	t.columns = newColumns(t.nodes[1 : len(t.nodes)-1])
	t.pack()
	return t
}

// cursor is a key whose first symbols have led to a node of the deepest level.
type cursor struct {
	node   int32
	rest   entry
	symbol int32 // the first of rest, unless that is empty
}

// readSymbols is a loop of its own so that its scattered reads overlap.
func (b *Builder) readSymbols(level []cursor) {
	for i := 0; i < len(level) && len(b.symbols) > 0; i++ {
		level[i].symbol = b.symbols[min(int(level[i].rest.start), len(b.symbols)-1)]
	}
}

// growLevel gives children to the nodes [first, end). It appends the cursors,
// which are ordered by node, to deeper as they stand at those children.
func (t *Trie) growLevel(level, deeper []cursor, first, end int) []cursor {
	var steps []uint64 // a cursor's symbol in the high half, its index in the low
	for n, next := first, 0; n < end; n++ {
		steps = steps[:0]
		for ; next < len(level) && int(level[next].node) == n; next++ {
			if c := &level[next]; c.rest.start < c.rest.end {
				steps = append(steps, uint64(c.symbol)<<32|uint64(next))
			} else {
				t.setValue(n, c.rest.value)
			}
		}
		slices.Sort(steps)
		t.nodes[n].children = int32(len(t.nodes))
		for i, step := range steps {
			c := level[uint32(step)]
			if i == 0 || step>>32 != steps[i-1]>>32 {
				t.nodes = append(t.nodes, node{symbol: c.symbol})
			}
			c.node = int32(len(t.nodes) - 1)
			c.rest.start++
			deeper = append(deeper, c)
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
