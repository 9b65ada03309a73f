package suffixtree

// LongestRepeat returns the first occurrence of the longest factor that occurs
// twice or more, and its count. Occurrences may overlap. Of several such
// factors it takes the leftmost; with none it returns zeros. It takes linear time.
func (t *Tree) LongestRepeat() (start, length, count int) {
	length = t.depths.deepest()
	if length == 0 {
		return 0, 0, 0
	}
	start = t.Len()
	for i := range t.forks {
		if int(t.forks[i].depth) != length {
			continue
		}
		for r := range t.children(ref(i)) { // the deepest forks have only leaves
			if p := int(t.position(r)); p < start {
				start, count = p, int(t.forks[i].count)
			}
		}
	}
	return start, length, count
}

// A Repeat is a factor that occurs Count times, first at Start.
type Repeat struct {
	Start, Length, Count int
}

// MaximalRepeats returns the repeats of at least minLength symbols that would
// lose an occurrence if extended to either side. They are ordered by start,
// and then longest first. It takes linear time.
func (t *Tree) MaximalRepeats(minLength int) []Repeat {
	// A fork cannot be extended to the right. Each suffix tells the forks above
	// it which symbol precedes it, until one learns nothing new. A fork learns
	// twice at most: one symbol, and then that there are several.
	type context struct {
		first   int32 // 1 + its first occurrence, or 0 before that is met
		several bool
	}
	contexts := make([]context, len(t.forks))
	var met []ref
	for p := range int32(t.Len()) {
		for r := t.head(p); int(t.forks[r].depth) >= max(minLength, 1); r = t.forks[r].parent {
			c := &contexts[r]
			if c.first == 0 {
				c.first, c.several = p+1, p == 0
				met = append(met, r)
				continue
			}
			if c.several || t.at(c.first-2) == t.at(p-1) {
				break
			}
			c.several = true
		}
	}
	var repeats []Repeat
	for _, r := range met {
		if c, f := contexts[r], t.forks[r]; c.several {
			repeats = append(repeats, Repeat{int(c.first - 1), int(f.depth), int(f.count)})
		}
	}
	return repeats
}
