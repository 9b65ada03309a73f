package suffixtree

import "slices"

// histogram counts each fork's depth once for every child but one. These are
// the values of the LCP array: a suffix adds a new factor of length k unless it
// shares k symbols with its neighbour. Depth 0 is never asked for, or counted.
type histogram struct {
	counts []int32 // by depth; the last is not zero
	blocks []int32 // sums of blockSize counts each
	sum    int64
}

const blockSize = 1 << 10

func (h *histogram) add(depth int32) { h.addMany(depth, 1) }

func (h *histogram) addMany(depth, n int32) {
	if depth == 0 {
		return
	}
	if missing := int(depth) + 1 - len(h.counts); missing > 0 {
		h.counts = extend(h.counts, missing)
		h.blocks = extend(h.blocks, max(int(depth)/blockSize+1-len(h.blocks), 0))
	}
	h.counts[depth] += n
	h.blocks[depth/blockSize] += n
	h.sum += int64(depth) * int64(n)
}

func (h *histogram) remove(depth int32) {
	h.addMany(depth, -1)
	for len(h.counts) > 0 && h.counts[len(h.counts)-1] == 0 {
		h.counts = h.counts[:len(h.counts)-1]
	}
}

func (h *histogram) merge(other histogram) {
	for depth, n := range slices.Backward(other.counts) {
		h.addMany(int32(depth), n)
	}
}

func (h *histogram) deepest() int { return max(len(h.counts)-1, 0) }

func (h *histogram) atLeast(depth int) int {
	if depth >= len(h.counts) {
		return 0
	}
	n, block := 0, depth/blockSize+1
	for _, c := range h.counts[depth:min(block*blockSize, len(h.counts))] {
		n += int(c)
	}
	for _, c := range h.blocks[block:] {
		n += int(c)
	}
	return n
}

func (h *histogram) complexity(length, maxK int) []int {
	c := make([]int, min(max(maxK, 0), length)+1)
	c[0] = 1
	repeated := h.atLeast(1)
	for k := 1; k < len(c); k++ {
		c[k] = length - k + 1 - repeated
		if k < len(h.counts) {
			repeated -= int(h.counts[k])
		}
	}
	return c
}

func (h *histogram) factors(length int) int64 {
	n := int64(length)
	return n*(n+1)/2 - h.sum + 1
}

// ComplexityAt returns C(k), the number of different factors of length k.
// C(0) is 1. It takes about a microsecond, whatever k is.
func (t *Tree) ComplexityAt(k int) int {
	switch {
	case k < 0 || k > t.Len():
		return 0
	case k == 0:
		return 1
	}
	return t.Len() - k + 1 - t.depths.atLeast(k)
}

// Complexity returns C(0) to C(maxK), with maxK cut to the range 0 to t.Len().
func (t *Tree) Complexity(maxK int) []int { return t.depths.complexity(t.Len(), maxK) }

// Factors returns F, the number of different factors, the empty one included.
// It takes constant time.
func (t *Tree) Factors() int64 { return t.depths.factors(t.Len()) }

// Nodes returns the size of the tree as it is drawn without an end marker: the
// root, and each other factor that is a suffix or has a degree of two or more.
// It takes time in proportion to the longest repeated suffix.
func (t *Tree) Nodes() int {
	repeated, _ := t.repeatedSuffixes()
	return len(t.forks) - t.freeForks + t.Len() + 1 - repeated
}

// Branching returns the number of factors that have a degree of two or more,
// the empty one included. It costs as much as [Tree.Nodes].
func (t *Tree) Branching() int {
	_, unbranched := t.repeatedSuffixes()
	return len(t.forks) - t.freeForks - unbranched
}

// repeatedSuffixes counts the forks that the marker follows, and those of them
// that are forks only for that reason.
func (t *Tree) repeatedSuffixes() (all, unbranched int) {
	n := int32(t.Len())
	for p := n; p >= 0 && t.forks[t.head(p)].depth == n-p; p-- {
		all++
		if t.width(t.head(p)) <= 2 {
			unbranched++
		}
	}
	return all, unbranched
}
