package diff

// fewEdits is how many edits Revision looks for exactly, before it looks for anchors.
const fewEdits = 96

// anchors are the lengths of the equal runs at which two versions are taken to be
// in step again. Long ones come first, since they seldom match by chance.
var anchors = []int{32, 6}

// Revision returns the differences between two versions of a text, in order, with equal symbols
// between any two. Unlike [Hunks] it tells edits apart however many there are, and takes linear
// time. In return the script is the shortest only where edits are few.
func Revision(old, now []int32) []Hunk {
	r := revision{old: old, now: now}
	r.compare(Hunk{End: len(old), NewEnd: len(now)}, anchors)
	return r.hunks
}

type revision struct {
	old, now []int32
	hunks    []Hunk
	fronts   fronts

	// What a Follower knows from the last comparison, and the steps that it is to know next time.
	runs           []run
	earlier, steps []anchorStep
	remember       bool
}

func (r *revision) sides(h Hunk) (old, now []int32) {
	return r.old[h.Start:h.End], r.now[h.NewStart:h.NewEnd]
}

// compare adds the differences within h.
func (r *revision) compare(h Hunk, anchors []int) {
	head := r.prefix(h)
	h.Start, h.NewStart = h.Start+head, h.NewStart+head
	tail := r.suffix(h)
	h.End, h.NewEnd = h.End-tail, h.NewEnd-tail
	old, now := r.sides(h)
	if len(old) == 0 || len(now) == 0 {
		r.add(h)
		return
	}
	if max(len(old)-len(now), len(now)-len(old)) <= fewEdits {
		prefix := func(x, y int) int { return r.prefix(Hunk{h.Start + x, h.End, h.NewStart + y, h.NewEnd}) }
		if r.fronts.search(old, now, fewEdits, prefix) {
			for _, found := range r.fronts.trace(len(old), len(now), 0) {
				r.add(found.Moved(h.Start, h.NewStart))
			}
			return
		}
	}
	if len(anchors) == 0 {
		r.add(h)
		return
	}
	for {
		step, found := r.toAnchor(h, anchors)
		if !found {
			r.compare(h, anchors[1:])
			return
		}
		h.Start, h.NewStart = step.End, step.NewEnd
		equal := r.prefix(h)
		h.Start, h.NewStart = h.Start+equal, h.NewStart+equal
	}
}

// toAnchor adds the differences from the start of h up to its first anchor, and returns that part of h.
func (r *revision) toAnchor(h Hunk, lengths []int) (part Hunk, found bool) {
	remember := r.remember && len(lengths) == len(anchors) // the steps within a step go with it
	if remember {
		if step, known := r.recall(h); known {
			for _, within := range step.hunks {
				r.add(within.Moved(h.Start, h.NewStart))
			}
			r.steps = append(r.steps, step)
			return step.Hunk, true
		}
	}
	old, now := r.sides(h)
	a, b, found := nextAnchor(old, now, lengths[0])
	if !found {
		return Hunk{}, false
	}
	step, first := anchorStep{Hunk: Hunk{h.Start, h.Start + a, h.NewStart, h.NewStart + b}}, len(r.hunks)
	r.compare(step.Hunk, lengths[1:])
	if remember && step.fits(h) {
		for _, within := range r.hunks[first:] {
			step.hunks = append(step.hunks, within.Moved(-h.Start, -h.NewStart))
		}
		r.steps = append(r.steps, step)
	}
	return step.Hunk, true
}

func (r *revision) add(h Hunk) {
	if h.Start < h.End || h.NewStart < h.NewEnd {
		r.hunks = append(r.hunks, h)
	}
}

// nextAnchor returns the nearest starts of an equal run of length symbols. It reads both
// sequences only as far as it must, so the anchors of a whole text cost one pass.
func nextAnchor(a, b []int32, length int) (inA, inB int, found bool) {
	if len(a) < length || len(b) < length {
		return 0, 0, false
	}
	sides := [2][]int32{a, b}
	hashes := [2]Window{NewWindow(length), NewWindow(length)}
	first := [2]map[uint64]int{{}, {}} // where each hash first starts
	for end := range max(len(a), len(b)) {
		for side, symbols := range sides {
			if end >= len(symbols) {
				continue
			}
			hash, start := hashes[side].Slide(symbols, end), end+1-length
			if start < 0 {
				continue
			}
			if at, met := first[1-side][hash]; met && Prefix(symbols[start:end+1], sides[1-side][at:]) == length {
				if side == 0 {
					return start, at, true
				}
				return at, start, true
			}
			if _, met := first[side][hash]; !met && end < len(sides[1-side]) {
				first[side][hash] = start
			}
		}
	}
	return 0, 0, false
}
