package suffixtree

import "fmt"

// Work is counted in steps, each about one visit to a node. A rebuild costs
// about one step a symbol.
const (
	symbolsPerStep = 16      // comparing symbols reads memory in order
	minSuffixSteps = 8       // a low guess at the cost of one suffix, to give up before starting
	quickSteps     = 1 << 16 // a few milliseconds
)

// minShrink is the number of unused slots that are never worth a rebuild.
const minShrink = 1 << 14

// Replace substitutes with for text[start:end] and repairs the tree in place.
// It costs time in proportion to the edit and to the repeats that span it, and if
// it changes the length, to about the square root of that. When it would be more
// than linear in the text, it rebuilds the tree instead.
// It panics if the range is not in the text, or if [New] would on the result.
func (t *Tree) Replace(start, end int, with []int32) {
	t.replace(start, end, with, max(quickSteps, t.Len()))
}

// TryReplace is like [Tree.Replace], but gives up after a few milliseconds of
// work, as on a large paste or an edit inside a long repeat.
// If it returns false, the tree is broken and must be discarded.
func (t *Tree) TryReplace(start, end int, with []int32) bool {
	first, ok := t.detachRun(start, end, with, quickSteps)
	return ok && t.attachRun(first, start, end, with, quickSteps)
}

func (t *Tree) replace(start, end int, with []int32, budget int) {
	first, ok := t.detachRun(start, end, with, budget)
	if !ok {
		*t = *New(t.spliced(start, end, with))
	} else if !t.attachRun(first, start, end, with, budget) {
		*t = *New(t.spliced(0, 0, nil))
	}
}

// detachRun removes the suffixes that an edit disturbs, and returns the first.
// It leaves the text alone, and returns false if a rebuild is the better way.
//
// A suffix before the edit keeps its place if its head, and the symbol after
// that, lie before the edit. The end of the head never moves left from one
// suffix to the next, so the others are one run, which goes on through the edit.
func (t *Tree) detachRun(start, end int, with []int32, budget int) (first int32, ok bool) {
	if start < 0 || start > end || end > t.Len() {
		panic(fmt.Sprintf("suffixtree: range [%d:%d] is not in a text of %d symbols", start, end, t.Len()))
	}
	length := t.Len() - (end - start) + len(with)
	checkText(with, length)
	if len(t.symbols) > 2*length+minShrink {
		return 0, false
	}
	t.work = 0
	for first = int32(start); ; first-- {
		if suffixes := end - start + len(with) + 2*(start-int(first)); suffixes > budget/minSuffixSteps {
			return 0, false
		}
		if first == 0 || first-1+t.forks[t.head(first-1)].depth < int32(start) {
			break
		}
	}
	for p := first; p < int32(end); p++ {
		if t.detach(p); t.work > budget {
			return 0, false
		}
	}
	return first, true
}

// attachRun changes the text and inserts the suffixes from first to the end of
// the new symbols. If it runs out of budget, only the text is right.
func (t *Tree) attachRun(first int32, start, end int, with []int32, budget int) bool {
	t.splice(int32(start), int32(end), with)
	known := int32(0)
	for p := first; p < int32(start+len(with)); p++ {
		head := t.insert(t.rescan(root, p, known), p, known)
		known = max(t.forks[head].depth-1, 0)
		for r := head; r != root; r = t.forks[r].parent {
			t.forks[r].count++
		}
		t.forks[root].count++
		if t.work > budget {
			return false
		}
	}
	return true
}

// detach removes the leaf of the suffix at p, and its head if that is left
// with one child.
func (t *Tree) detach(p int32) {
	gone := t.leafAt[t.slot(p)]
	at := t.leaves[^gone].parent
	f := &t.forks[at]
	t.removeChild(at, gone, t.at(p+f.depth))
	t.depths.remove(f.depth)

	var sibling ref
	for sibling = range t.children(at) {
		break
	}
	if at != root && f.children == sibling && *t.next(sibling) == none {
		parent := f.parent
		t.swapChild(parent, at, sibling, f.key)
		t.dropFork(at)
		at = parent
	}
	survivor := t.anyLeaf(sibling)
	for ; at != root; at = f.parent {
		t.work++
		f = &t.forks[at]
		f.count--
		if f.anyLeaf == gone {
			f.anyLeaf = survivor
		}
	}
	t.forks[root].count--
}
