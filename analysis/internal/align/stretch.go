package align

import (
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Match is two stretches, a[StartA:EndA] and b[StartB:EndB], of which one is
// a drifted copy of the other.
type Match struct {
	StartA, EndA, StartB, EndB int
	Likeness
}

// Likeness describes a Match wherever in their texts its stretches lie.
type Likeness struct {
	// Matched and Unmatched are weights; Unmatched counts both sides.
	Matched, Unmatched int
	// Gaps counts the differences. First holds the first that are unlike each other, from
	// the stretch in a to the one in b, as offsets within the stretches.
	Gaps  int
	First [2]diff.Hunk
	// Times says how often each of First occurs: 0 for a slot that is not used.
	Times [2]int32
}

// Percent returns the share of the words that match, rounded but never 100.
func (l Likeness) Percent() int {
	all := 2*l.Matched + l.Unmatched
	return min(99, (200*l.Matched+all/2)/all)
}

// Begin reads leftwards from the run that starts at a.At and b.At, which must not extend to the left.
// If same, both lie in one text and a comes first. It reports whether to call Grow.
//
// That is not so if a seed lies within reach to the left: growing that one
// covers this one too, so a long copy is aligned once, not once for each run.
func (al *Aligner) Begin(a, b *Side, same bool) bool {
	if !sharesSeed(a, b) {
		return false
	}
	floor := 0
	if same {
		floor = min(b.At, a.At+Seed/Word)
	}
	gap, metSeed := al.walkLeft(a, b, floor)
	al.gap = gap
	return !metSeed
}

// Grow returns the drifted copies around and after the run that Begin was last given.
//
// An exact run of weight passage or more is a finding by itself, so a word or
// two that match near it by chance do not turn it into a drifted copy.
func (al *Aligner) Grow(a, b *Side, same bool, passage int) []Match {
	gap := al.gap
	endA, endB := al.bounds(a, b, gap, same)
	al.walkRight(a, b, gap, endA, endB)
	total, longest := 0, 0
	for _, r := range al.runs {
		total, longest = total+r.weight, max(longest, r.weight)
	}
	if len(al.runs) < 2 || total < MinMatched {
		return nil
	}
	starts, ends := al.firmEdges(a, b)
	mayStart, mayEnd := al.entryEdges(a, b)
	for i := range al.runs {
		starts[i] = starts[i] && mayStart[i]
		ends[i] = ends[i] && mayEnd[i]
	}
	matches := al.pick(a, b, starts, ends)
	if len(matches) == 0 && longest < passage {
		matches = al.pick(a, b, mayStart, mayEnd)
	}
	return slices.DeleteFunc(matches, func(m Match) bool {
		// In periodic text a run can lie off the diagonal on which two stretches are equal.
		return same && m.EndA > m.StartB || slices.Equal(a.Symbols[m.StartA:m.EndA], b.Symbols[m.StartB:m.EndB]) ||
			tabular(a.Flags[m.StartA:m.EndA]) && tabular(b.Flags[m.StartB:m.EndB]) || al.transcribes(a, b, m)
	})
}

// tabular reports whether a stretch is mostly cells of a word or two, or names
// in inline code. Tables of one shape are alike without being copies.
func tabular(flags []token.Flag) bool {
	const leastCells = 6
	blocks, spaced, literal := 0, 0, 0
	for _, f := range flags {
		if f&token.BlockStart != 0 {
			blocks++
		} else if f&token.Joined != 0 {
			spaced++
		}
		if f&token.Literal != 0 {
			literal++
		}
	}
	// The parts of a name such as MAX_FILE_SIZE make a cell no longer to a reader.
	return 5*blocks > 2*len(flags) || blocks >= leastCells && 5*blocks > 2*(blocks+spaced) || 3*literal > 2*len(flags)
}

// transcribes reports whether the stretches are one text in two scripts, as in
// simplified and traditional Chinese: in many spots, characters are swapped one for one.
func (al *Aligner) transcribes(a, b *Side, m Match) bool {
	const leastSwaps = 5
	swaps := 0
	for i := 1; i < len(al.runs) && m.Gaps >= leastSwaps; i++ {
		before, r := al.runs[i-1], al.runs[i]
		if before.a < m.StartA || r.a >= m.EndA {
			continue
		}
		gapA, gapB := a.Symbols[before.a+before.length:r.a], b.Symbols[before.b+before.length:r.b]
		if len(gapA) == len(gapB) && Weight(gapA)+Weight(gapB) == len(gapA)*Word {
			swaps++
		}
	}
	return swaps >= leastSwaps && 4*swaps >= 3*m.Gaps
}

// bounds says where the walk to the right must stop, given the runs found to the left.
func (al *Aligner) bounds(a, b *Side, gap int, same bool) (endA, endB int) {
	endA, endB = a.End, b.End
	if !same && a.Period == 0 && b.Period == 0 {
		return endA, endB
	}
	first := al.firstFirm(a, b, gap)
	if a.Period > 0 {
		endA = min(endA, first.a+a.Period)
	}
	if b.Period > 0 {
		endB = min(endB, first.b+b.Period)
	}
	if same {
		endA = min(endA, first.b)
	}
	return endA, endB
}

// firstFirm returns the run at which a stretch would start, after the walk to the left.
func (al *Aligner) firstFirm(a, b *Side, gap int) run {
	al.runs = append(al.runs, run{a.At, b.At, 0, Seed, gap})
	starts, _ := al.firmEdges(a, b)
	first := al.runs[slices.Index(starts, true)]
	al.runs = al.runs[:len(al.runs)-1]
	return first
}

// Lead returns how far before b.At its likeness to the text at a.At starts.
// It reports false if that start belongs to an earlier seed.
func (al *Aligner) Lead(a, b *Side) (lead int, ok bool) {
	gap, metSeed := al.walkLeft(a, b, a.At)
	if metSeed {
		return 0, false
	}
	return b.At - al.firstFirm(a, b, gap).b, true
}

// pick takes stretches of the chain from left to right, each as long as it can be.
func (al *Aligner) pick(a, b *Side, starts, ends []bool) (matches []Match) {
	// score[i] is the score of runs 0 to i, and highest[i] the best score at an end from i on.
	n, sum := len(al.runs), 0
	al.score, al.highest = al.score[:0], slices.Grow(al.highest[:0], n)[:n]
	for _, r := range al.runs {
		sum += r.weight - gapCost*r.gap
		al.score = append(al.score, sum)
	}
	best := -1 << 60
	for i := n - 1; i >= 0; i-- {
		if ends[i] {
			best = max(best, al.score[i])
		}
		al.highest[i] = best
	}
	for i := 0; i < n; i++ {
		before := al.score[i] - al.runs[i].weight
		last := sort.Search(n, func(j int) bool { return al.highest[j] < before }) - 1
		if !starts[i] || last <= i {
			continue
		}
		m, seeded := describe(a, b, al.runs[i:last+1])
		if seeded && m.Matched >= MinMatched {
			matches = append(matches, m)
			i = last
		} else if m.Matched >= 4*MinMatched {
			i = last // long and without a seed: do not read it again from each run
		}
	}
	return matches
}

func describe(a, b *Side, runs []run) (m Match, seeded bool) {
	first, last := runs[0], runs[len(runs)-1]
	m = Match{StartA: first.a, EndA: last.a + last.length, StartB: first.b, EndB: last.b + last.length}
	for i, r := range runs {
		m.Matched += r.weight
		seeded = seeded || r.weight >= Seed
		if i == 0 {
			continue
		}
		before := runs[i-1]
		m.Unmatched += r.gap
		m.Count(a.Symbols[first.a:], b.Symbols[first.b:], diff.Hunk{
			Start: before.a + before.length - first.a, End: r.a - first.a,
			NewStart: before.b + before.length - first.b, NewEnd: r.b - first.b,
		})
	}
	return m, seeded
}

// Count adds a difference from a to b.
func (l *Likeness) Count(a, b []int32, h diff.Hunk) {
	l.Gaps++
	for i, known := range l.First {
		if l.Times[i] == 0 {
			l.First[i] = h
		} else if !sameDifference(a, b, known, h) {
			continue
		}
		l.Times[i]++
		return
	}
}

// Names reports whether First holds a difference from a to b, or one like it.
func (l Likeness) Names(a, b []int32, h diff.Hunk) bool {
	return sameDifference(a, b, l.First[0], h) || l.Times[1] > 0 && sameDifference(a, b, l.First[1], h)
}

// sameDifference reports whether two hunks from a to b put the same words for the same words.
func sameDifference(a, b []int32, g, h diff.Hunk) bool {
	return slices.Equal(a[g.Start:g.End], a[h.Start:h.End]) &&
		slices.Equal(b[g.NewStart:g.NewEnd], b[h.NewStart:h.NewEnd])
}
