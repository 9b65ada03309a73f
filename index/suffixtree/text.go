package suffixtree

// slot returns where position p of the text is kept.
func (t *Tree) slot(p int32) int32 { return t.layout.Slot(p) }

// at returns the symbol at position p, which is the marker if p is t.Len().
func (t *Tree) at(p int32) int32 { return t.symbols[t.slot(p)] }

// position returns where the suffix of a leaf starts.
func (t *Tree) position(r ref) int32 { return t.layout.Position(t.leaves[^r].slot) }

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
	for p := start; p < end; p++ {
		t.dropLeaf(t.leafAt[t.slot(p)])
	}
	by := int32(len(with)) - (end - start)
	if more := int(t.length+1+by) - len(t.symbols); more > 0 {
		t.symbols, t.leafAt = extend(t.symbols, more), extend(t.leafAt, more)
		t.layout.Grow(len(t.symbols))
	}
	t.layout.Shift(end, t.length+1, by, t.move)
	t.length += by
	for i, s := range with {
		slot := t.slot(start + int32(i))
		t.symbols[slot], t.leafAt[slot] = s, t.newLeaf(slot)
	}
}

// move copies n slots, and tells their leaves.
func (t *Tree) move(to, from, n int32) {
	copy(t.symbols[to:to+n], t.symbols[from:])
	copy(t.leafAt[to:to+n], t.leafAt[from:])
	leaves := t.leaves
	for i, r := range t.leafAt[to : to+n] {
		leaves[^r].slot = to + int32(i)
	}
}
