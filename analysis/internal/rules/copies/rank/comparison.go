package rank

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
)

// A comparison is a pair of places with all their differences.
type comparison struct {
	usage       *usage
	places      []Stretch // of the whole copy
	pair        Pair
	sides       [2]Stretch
	differences []difference
	// meant says that the two seem to differ on purpose.
	meant bool
}

// A difference is what each side has between two matching words. One may have nothing.
type difference struct {
	sides   [2]Stretch
	grammar grammarClass
}

func (d difference) hunk() diff.Hunk {
	return diff.Hunk{Start: d.sides[0].Start, End: d.sides[0].End, NewStart: d.sides[1].Start, NewEnd: d.sides[1].End}
}

// compareAll compares each pair of c whose wordings no earlier pair has.
func compareAll(u *usage, c Copy, asked *questions) []comparison {
	all := make([]comparison, 0, min(len(c.Pairs), 2))
	for _, p := range c.Pairs {
		a := c.Places[p.From].part(p.Aligned.Start, p.Aligned.End)
		b := c.Places[p.To].part(p.Aligned.NewStart, p.Aligned.NewEnd)
		if !slices.ContainsFunc(all, func(c comparison) bool { return c.sides[0].equals(a) && c.sides[1].equals(b) }) {
			all = append(all, comparison{usage: u, places: c.Places, pair: p, sides: [2]Stretch{a, b}})
			all[len(all)-1].findDifferences(asked)
		}
	}
	return all
}

// findDifferences also asks for the phrases that judging them will need.
func (c *comparison) findDifferences(asked *questions) {
	u, a, b := c.usage, c.sides[0], c.sides[1]
	hunks := c.pair.Known
	if hunks == nil {
		hunks = diff.Hunks(a.symbols(), b.symbols())
		for i, h := range hunks {
			hunks[i] = h.Moved(a.Start, b.Start)
		}
	}
	c.differences = make([]difference, 0, len(hunks))
	for _, h := range hunks {
		d := difference{sides: [2]Stretch{a.part(h.Start, h.End), b.part(h.NewStart, h.NewEnd)}}
		if h.End == a.End || h.NewEnd == b.End {
			continue // messages count on a matching word after each
		}
		d.grammar = u.classify(d.sides[0], d.sides[1])
		c.differences = append(c.differences, d)
	}
	c.meant = c.seemsMeant()
	for i := range c.differences {
		d := &c.differences[i]
		// Counting phrases is costly, and these are seldom slips.
		if d.grammar >= otherWord && c.meant || d.grammar != notGrammar && c.recurs(i) {
			d.grammar = notGrammar
		}
		if d.grammar != notGrammar {
			asked.add(d.sides[0])
			asked.add(d.sides[1])
		}
	}
}

// recurs reports whether the i-th difference is made again nearby.
func (c *comparison) recurs(i int) bool {
	const reach = 8 // differences
	d := c.differences[i]
	for j := max(0, i-reach); j < min(len(c.differences), i+reach+1); j++ {
		if other := c.differences[j]; j != i && other.sides[0].equals(d.sides[0]) && other.sides[1].equals(d.sides[1]) {
			return true
		}
	}
	return false
}

// isolated reports whether no other difference is so near the i-th that it may be its cause.
func (c *comparison) isolated(i int) bool {
	const near = 4 // words
	here := c.differences[i].sides[0]
	return (i == 0 || here.Start-c.differences[i-1].sides[0].End > near) &&
		(i == len(c.differences)-1 || c.differences[i+1].sides[0].Start-here.End > near)
}

// votes counts the places of the copy that have s, between the same neighbours.
func (c *comparison) votes(s Stretch) (n int) {
	wanted := s.widened(1, 1)
	for _, p := range c.places[:min(len(c.places), MaxPlaces)] {
		if p.holds(wanted.symbols()) {
			n++
		}
	}
	return max(1, n)
}
