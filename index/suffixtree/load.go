package suffixtree

import (
	"math/bits"
	"slices"

	"github.com/refrain-lsp/refrain/index/suffixarray"
)

// minLoad is the length from which load is faster than build, whose every step
// waits for the cache miss of the one before.
const minLoad = 1 << 14

// load makes the same tree as build, from the suffix array of text.
//
// The array lists the leaves from left to right, and the LCP of two neighbours
// is the depth of their lowest common fork. So one pass, with a stack of the
// forks on the path to the latest leaf, meets each fork after its children.
func load(text []int32) *Tree {
	array := suffixarray.New(withoutSeparator(text))
	forks, cells := plan(array)
	l := loader{Tree: bare(text, forks), open: []openFork{{}}, waiting: []ref{^ref(len(text))}}
	l.tables.cells = make([]ref, 0, cells+room(cells))
	for rank := range len(text) {
		l.add(^ref(array.Suffix(rank)), int32(rank), lcpAfter(array, rank))
	}
	l.forks[root].count = int32(len(text) + 1)
	l.adopt(root, l.waiting)
	for i := 1; i < len(l.forks); i++ {
		// In a loop of their own, these cache misses overlap.
		f := &l.forks[i]
		f.key = text[int32(^f.witness)+l.forks[f.parent].depth]
	}
	return l.Tree
}

// withoutSeparator returns text, renumbered if it has the one symbol that
// matches nothing in a suffix array.
func withoutSeparator(text []int32) []int32 {
	if !slices.Contains(text, suffixarray.Separator) {
		return text
	}
	// By the pigeonhole principle, one of the symbols 1 to len(text) is unused.
	used := make([]bool, len(text)+1)
	for _, s := range text {
		if int(s) < len(used) {
			used[s] = true
		}
	}
	unused := int32(slices.Index(used, false))
	renumbered := slices.Clone(text)
	for i, s := range text {
		if s < unused {
			renumbered[i]++
		}
	}
	return renumbered
}

func lcpAfter(array *suffixarray.Array, rank int) int32 {
	if rank+1 == array.Len() {
		return 0
	}
	return int32(array.LCP(rank + 1))
}

// plan counts the forks and table cells of the tree, so that they are allocated
// once and the peak of memory stays near the tree's size.
func plan(array *suffixarray.Array) (forks, cells int) {
	type node struct{ depth, width int32 }
	open := []node{{width: 1}}
	for rank := range array.Len() {
		lcp := lcpAfter(array, rank)
		for ; lcp < open[len(open)-1].depth; open = open[:len(open)-1] {
			forks++
			cells += tableSize(open[len(open)-1].width + 1)
		}
		if lcp > open[len(open)-1].depth {
			open = append(open, node{depth: lcp})
		}
		open[len(open)-1].width++
	}
	return forks + 1, cells + tableSize(open[0].width)
}

func tableSize(width int32) int {
	if width <= maxNarrow {
		return 0
	}
	return cellChains + 1<<bits.Len32(uint32(width-1))
}

type loader struct {
	*Tree
	open    []openFork
	waiting []ref // the children of the open forks, end to end
}

type openFork struct {
	depth      int32
	firstChild int32 // index in waiting
	firstRank  int32
}

// add takes the leaf of a rank, which shares lcp symbols with the next leaf.
func (l *loader) add(r ref, rank, lcp int32) {
	l.waiting = append(l.waiting, r)
	firstRank := rank
	for top := l.open[len(l.open)-1]; lcp < top.depth; top = l.open[len(l.open)-1] {
		children := l.waiting[top.firstChild:]
		parent := ref(len(l.forks))
		l.forks = append(l.forks, fork{depth: top.depth, count: rank - top.firstRank + 1, witness: r})
		l.adopt(parent, children)
		children[0], firstRank = parent, top.firstRank
		l.waiting, l.open = l.waiting[:top.firstChild+1], l.open[:len(l.open)-1]
	}
	if lcp > l.open[len(l.open)-1].depth {
		l.open = append(l.open, openFork{lcp, int32(len(l.waiting) - 1), firstRank})
	}
}

// adopt hangs children from parent. It reads the text only if it must hash
// them, and leaves the keys of forks to the caller.
func (l *loader) adopt(parent ref, children []ref) {
	f := &l.forks[parent]
	l.depths.addMany(f.depth, int32(len(children)-1))
	if len(children) <= maxNarrow {
		for _, r := range children {
			l.hang(&f.children, parent, r, 0, f.children)
		}
		return
	}
	f.children = l.tables.alloc(len(children))
	for _, r := range children {
		link := l.chain(f, l.at(int32(^l.witness(r))+f.depth))
		l.hang(link, parent, r, 0, *link)
	}
}
