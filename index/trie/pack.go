package trie

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"
)

// noColumn is the column of a symbol that is in no key.
const noColumn = 0

// columns numbers the symbols from 1, commonest first, which keeps most rows
// narrow however sparse the alphabet is.
type columns struct {
	small [256]int32
	large map[int32]int32
}

func newColumns(edges []node) columns {
	var smallUses [256]int
	uses := map[int32]int{}
	for _, e := range edges {
		if int(e.symbol) < len(smallUses) {
			smallUses[e.symbol]++
		} else {
			uses[e.symbol]++
		}
	}
	for s, count := range smallUses {
		if count > 0 {
			uses[int32(s)] = count
		}
	}
	c := columns{large: map[int32]int32{}}
	for i, s := range slices.SortedFunc(maps.Keys(uses), func(a, b int32) int {
		return cmp.Or(uses[b]-uses[a], cmp.Compare(a, b))
	}) {
		if int(s) < len(c.small) {
			c.small[s] = int32(i + 1)
		} else {
			c.large[s] = int32(i + 1)
		}
	}
	return c
}

func (c *columns) of(symbol int32) int32 {
	if uint32(symbol) < uint32(len(c.small)) {
		return c.small[symbol]
	}
	return c.large[symbol]
}

// pack lays the rows into the table, fullest first: those are the hard ones to
// fit, and the many rows of one entry then fill the gaps that they leave.
//
// A row does not start before the previous row of the same degree did. So there
// is one pass over the table for each degree, and not one for each row.
func (t *Trie) pack() {
	var taken bitset
	var row []int
	t.table = make([]int32, 0, len(t.nodes))
	for _, nodes := range slices.Backward(t.nodesByDegree()) {
		start := 0
		for _, n := range nodes {
			children := t.nodes[t.nodes[n].children:t.nodes[n+1].children]
			row = row[:0]
			for _, c := range children {
				row = append(row, int(t.columns.of(c.symbol)))
			}
			lowest := slices.Min(row)
			shift := firstFit(taken, row, start-lowest)
			t.nodes[n].shift, start = int32(shift), shift+lowest
			for i, column := range row {
				taken.add(shift + column)
				t.put(shift+column, t.nodes[n].children+int32(i))
			}
		}
	}
}

// nodesByDegree lists, for each number of children, the inner nodes with it.
func (t *Trie) nodesByDegree() [][]int32 {
	// In a dictionary most nodes have one child.
	lists := [][]int32{1: make([]int32, 0, len(t.nodes))}
	for n := range int32(len(t.nodes) - 1) {
		degree := int(t.nodes[n+1].children - t.nodes[n].children)
		for len(lists) <= degree {
			lists = append(lists, nil)
		}
		if degree > 0 {
			lists[degree] = append(lists[degree], n)
		}
	}
	return lists
}

// firstFit returns the least shift, from the given one up, at which all of a
// row's columns fall on free slots. It tries 64 shifts at a time.
func firstFit(taken bitset, row []int, shift int) int {
	for ; ; shift += 64 {
		fits := ^uint64(0)
		for i := 0; i < len(row) && fits != 0; i++ {
			fits &^= taken.window(shift + row[i])
		}
		if fits != 0 {
			return shift + bits.TrailingZeros64(fits)
		}
	}
}

// put fills a slot. Empty ones hold the root, which is no node's child.
func (t *Trie) put(slot int, child int32) {
	for len(t.table) <= slot {
		t.table = append(t.table, 0)
	}
	t.table[slot] = child
}
