package suffixtree

// slot returns where position p of the text is kept.
func (t *Tree) slot(p int32) int32 {
	if p >= t.gap {
		return p + t.gapLen
	}
	return p
}

// at returns the symbol at position p, which is the marker if p is t.Len().
func (t *Tree) at(p int32) int32 { return t.symbols[t.slot(p)] }

// position returns where the suffix of a leaf starts.
func (t *Tree) position(r ref) int32 {
	slot := t.leaves[^r].slot
	if slot >= t.gap {
		return slot - t.gapLen
	}
	return slot
}

// spliced returns a copy of the text with [start, end) replaced.
func (t *Tree) spliced(start, end int, with []int32) []int32 {
	text := make([]int32, 0, t.Len()-(end-start)+len(with))
	for p := range int32(start) {
		text = append(text, t.at(p))
	}
	text = append(text, with...)
	for p := end; p < t.Len(); p++ {
		text = append(text, t.at(int32(p)))
	}
	return text
}

// splice replaces [start, end), whose leaves must be detached, and gives each
// new symbol a detached leaf.
func (t *Tree) splice(start, end int32, with []int32) {
	t.moveGap(end)
	for _, r := range t.leafAt[start:end] {
		t.dropLeaf(r)
	}
	t.gap, t.gapLen = start, t.gapLen+end-start
	if len(with) > int(t.gapLen) {
		t.widenGap(len(with) + room(t.Len()))
	}
	for _, s := range with {
		t.symbols[t.gap], t.leafAt[t.gap] = s, t.newLeaf(t.gap)
		t.gap++
		t.gapLen--
	}
}

// moveGap puts the gap before position p, in time proportional to the distance.
func (t *Tree) moveGap(p int32) {
	if p < t.gap {
		t.shift(p, t.gap, t.gapLen)
	} else {
		t.shift(t.gap+t.gapLen, p+t.gapLen, -t.gapLen)
	}
	t.gap = p
}

func (t *Tree) widenGap(size int) {
	more, end := size-int(t.gapLen), len(t.symbols)
	t.symbols = append(make([]int32, 0, end+more), t.symbols...)[:end+more]
	t.leafAt = append(make([]ref, 0, end+more), t.leafAt...)[:end+more]
	t.shift(t.gap+t.gapLen, int32(end), int32(more))
	t.gapLen = int32(size)
}

// minSharedShift is about half a millisecond of slots, which is worth waking a
// second core for. Tests lower it.
var minSharedShift int32 = 1 << 18

// shift moves the slots [from, to), and tells their leaves.
func (t *Tree) shift(from, to, by int32) {
	if to-from < minSharedShift {
		copy(t.symbols[from+by:], t.symbols[from:to])
		copy(t.leafAt[from+by:], t.leafAt[from:to])
		t.tellLeaves(from+by, to+by)
		return
	}
	both(func() { copy(t.symbols[from+by:], t.symbols[from:to]) }, func() { copy(t.leafAt[from+by:], t.leafAt[from:to]) })
	middle := from + (to-from)/2
	both(func() { t.tellLeaves(from+by, middle+by) }, func() { t.tellLeaves(middle+by, to+by) })
}

func (t *Tree) tellLeaves(from, to int32) {
	leaves := t.leaves
	for i, r := range t.leafAt[from:to] {
		leaves[^r].slot = from + int32(i)
	}
}
