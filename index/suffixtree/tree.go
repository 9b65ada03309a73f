// Package suffixtree is a compact suffix tree over integer symbols that is
// edited in place.
//
// A factor is a substring. The tree counts and locates factors, lists what
// follows them, and knows how many different ones there are of each length.
// Symbols are never negative, and may be sparse. Positions start at 0.
//
// Queries change nothing, so any number of goroutines may read a tree that
// none is editing.
package suffixtree

import (
	"fmt"

	"github.com/refrain-lsp/refrain/internal/tiered"
)

// The layout is flat arrays without pointers, which the collector never scans.
//
// The text ends in a unique marker, so each suffix has a leaf. The marker is
// left out of every length, count and degree that the package reports.
//
// No edge stores positions, since an edit would shift them all. A node knows
// one leaf below it, and a leaf knows where its suffix is in the text. If that
// is p, the edge into the node is labelled (p + parent's depth, p + depth).
//
// A symbol costs 20 bytes, and a fork 28. Prose has about 0.6 forks a letter.

const (
	marker = -1

	// maxLen keeps the ids of forks and the offsets of tables below tableBase.
	maxLen = 1 << 27
)

// A ref names a node: forks[r] if r >= 0, else leaves[^r].
type ref int32

const (
	root ref = 0
	none ref = 0 // ends a list of children, which the root is never in
)

func (r ref) isLeaf() bool { return r < 0 }

type leaf struct {
	parent ref
	next   ref   // sibling, or next free leaf
	slot   int32 // where its suffix starts in Tree.symbols
}

// A fork is the root, or a node with two children or more.
type fork struct {
	parent   ref
	next     ref   // sibling, or next free fork
	key      int32 // first symbol of the edge into it
	children ref   // see children.go
	depth    int32 // length of its factor; 0 in a free fork
	count    int32 // leaves below it
	anyLeaf  ref   // one of those leaves
}

// A Tree is the suffix tree of a text. Use [New] to make one.
type Tree struct {
	// The text and its marker lie in the slots that layout gives them. Both arrays have the same slots.
	symbols []int32
	leafAt  []ref
	layout  tiered.Layout
	length  int32

	leaves             []leaf
	forks              []fork
	freeLeaf, freeFork ref
	freeForks          int

	tables tables
	depths histogram

	work int // steps taken by the current edit
}

// New returns the tree of a copy of text, in linear time.
// It panics if a symbol is negative, or if there are more than 2²⁷ of them.
func New(text []int32) *Tree {
	checkText(text, len(text))
	if len(text) >= minLoad {
		return load(text)
	}
	return build(text, nil)
}

// Len returns the number of symbols in the text.
func (t *Tree) Len() int { return int(t.length) }

func checkText(added []int32, total int) {
	if total > maxLen {
		panic(fmt.Sprintf("suffixtree: %d symbols are over the limit of %d", total, maxLen))
	}
	for _, s := range added {
		if s < 0 {
			panic(fmt.Sprintf("suffixtree: negative symbol %d", s))
		}
	}
}

// bare returns a tree with its text and a root. Leaf ^p stands for the suffix
// at p, and is not yet attached.
func bare(text []int32) *Tree {
	n := len(text)
	capacity := n + 1 + room(n)
	t := &Tree{
		symbols: make([]int32, n+1, capacity),
		leafAt:  make([]ref, n+1, capacity),
		length:  int32(n),
		leaves:  make([]leaf, n+1, capacity),
		forks:   make([]fork, 1),
	}
	t.layout.Grow(n + 1)
	// One copy into new pages could not be preempted, and a collection that
	// waited for it would stop every goroutine.
	for p, symbol := range text {
		t.symbols[p], t.leafAt[p] = symbol, ^ref(p)
		t.leaves[p].slot = int32(p)
	}
	t.symbols[n], t.leafAt[n], t.leaves[n].slot = marker, ^ref(n), int32(n)
	t.forks[root].anyLeaf = ^ref(n) // the marker's leaf outlives every edit
	return t
}

// room is the extra capacity of an array of n items. Doubling, as append does,
// would let one keystroke double the size of a tree.
func room(n int) int { return n/32 + 16 }

// extend adds n zero items to s.
func extend[T any](s []T, n int) []T {
	size := len(s) + n
	if size > cap(s) {
		s = append(make([]T, 0, size+room(size)), s...)
	}
	return s[:size]
}

func (t *Tree) newLeaf(slot int32) ref {
	r := t.freeLeaf
	if r == none {
		r = ^ref(len(t.leaves))
		t.leaves = extend(t.leaves, 1)
	} else {
		t.freeLeaf = t.leaves[^r].next
	}
	t.leaves[^r] = leaf{slot: slot}
	return r
}

func (t *Tree) dropLeaf(r ref) {
	t.leaves[^r] = leaf{next: t.freeLeaf}
	t.freeLeaf = r
}

func (t *Tree) newFork(f fork) ref {
	r := t.freeFork
	if r == none {
		r = ref(len(t.forks))
		t.forks = extend(t.forks, 1)
	} else {
		t.freeFork = t.forks[r].next
		t.freeForks--
	}
	t.forks[r] = f
	return r
}

func (t *Tree) dropFork(r ref) {
	t.forks[r] = fork{next: t.freeFork}
	t.freeFork = r
	t.freeForks++
}

// next returns the field that names the sibling after r.
func (t *Tree) next(r ref) *ref {
	if r.isLeaf() {
		return &t.leaves[^r].next
	}
	return &t.forks[r].next
}

// anyLeaf returns a leaf at or below r.
func (t *Tree) anyLeaf(r ref) ref {
	if r.isLeaf() {
		return r
	}
	return t.forks[r].anyLeaf
}

// count returns the number of leaves at or below r.
func (t *Tree) count(r ref) int32 {
	if r.isLeaf() {
		return 1
	}
	return t.forks[r].count
}

// depth returns the length of the factor that r spells, without the marker.
func (t *Tree) depth(r ref) int32 {
	if r.isLeaf() {
		return int32(t.Len()) - t.position(r)
	}
	return t.forks[r].depth
}

// key returns the first symbol of the edge into r, whose parent is at depth.
func (t *Tree) key(r ref, depth int32) int32 {
	if r.isLeaf() {
		return t.at(t.position(r) + depth)
	}
	return t.forks[r].key
}

// head returns the fork that the suffix at p hangs from: its longest prefix
// that also occurs elsewhere.
func (t *Tree) head(p int32) ref { return t.leaves[^t.leafAt[t.slot(p)]].parent }
