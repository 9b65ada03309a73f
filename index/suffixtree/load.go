package suffixtree

import (
	"math/bits"
	"runtime"
	"slices"
	"sync"

	"github.com/refrain-lsp/refrain/index/suffixarray"
)

// minLoad is the length from which load is faster than build, whose every step
// waits for the cache miss of the one before.
const minLoad = 1 << 14

// yieldEvery is about a millisecond of ranks. A load may fill both of two
// cores, and a keystroke should not have to wait for the scheduler's 10 ms.
const yieldEvery = 1 << 13

// load makes the same tree as build, from the suffix array of text.
//
// The array lists the leaves from left to right, and the LCP of two neighbours
// is the depth of their lowest common fork. So one pass, with a stack of the
// forks on the path to the latest leaf, meets each fork after its children.
//
// Subtrees of the root share nothing, so two halves are made at once. Much of
// the time goes to page faults, which two cores take twice as fast.
func load(text []int32) *Tree {
	var t *Tree
	var array *suffixarray.Array
	var left, right part
	both(func() { t = bare(text) }, func() {
		array = suffixarray.New(withoutSeparator(text))
		left, right = halves(array)
	})
	both(left.plan, right.plan)
	forks, cells := 1+left.forks+right.forks, left.cells+right.cells+tableSize(1+left.subtrees+right.subtrees)
	t.forks = append(make([]fork, 0, forks+room(forks)), t.forks...)
	t.tables.cells = make([]ref, 0, cells+room(cells))

	// Each loader appends to its own stretch of the same arrays.
	first, second := loader{Tree: *t}, loader{Tree: *t}
	second.forks, second.tables.cells = t.forks[:1+left.forks], t.tables.cells[:left.cells]
	both(func() { first.fill(left) }, func() { second.fill(right) })

	second.depths.merge(first.depths)
	second.forks[root].count = int32(len(text) + 1)
	second.adopt(root, slices.Concat(first.waiting, second.waiting, []ref{^ref(len(text))}))
	*t = second.Tree
	both(func() { t.setKeys(t.forks[1:1+left.forks], text) }, func() { t.setKeys(t.forks[1+left.forks:], text) })
	return t
}

func both(f, g func()) {
	var wg sync.WaitGroup
	wg.Go(f)
	g()
	wg.Wait()
}

// setKeys has a loop of its own, in which the cache misses overlap.
func (t *Tree) setKeys(forks []fork, text []int32) {
	for i := range forks {
		f := &forks[i]
		f.key = text[int32(^f.anyLeaf)+t.forks[f.parent].depth]
	}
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

// A part is the ranks [from, to) of some whole subtrees of the root.
type part struct {
	array    *suffixarray.Array
	from, to int

	subtrees     int32
	forks, cells int
}

// halves parts the array at the new first symbol that is nearest its middle.
func halves(array *suffixarray.Array) (left, right part) {
	n := array.Len()
	below, above := n/2, n/2
	for below > 0 && array.LCP(below) > 0 && array.LCP(above) > 0 {
		below, above = below-1, min(above+1, n-1)
	}
	middle := below
	if n > 0 && array.LCP(above) == 0 {
		middle = above
	}
	return part{array: array, to: middle}, part{array: array, from: middle, to: n}
}

func (p *part) lcpAfter(rank int) int32 {
	if rank+1 == p.to {
		return 0
	}
	return int32(p.array.LCP(rank + 1))
}

// plan counts what the part needs, so that the arrays are allocated once and
// the peak of memory stays near the size of the tree.
func (p *part) plan() {
	type node struct{ depth, width int32 }
	open := []node{{}}
	forks, cells := 0, 0
	for rank := p.from; rank < p.to; rank++ {
		lcp := p.lcpAfter(rank)
		for ; lcp < open[len(open)-1].depth; open = open[:len(open)-1] {
			forks++
			cells += tableSize(open[len(open)-1].width + 1)
		}
		if lcp > open[len(open)-1].depth {
			open = append(open, node{depth: lcp})
		}
		open[len(open)-1].width++
	}
	p.subtrees, p.forks, p.cells = open[0].width, forks, cells
}

func tableSize(width int32) int {
	if width <= maxNarrow {
		return 0
	}
	return cellChains + 1<<bits.Len32(uint32(width-1))
}

type loader struct {
	Tree
	open    []openFork
	waiting []ref // the children of the open forks, end to end
}

type openFork struct {
	depth      int32
	firstChild int32 // index in waiting
	firstRank  int32
}

// fill makes the subtrees of a part, and leaves them waiting for the root.
func (l *loader) fill(p part) {
	l.open = []openFork{{}}
	for rank := p.from; rank < p.to; rank++ {
		l.add(^ref(p.array.Suffix(rank)), int32(rank), p.lcpAfter(rank))
		if rank%yieldEvery == 0 {
			runtime.Gosched()
		}
	}
}

// add takes the leaf of a rank, which shares lcp symbols with the next leaf.
func (l *loader) add(r ref, rank, lcp int32) {
	l.waiting = append(l.waiting, r)
	firstRank := rank
	for top := l.open[len(l.open)-1]; lcp < top.depth; top = l.open[len(l.open)-1] {
		children := l.waiting[top.firstChild:]
		parent := ref(len(l.forks))
		l.forks = append(l.forks, fork{depth: top.depth, count: rank - top.firstRank + 1, anyLeaf: r})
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
		link := l.chain(f, l.at(int32(^l.anyLeaf(r))+f.depth))
		l.hang(link, parent, r, 0, *link)
	}
}
