package engine

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A link joins two stretches of which one is a drifted copy of the other.
type link struct {
	a, b Site
	align.Likeness
	group *Group
	dead  bool
}

const (
	// allPairs is the size up to which every pair in a class is aligned. In a
	// larger class each member meets a fixed number of others.
	allPairs = 12
	// neighbours is how many of the members that continue most like it each one meets.
	neighbours = 2
	// context is how many symbols decide which those are.
	context = 32
	// leaders is how many members meet all the others.
	leaders = 4
	// passes is how many later occurrences of its own seed a stretch may hold.
	// It bounds how often one class reads the same text.
	passes = 16
)

// findLinks aligns pairs of members.
func (x *explorer) findLinks() {
	if !varied(x.seed) {
		return
	}
	set := x.separate()
	x.bound(set)
	if len(set) <= allPairs {
		for i, a := range set {
			for _, b := range set[i+1:] {
				x.pair(a, b)
			}
		}
		return
	}
	// Leaders gather the copies of a text into one star of links, also those
	// that equal each other. Neighbours find the smaller families, and each
	// family that no leader has reached yet offers the next leaders.
	first := set[0]
	x.sortByContext(set)
	var families [][2]*member
	for i, a := range set {
		for _, b := range set[i+1 : min(len(set), i+1+neighbours)] {
			if x.pair(a, b) {
				families = append(families, [2]*member{a, b})
				break
			}
		}
	}
	led := []*member{first}
	x.lead(first, set)
	for _, family := range families {
		if family[0].linked && family[1].linked {
			continue
		}
		for _, leader := range family {
			if len(led) < leaders && !slices.Contains(led, leader) {
				led = append(led, leader)
				x.lead(leader, set)
			}
		}
	}
}

func (x *explorer) lead(leader *member, set []*member) {
	for _, m := range set {
		if m != leader && !m.linked && x.pair(leader, m) {
			m.linked, leader.linked = true, true
		}
	}
}

// varied reports whether a seed has enough different words to mean something.
// Text made of a few words, like a table of flags, is alike everywhere by chance.
func varied(seed []int32) bool {
	const enough = 5
	different := 0
	for i, s := range seed {
		if !slices.Contains(seed[:i], s) {
			different++
		}
	}
	return different >= min(enough, len(seed))
}

// separate returns the members that overlap no other: the rest lie in periodic runs.
func (x *explorer) separate() []*member {
	set, n := x.everyone()[:0], len(x.seed)
	for i := range x.members {
		m := &x.members[i]
		clearBefore := i == 0 || x.members[i-1].distance(m.occurrence) >= n
		clearAfter := i == len(x.members)-1 || m.distance(x.members[i+1].occurrence) >= n
		if m.period == 0 && clearBefore && clearAfter {
			set = append(set, m)
		}
	}
	return set
}

// bound limits how far each member's stretch may go. Where near copies stand in
// a row, a stretch is one of them, not the rest of the row. If the row starts at
// this seed, so does each copy in it.
func (x *explorer) bound(set []*member) {
	for i, m := range set {
		if i+passes < len(set) && set[i+passes].text == m.text {
			m.End = set[i+passes].at
		}
		m.nextInText = [2]*member{}
		hands := m.Start > 0
		for j, next := range set[i+1 : min(len(set), i+3)] {
			if next.text == m.text {
				m.nextInText[j] = next
				hands = hands || !sameBefore(m, next)
			}
		}
		// Most members of a crowd are never aligned, so only one that may hand on a start needs its period now.
		if !hands {
			continue
		}
		switch next := x.findPeriod(m); {
		case next == nil:
		case m.Start > 0:
			next.Start = next.at - (m.at - m.Start)
		case !sameBefore(m, next):
			if lead, ok := x.aligner.Lead(&m.Side, &next.Side); ok {
				next.Start = next.at - lead
			}
		}
	}
}

// findPeriod sets the Period of m, unless it has done so before. It then returns the member that repeats m, if any.
func (x *explorer) findPeriod(m *member) *member {
	candidates := m.nextInText
	m.nextInText = [2]*member{}
	for _, next := range candidates {
		if next == nil {
			break
		}
		if m.Period = x.tandem.Tandem(&m.Side, &next.Side); m.Period > 0 {
			return next
		}
	}
	return nil
}

// sameBefore reports whether the run that two members share starts earlier.
func sameBefore(a, b *member) bool {
	return a.before == b.before && a.before != token.Barrier && a.Start < a.at && b.Start < b.at
}

// sortByContext puts members next to those that continue alike for longest.
func (x *explorer) sortByContext(set []*member) {
	for stack := []fork{{set: set, depth: len(x.seed)}}; len(stack) > 0; {
		f := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if f.depth = agreeing(f.set, f.depth, context); f.depth >= context {
			continue
		}
		x.split(f.set, f.depth, func(part []*member) {
			if len(part) > 2 {
				stack = append(stack, fork{set: part, depth: f.depth + 1})
			}
		})
	}
}

// pair aligns two members, unless their shared run starts earlier, and reports whether that linked them.
func (x *explorer) pair(a, b *member) bool {
	if sameBefore(a, b) || a.text.NoDrift || b.text.NoDrift {
		return false
	}
	if a.rank > b.rank {
		a, b = b, a
	}
	if !x.aligner.Begin(&a.Side, &b.Side, a.text == b.text) {
		return false
	}
	x.findPeriod(a)
	x.findPeriod(b)
	least := max(x.options.MinWords, a.text.MinDrift, b.text.MinDrift) * align.Word
	matches := x.aligner.Grow(&a.Side, &b.Side, a.text == b.text, least)
	for _, m := range matches {
		l := &link{Likeness: m.Likeness}
		l.a = Site{Start: m.StartA, End: m.EndA, text: a.text, link: l}
		l.b = Site{Start: m.StartB, End: m.EndB, text: b.text, link: l}
		x.found.links = append(x.found.links, l)
	}
	return len(matches) > 0
}
