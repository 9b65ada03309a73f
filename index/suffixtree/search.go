package suffixtree

import (
	"cmp"
	"iter"
	"slices"
)

// match follows p from the root. It returns how many symbols matched, and the
// node at or just below that point.
func (t *Tree) match(p []int32) (at ref, length int) {
	for length < len(p) && p[length] != marker && !at.isLeaf() {
		below := t.child(at, p[length])
		if below == none {
			break
		}
		at = below
		q, end := t.position(t.anyLeaf(at)), min(int(t.depth(at)), len(p))
		for length++; length < end; length++ {
			if t.at(q+int32(length)) != p[length] {
				return at, length
			}
		}
	}
	return at, length
}

// LongestMatch returns the length of the longest prefix of p that occurs.
func (t *Tree) LongestMatch(p []int32) int {
	_, length := t.match(p)
	return length
}

// Count returns how often p occurs, overlaps included, in O(len(p)) time.
// The empty pattern occurs once before each symbol.
func (t *Tree) Count(p []int32) int {
	at, length := t.match(p)
	if length < len(p) {
		return 0
	}
	return min(int(t.count(at)), t.Len())
}

// Locate returns the starts of the occurrences of p in ascending order, or nil
// if there are none.
func (t *Tree) Locate(p []int32) []int {
	at, length := t.match(p)
	if length < len(p) || t.Len() == 0 {
		return nil
	}
	starts := make([]int, 0, t.count(at))
	for stack := []ref{at}; len(stack) > 0; {
		at, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if !at.isLeaf() {
			for r := range t.children(at) {
				stack = append(stack, r)
			}
		} else if start := int(t.position(at)); start < t.Len() {
			starts = append(starts, start)
		}
	}
	slices.Sort(starts)
	return starts
}

// Degree returns the number of different symbols that follow p, in O(len(p)) time.
func (t *Tree) Degree(p []int32) int {
	at, length := t.match(p)
	switch {
	case length < len(p):
		return 0
	case length < int(t.depth(at)):
		return 1
	case at.isLeaf():
		return 0
	case t.child(at, marker) != none:
		return t.width(at) - 1
	}
	return t.width(at)
}

// Followers yields each symbol that follows p, in ascending order, with the
// number of times that it does.
func (t *Tree) Followers(p []int32) iter.Seq2[int32, int] {
	return func(yield func(int32, int) bool) {
		at, length := t.match(p)
		switch {
		case length < len(p):
		case length < int(t.depth(at)):
			yield(t.at(t.position(t.anyLeaf(at))+int32(length)), int(t.count(at)))
		case !at.isLeaf():
			for _, e := range t.sortedEdges(at) {
				if e.key != marker && !yield(e.key, int(t.count(e.child))) {
					return
				}
			}
		}
	}
}

type edge struct {
	key   int32
	child ref
}

// sortedEdges returns the edges out of a fork by key, the marker's first.
func (t *Tree) sortedEdges(parent ref) []edge {
	edges := make([]edge, 0, t.width(parent))
	for r := range t.children(parent) {
		edges = append(edges, edge{t.key(r, t.forks[parent].depth), r})
	}
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(a.key, b.key) })
	return edges
}
