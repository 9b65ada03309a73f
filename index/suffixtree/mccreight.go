package suffixtree

import "slices"

// McCreight's algorithm inserts the suffixes from longest to shortest. The head
// of a suffix is its longest prefix that is already in the tree, and the rest
// is its tail. If one head is xα, the next starts with α. So the next insertion
// follows a suffix link, from the fork xβ to the fork β, rescans the rest of α
// by jumping whole edges, and compares symbols only from there on.

// unlinked is the suffix link of the newest fork, until the next insertion.
const unlinked ref = -1

// An insertion records how one suffix found its place.
type insertion struct {
	suffix   int32
	from, to ref   // the suffix link followed, or the root twice
	known    int32 // length of α
	head     ref
	split    bool // the head is a new fork
}

// build runs McCreight's algorithm, and calls watch, if not nil, after each
// suffix. The links are dropped at the end: an edit would leave them dangling,
// and walks between root and leaf in any case, to repair the counts.
func build(text []int32, watch func(*Tree, insertion, []ref)) *Tree {
	t := bare(text)
	t.forks = slices.Grow(t.forks, len(text))
	t.tables.cells = make([]ref, 0, len(text))
	links := make([]ref, 1, len(text)+1)
	head := root
	for p := range int32(len(text) + 1) {
		from := head
		if links[from] == unlinked {
			from = t.forks[from].parent
		}
		known := max(t.forks[head].depth-1, 0)
		reached := t.rescan(links[from], p, known)
		step := insertion{suffix: p, from: from, to: links[from], known: known, head: t.insert(reached, p, known)}
		if step.split = len(links) < len(t.forks); step.split {
			links = append(links, unlinked)
		}
		if t.forks[reached].depth < known {
			reached = step.head // α ended inside an edge, which has just been split there
		}
		links[head], head = reached, step.head
		if watch != nil {
			watch(t, step, links)
		}
	}
	t.countLeaves(links[:0])
	t.forks, t.tables.cells = fit(t.forks), fit(t.tables.cells)
	return t
}

// fit gives up the capacity of s beyond its usual room.
func fit[T any](s []T) []T {
	if size := len(s) + room(len(s)); cap(s) > size {
		return append(make([]T, 0, size), s...)
	}
	return s
}

// rescan descends from a fork along the suffix at p, whose first known symbols
// are in the tree. It returns the last fork that is no deeper than that.
func (t *Tree) rescan(at ref, p, known int32) ref {
	for t.forks[at].depth < known {
		t.work++
		below := t.child(at, t.at(p+t.forks[at].depth))
		if below.isLeaf() || t.forks[below].depth > known {
			break
		}
		at = below
	}
	return at
}

// insert scans on from where rescan ended, attaches the leaf of the suffix at
// p, and returns its head. It leaves the counts to the caller.
func (t *Tree) insert(at ref, p, known int32) ref {
	for {
		t.work++
		depth := t.forks[at].depth
		key := t.at(p + depth)
		below := t.child(at, key)
		if below == none {
			break
		}
		depth = t.scan(below, p, max(depth+1, known))
		if below.isLeaf() || depth < t.forks[below].depth {
			at = t.split(at, below, key, depth)
			break
		}
		at = below
	}
	depth := t.forks[at].depth
	t.addChild(at, t.leafAt[t.slot(p)], t.at(p+depth))
	t.depths.add(depth)
	return at
}

// scan compares the suffix at p with the edge into r, from depth on, and
// returns the depth at which they differ or the edge ends.
func (t *Tree) scan(r ref, p, depth int32) int32 {
	end := t.depth(r)
	if depth == end {
		return end
	}
	start, q := depth, t.position(t.anyLeaf(r))
	for depth < end && t.at(p+depth) == t.at(q+depth) {
		depth++
	}
	t.work += int(depth-start) / symbolsPerStep
	return depth
}

// split puts a new fork at depth on the edge from parent to child.
func (t *Tree) split(parent, child ref, key, depth int32) ref {
	anyLeaf := t.anyLeaf(child)
	r := t.newFork(fork{depth: depth, count: t.count(child), anyLeaf: anyLeaf})
	t.swapChild(parent, child, r, key)
	t.hang(&t.forks[r].children, r, child, t.at(t.position(anyLeaf)+depth), none)
	return r
}

// countLeaves sets every fork's count, children before parents.
func (t *Tree) countLeaves(queue []ref) {
	queue = append(queue, root)
	for i := 0; i < len(queue); i++ {
		leaves := int32(0)
		for r := range t.children(queue[i]) {
			if r.isLeaf() {
				leaves++
			} else {
				queue = append(queue, r)
			}
		}
		t.forks[queue[i]].count = leaves
	}
	for i := len(queue) - 1; i > 0; i-- {
		f := &t.forks[queue[i]]
		t.forks[f.parent].count += f.count
	}
}
