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
}

func (r *revision) sides(h Hunk) (old, now []int32) {
	return r.old[h.Start:h.End], r.now[h.NewStart:h.NewEnd]
}

// compare adds the differences within h.
func (r *revision) compare(h Hunk, anchors []int) {
	head := Prefix(r.sides(h))
	h.Start, h.NewStart = h.Start+head, h.NewStart+head
	tail := Suffix(r.sides(h))
	h.End, h.NewEnd = h.End-tail, h.NewEnd-tail
	old, now := r.sides(h)
	if len(old) == 0 || len(now) == 0 {
		r.add(h)
		return
	}
	if max(len(old)-len(now), len(now)-len(old)) <= fewEdits {
		if fronts := search(old, now, fewEdits); fronts != nil {
			for _, found := range trace(fronts, len(old), len(now), 0) {
				r.add(Hunk{h.Start + found.Start, h.Start + found.End, h.NewStart + found.NewStart, h.NewStart + found.NewEnd})
			}
			return
		}
	}
	if len(anchors) == 0 {
		r.add(h)
		return
	}
	for {
		a, b, found := nextAnchor(old, now, anchors[0])
		if !found {
			r.compare(h, anchors[1:])
			return
		}
		r.compare(Hunk{h.Start, h.Start + a, h.NewStart, h.NewStart + b}, anchors[1:])
		equal := Prefix(old[a:], now[b:])
		h.Start, h.NewStart = h.Start+a+equal, h.NewStart+b+equal
		old, now = r.sides(h)
	}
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
