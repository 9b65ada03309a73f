package engine

import (
	"math"
	"math/bits"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A fork is a set of members that read alike for depth symbols. Those at most
// settled apart have been dealt with as periodic runs.
type fork struct {
	set            []*member
	depth, settled int
}

// findExact descends through the texts that follow the seed, as through the
// part of a suffix tree below it. A fork becomes a group if it is the longest
// copy at one of its places: no other place continues as that one does, to the
// right or to the left. So every repeated word is in some group, and a copy that
// only ever occurs inside longer ones is not reported again.
func (x *explorer) findExact() {
	x.tail = x.isTail()
	stack := []fork{{set: x.everyone(), depth: len(x.seed)}}
	for len(stack) > 0 {
		f := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !leftDiverse(f.set) {
			continue // the class one symbol earlier has the same copies, and longer
		}
		period := closest(f.set, f.settled)
		// Long copies are read in stages, each twice as long, with a look to the left after each.
		stage := max(firstStage, 1<<bits.Len(uint(f.depth-1)))
		f.depth = agreeing(f.set, f.depth, min(period, stage+1))
		if f.depth >= period {
			stack = append(stack, x.collapseRuns(f, period))
			continue
		}
		if f.depth > stage {
			if !startsEarlier(f.set, f.depth) {
				stack = append(stack, f)
			}
			continue
		}
		x.report(f.set, f.depth)
		x.split(f.set, f.depth, func(part []*member) {
			if len(part) > 1 {
				stack = append(stack, fork{part, f.depth + 1, f.settled})
			}
		})
	}
}

func leftDiverse(set []*member) bool {
	before := set[0].before
	return len(set) > 1 && (before == token.Barrier || slices.ContainsFunc(set, func(m *member) bool { return m.before != before }))
}

// firstStage is the depth from which startsEarlier is asked. Tests lower it.
var firstStage = 256

// startsEarlier reports whether set only seems to start a copy because some of its members end periodic runs. If all
// read alike from before those runs, an earlier class has the same copy. In a Thue–Morse word nearly every place
// ends a run, and would read on through much of the text. It looks no further back than depth, to bound its cost.
func startsEarlier(set []*member, depth int) bool {
	back := 1
	for _, m := range set {
		back = max(back, int(m.back))
	}
	if back > depth {
		return false
	}
	agreed := agreeingBefore(set, 0, back)
	for _, m := range set {
		m.read(-agreed-1, 0)
	}
	return agreed == back
}

// closest returns the least distance between neighbours that exceeds floor.
func closest(set []*member, floor int) int {
	least := math.MaxInt
	for i := 1; i < len(set); i++ {
		if d := set[i-1].distance(set[i].occurrence); d > floor {
			least = min(least, d)
		}
	}
	return least
}

// collapseRuns deals with members that have grown into each other: they lie in
// a periodic run. The repeating unit is one group, if it is long enough. Only
// the two ends of a run go on, since only they can start a copy that reaches
// outside it. Without this a run would give a group for each multiple of its period.
func (x *explorer) collapseRuns(f fork, period int) fork {
	if f.depth == period && x.longEnough(f.set[0], 0, period) {
		x.addGroup(apart(f.set, period), 0, period)
	}
	kept := f.set[:0]
	for rest := f.set; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n-1].distance(rest[n].occurrence) == period {
			n++
		}
		first, last := rest[0], rest[n-1]
		rest = rest[n:]
		kept = append(kept, first)
		if n > 1 {
			x.endRun(first, last, period)
			kept = append(kept, last)
		}
	}
	return fork{kept, f.depth, period}
}

// endRun marks the ends of a periodic run. What follows the run starts a copy
// at the last of them, since the class before it has lost the members within.
func (x *explorer) endRun(first, last *member, period int) {
	first.period, last.period, last.first, last.before = int32(period), int32(period), first, token.Barrier
	last.back = max(last.back, int32(last.at-first.at+period))
	// In runs of runs of runs, as in a Fibonacci word, every place ends some run
	// and would start a group of its own.
	const deepest = 3
	first.runs++
	if last.runs++; max(first.runs, last.runs) > deepest {
		first.before, last.before = first.symbol(-1), last.symbol(-1)
		x.found.cutIn(last.text)
	}
}

func (x *explorer) longEnough(m *member, from, to int) bool {
	minimum := x.options.minimum(m.inCode())
	return to-from >= minimum || align.Weight(m.Symbols[m.at+from:m.at+to]) >= minimum
}

// report makes a group of the members that read alike for depth symbols, if one of them has no longer copy.
func (x *explorer) report(set []*member, depth int) {
	if x.longEnough(set[0], 0, depth) {
		if lone := x.loners(set, depth); len(lone) > 0 {
			listed, before := x.thin(set, lone), len(x.found.groups)
			if x.widen(listed, 0, depth); len(x.found.groups) > before {
				x.found.groups[before].Unlisted = len(set) - len(listed)
			}
		}
		return
	}
	// The end of a periodic run may be short here and yet, with the run before it, long enough.
	endsRun := func(m *member) bool { return m.period > 0 && m.before == token.Barrier }
	if !slices.ContainsFunc(set, endsRun) {
		return
	}
	type branch struct {
		set  []*member
		from int
	}
	for stack := []branch{{slices.Clone(set), 0}}; len(stack) > 0; {
		b := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !x.longEnough(b.set[0], b.from, depth) {
			x.split(b.set, b.from-1, func(part []*member) {
				if len(part) > 1 && slices.ContainsFunc(part, endsRun) { // no other member can be a loner now
					stack = append(stack, branch{part, b.from - 1})
				}
			})
		} else if len(x.loners(b.set, depth)) > 0 {
			x.widen(b.set, b.from, depth)
		}
	}
}

// crowd is the number of places above which a group may be thinned. Tests lower it.
var crowd = 500

// isTail reports whether thousands of the members follow one symbol. The class before has then listed those.
func (x *explorer) isTail() bool {
	if len(x.members) <= 4*crowd {
		return false
	}
	x.counts.reset(len(x.members))
	for i := range x.members {
		if before := x.members[i].before; before != token.Barrier {
			count := x.counts.of(before)
			if *count++; int(*count) > 4*crowd {
				return true
			}
		}
	}
	return false
}

// thin returns the places to list for a group. Thousands of near copies share thousands of different
// stretches, each of which stands in most of them. So once a class has listed each member, a crowded group
// keeps its loners and one more place. The rest lie in longer copies, and are listed there.
// In the tail of a crowd that holds from the start, and for all but small groups.
func (x *explorer) thin(set, lone []*member) []*member {
	crowded := len(set) > crowd && x.listed > len(x.members) || x.tail && len(set) > min(crowd, smallSet)
	if !crowded || !x.tail && slices.ContainsFunc(set, func(m *member) bool { return m.period > 0 }) {
		return set
	}
	var kept []*member
	for _, m := range set {
		if len(lone) > 0 && m == lone[0] {
			kept, lone = append(kept, m), lone[1:]
		} else if m.period > 0 || len(kept) == 0 || len(kept) == 1 && len(lone) == 0 {
			kept = append(kept, m)
		}
	}
	return kept
}

// loners returns, in order, the members that share neither the symbol before them
// nor the one at depth with any other. The slice is valid until the next split.
func (x *explorer) loners(set []*member, depth int) []*member {
	// In a crowd nearly all share both with the first. Those need no counting, and are no loners.
	first, next := set[0], set[0].symbol(depth)
	odd, firstIsLone := x.odd[:0], true
	for _, m := range set[1:] {
		m.next = m.symbol(depth)
		sameBefore := m.before == first.before && m.before != token.Barrier
		sameNext := m.next == next && next != token.Barrier
		firstIsLone = firstIsLone && !sameBefore && !sameNext
		if !sameBefore || !sameNext {
			odd = append(odd, m)
		}
	}
	x.odd, x.scratch = odd, append(x.scratch[:0], odd...)
	lone := x.scratch
	first.next = next
	for _, side := range []func(*member) int32{
		func(m *member) int32 { return m.next },
		func(m *member) int32 { return m.before },
	} {
		x.counts.reset(len(odd) + 1)
		*x.counts.of(side(first))++
		for _, m := range odd {
			*x.counts.of(side(m))++
		}
		lone = slices.DeleteFunc(lone, func(m *member) bool { return side(m) != token.Barrier && *x.counts.of(side(m)) > 1 })
	}
	if firstIsLone {
		lone = slices.Insert(lone, 0, first)
	}
	return lone
}

// widen makes a group of the symbols [from, to) around each member, extended to
// the left as far as all agree. Only the end of a periodic run can extend.
func (x *explorer) widen(set []*member, from, to int) {
	set = apart(set, to-from)
	if len(set) < 2 || len(set) == 2 && set[1].first == set[0] {
		return // one place, or the two ends of one run
	}
	from -= agreeingBefore(set, from, closest(set, 0)-(to-from))
	for _, m := range set {
		m.read(from-1, to)
	}
	passage, checked := set[0].Symbols[set[0].at+from:set[0].at+to], 0
	for _, m := range set {
		if p := int(m.period); p != 0 && p != checked && 2*p <= len(passage) {
			if slices.Equal(passage[p:], passage[:len(passage)-p]) {
				return // nothing but a part of a run
			}
			checked = p
		}
	}
	x.addGroup(set, from, to)
}

// apart returns the members that are at least length after the last one taken.
func apart(set []*member, length int) []*member {
	kept := append(make([]*member, 0, len(set)), set[0])
	for _, m := range set[1:] {
		if kept[len(kept)-1].distance(m.occurrence) >= length {
			kept = append(kept, m)
		}
	}
	return kept
}

func (x *explorer) addGroup(set []*member, from, to int) {
	if len(set) < 2 {
		return
	}
	if n := len(x.found.groups); from == 0 && n > 0 {
		// A unit of a run is met again as a fork, when the places beside it part there.
		if last := x.found.groups[n-1].Sites[0]; last.text == set[0].text && last.Start == set[0].at && last.End == set[0].at+to {
			return
		}
	}
	g := &Group{Code: set[0].inCode(), Sites: make([]*Site, len(set))}
	if from < 0 {
		g.borrowed = seedKey(x.seed)
	}
	sites := make([]Site, len(set))
	for i, m := range set {
		sites[i] = Site{Start: m.at + from, End: m.at + to, Group: g, Index: i, text: m.text}
		g.Sites[i] = &sites[i]
	}
	x.found.groups, x.listed = append(x.found.groups, g), x.listed+len(set)
}
