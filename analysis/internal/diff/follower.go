package diff

import (
	"slices"
	"sort"
)

// A Follower compares one sequence with the versions of another that is being edited. Its hunks are those of
// [Revision], step for step. It only remembers enough not to read again what lies away from the edits.
// The zero Follower knows nothing yet.
type Follower struct {
	length int     // of the version that was last compared
	same   Margins // of that and the present one
	runs   []run
	steps  []anchorStep
	// These are kept for their memory.
	spareRuns  []run
	spareSteps []anchorStep
	hunks      []Hunk
	fronts     fronts
}

// A run says that old[start:end] equals what lies offset further on in the other sequence.
type run struct{ start, end, offset int }

// An anchorStep is the way from a difference to the next anchor.
type anchorStep struct {
	Hunk         // up to the anchor
	hunks []Hunk // within that, counted from its start
}

// reach returns how many symbols of each sequence decided the step.
func (s anchorStep) reach() int { return max(s.End-s.Start, s.NewEnd-s.NewStart) + anchors[0] }

// Edited tells of an edit, which left the margins as they were.
func (f *Follower) Edited(m Margins) {
	f.same = Margins{min(f.same.Head, m.Head), min(f.same.Tail, m.Tail)}
}

// Revision is the function of that name. old must be the same each time, and Edited must have been
// told of every edit to now. The result is the caller's until the next call.
func (f *Follower) Revision(old, now []int32) []Hunk {
	f.moveOn(len(now))
	r := revision{old: old, now: now, hunks: f.hunks[:0], fronts: f.fronts, runs: f.runs, earlier: f.steps}
	r.steps, r.remember = f.spareSteps[:0], true
	r.compare(Hunk{End: len(old), NewEnd: len(now)}, anchors)
	f.hunks, f.fronts = r.hunks, r.fronts
	f.steps, f.spareSteps = r.steps, f.steps

	f.runs = f.runs[:0]
	var last Hunk
	for _, h := range r.hunks {
		f.runs, last = append(f.runs, run{last.End, h.Start, last.NewEnd - last.End}), h
	}
	f.runs = append(f.runs, run{last.End, len(old), last.NewEnd - last.End})
	f.length, f.same = len(now), Margins{len(now), len(now)}
	return r.hunks
}

// moveOn keeps what holds for the present version, which has so many symbols.
func (f *Follower) moveOn(length int) {
	// The edits have replaced [head, tail) of the last version.
	shift, head := length-f.length, min(f.same.Head, f.length, length)
	tail := f.length - min(f.same.Tail, min(f.length, length)-head)
	runs := f.spareRuns[:0]
	for _, r := range f.runs {
		if end := min(r.end, head-r.offset); end > r.start {
			runs = append(runs, run{r.start, end, r.offset})
		}
		if start := max(r.start, tail-r.offset); start < r.end {
			runs = append(runs, run{start, r.end, r.offset + shift})
		}
	}
	f.runs, f.spareRuns = runs, f.runs
	f.steps = slices.DeleteFunc(f.steps, func(s anchorStep) bool { return s.NewStart < tail && s.NewStart+s.reach() > head })
	for i := range f.steps {
		if s := &f.steps[i]; s.NewStart >= tail {
			s.Hunk = s.Moved(0, shift)
		}
	}
}

// runAt returns the known run in which old[x] stands against now[y].
func (r *revision) runAt(x, y int) (run, bool) {
	i := sort.Search(len(r.runs), func(i int) bool { return r.runs[i].end > x })
	if i == len(r.runs) || r.runs[i].start > x || r.runs[i].offset != y-x {
		return run{}, false
	}
	return r.runs[i], true
}

// stretch is how many symbols are compared before a known run is looked for. Most matches are by chance, and shorter.
const stretch = 4 * block

// prefix is Prefix of the sides of h. It leaps over the known runs.
func (r *revision) prefix(h Hunk) (n int) {
	old, now := r.sides(h)
	if len(r.runs) == 0 {
		return Prefix(old, now)
	}
	for limit := min(len(old), len(now)); n < limit; {
		equal := Prefix(old[n:min(n+stretch, limit)], now[n:])
		if n += equal; equal < stretch {
			break
		}
		if known, ok := r.runAt(h.Start+n, h.NewStart+n); ok {
			n = min(known.end-h.Start, limit)
		}
	}
	return n
}

// suffix is the like for Suffix.
func (r *revision) suffix(h Hunk) (n int) {
	old, now := r.sides(h)
	for limit := min(len(old), len(now)); n < limit; {
		equal := Suffix(old[len(old)-min(n+stretch, limit):len(old)-n], now[:len(now)-n])
		if n += equal; equal < stretch {
			break
		}
		if known, ok := r.runAt(h.End-n-1, h.NewEnd-n-1); ok {
			n = min(h.End-known.start, limit)
		}
	}
	return n
}

// recall returns the step that the last comparison took from the start of h, if that still holds.
func (r *revision) recall(h Hunk) (anchorStep, bool) {
	for len(r.earlier) > 0 && r.earlier[0].Start < h.Start {
		r.earlier = r.earlier[1:]
	}
	if len(r.earlier) == 0 {
		return anchorStep{}, false
	}
	s := r.earlier[0]
	return s, s.Start == h.Start && s.NewStart == h.NewStart && s.fits(h)
}

// fits reports whether the ends of h lie too far off to have any say in the step.
func (s anchorStep) fits(h Hunk) bool { return s.reach() <= min(h.End-h.Start, h.NewEnd-h.NewStart) }
