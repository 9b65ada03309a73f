package suffixtree

import (
	"iter"
	"math/bits"
)

// The children of a fork are chained through their next fields, in no order.
// A narrow fork has one chain, which starts at fork.children. A wide fork (a
// common word, the root of a Chinese text) hashes its children by key into a
// table of chains, and fork.children is tableBase plus that table's offset.
const (
	maxNarrow     = 8
	tableBase ref = 1 << 30
)

// The cells of a table.
const (
	cellWidth  = iota // number of children; in a free table, the next free one
	cellOrder         // the table has 1<<order chains
	cellChains        // the first child of each chain
)

// tables holds all hash tables end to end.
type tables struct {
	cells []ref
	free  [32]ref // by order: a free table, or none
}

// alloc returns an empty table with at least one chain for each child.
func (ts *tables) alloc(width int) ref {
	order := bits.Len(uint(width - 1))
	table := ts.free[order]
	if table == none {
		table = tableBase + ref(len(ts.cells))
		ts.cells = extend(ts.cells, cellChains+1<<order)
	} else {
		ts.free[order] = *ts.width(table)
	}
	*ts.width(table) = ref(width)
	ts.cells[table-tableBase+cellOrder] = ref(order)
	clear(ts.chains(table))
	return table
}

func (ts *tables) drop(table ref) {
	order := ts.cells[table-tableBase+cellOrder]
	*ts.width(table), ts.free[order] = ts.free[order], table
}

func (ts *tables) width(table ref) *ref { return &ts.cells[table-tableBase+cellWidth] }

func (ts *tables) chains(table ref) []ref {
	cells := ts.cells[table-tableBase:]
	return cells[cellChains : cellChains+1<<cells[cellOrder]]
}

// chain returns the start of the chain that holds f's child for key, if any.
func (t *Tree) chain(f *fork, key int32) *ref {
	if f.children < tableBase {
		return &f.children
	}
	const golden = 0x9E3779B1 // Fibonacci hashing spreads runs of symbols evenly
	cells := t.tables.cells[f.children-tableBase:]
	return &cells[cellChains+uint32(key)*golden>>(uint32(32-cells[cellOrder])&31)]
}

// child returns the child of parent whose edge starts with key, or none.
func (t *Tree) child(parent ref, key int32) ref {
	f := &t.forks[parent]
	r := *t.chain(f, key)
	for r != none {
		if r.isLeaf() {
			if t.at(t.position(r)+f.depth) == key {
				break
			}
			r = t.leaves[^r].next
		} else {
			if t.forks[r].key == key {
				break
			}
			r = t.forks[r].next
		}
	}
	return r
}

// children yields the children of a fork in no particular order.
func (t *Tree) children(parent ref) iter.Seq[ref] {
	return func(yield func(ref) bool) {
		chains := []ref{t.forks[parent].children}
		if chains[0] >= tableBase {
			chains = t.tables.chains(chains[0])
		}
		for _, r := range chains {
			for ; r != none; r = *t.next(r) {
				if !yield(r) {
					return
				}
			}
		}
	}
}

// width returns the number of children of a fork, the marker's included.
func (t *Tree) width(parent ref) int {
	r := t.forks[parent].children
	if r >= tableBase {
		return int(*t.tables.width(r))
	}
	n := 0
	for ; r != none; r = *t.next(r) {
		n++
	}
	return n
}

// hang puts child at link, in front of next.
func (t *Tree) hang(link *ref, parent, child ref, key int32, next ref) {
	if child.isLeaf() {
		l := &t.leaves[^child]
		l.parent, l.next = parent, next
	} else {
		f := &t.forks[child]
		f.parent, f.next, f.key = parent, next, key
	}
	*link = child
}

// linkTo returns the field that names child in its chain.
func (t *Tree) linkTo(parent, child ref, key int32) *ref {
	link := t.chain(&t.forks[parent], key)
	for *link != child {
		link = t.next(*link)
	}
	return link
}

func (t *Tree) addChild(parent, child ref, key int32) {
	f := &t.forks[parent]
	link := t.chain(f, key)
	t.hang(link, parent, child, key, *link)
	limit := maxNarrow
	if f.children >= tableBase {
		*t.tables.width(f.children)++
		limit = 2 * len(t.tables.chains(f.children))
	}
	if t.width(parent) > limit {
		t.rehash(parent)
	}
}

func (t *Tree) removeChild(parent, child ref, key int32) {
	*t.linkTo(parent, child, key) = *t.next(child)
	if table := t.forks[parent].children; table >= tableBase {
		*t.tables.width(table)--
		if t.width(parent) <= len(t.tables.chains(table))/4 {
			t.rehash(parent)
		}
	}
}

// swapChild gives the place of old among its siblings to child.
func (t *Tree) swapChild(parent, old, child ref, key int32) {
	t.hang(t.linkTo(parent, old, key), parent, child, key, *t.next(old))
}

// rehash fits the chains of a fork to its width.
func (t *Tree) rehash(parent ref) {
	children := make([]ref, 0, 4*maxNarrow)
	for r := range t.children(parent) {
		children = append(children, r)
	}
	f := &t.forks[parent]
	if f.children >= tableBase {
		t.tables.drop(f.children)
	}
	f.children = none
	if len(children) > maxNarrow {
		f.children = t.tables.alloc(len(children))
	}
	for _, r := range children {
		key := t.key(r, f.depth)
		link := t.chain(f, key)
		t.hang(link, parent, r, key, *link)
	}
}
