package match

import "slices"

// What a copy must have. Percentages are of its tokens.
const (
	minLogic     = 3 // keywords and operators
	minAlikeSlip = 85
	// conflictCost is how many tokens are taken to differ for each name that goes against the renaming.
	conflictCost = 3
	maxConflicts = 2 // of a copy with a slip
	maxListed    = 3
)

// A run pairs size tokens of one shape.
type run struct {
	at   Pair
	size int
}

// A comparison works out how alike two stretches are.
type comparison struct {
	a, b    side
	runs    []run
	gaps    [][2]Pair // where each starts and ends
	uses    []use     // in order
	numbers map[[2]key]int
}

func (c *comparison) pairs(yield func(Pair) bool) {
	for _, r := range c.runs {
		for i := range r.size {
			if !yield(Pair{r.at[0] + i, r.at[1] + i}) {
				return
			}
		}
	}
}

func (w *worker) load(s *side, e End) {
	s.End, s.symbols = e, e.Unit.symbols()
	s.classes = w.appendClasses(s.classes[:0], s.symbols, e.Unit.keywords)
}

// judge returns the link between two stretches whose statements a chain pairs, if they are worth reporting.
func (w *worker) judge(a, b End, chain []step) *Link {
	if min(a.Size(), b.Size()) < w.minTokens {
		return nil
	}
	w.load(&w.a, a)
	w.load(&w.b, b)
	c := &w.comparison
	whole := a.isWhole() || b.isWhole()
	if c.layRuns(chain); !c.isVaried(w.minTokens, whole) || c.isData() {
		return nil
	}
	l := Link{Ends: [2]End{a, b}, Edits: len(c.gaps), Exact: c.longestExact()}
	if l.Exact.Size() == max(a.Size(), b.Size()) {
		return nil
	}
	c.readRenaming()
	d := c.measure()
	l.Alike = 200 * max(0, c.agreeing()-conflictCost*d.conflicts) / (a.Size() + b.Size())
	if l.Alike < d.neededLikeness(whole) || c.areOtherRows(chain, d) {
		return nil
	}
	if l.Edits += d.conflicts; d.conflicts <= maxConflicts && l.Alike >= minAlikeSlip {
		l.Slip = w.findSlip(d.conflicts)
	}
	if l.Slip == nil && c.isExact(l.Exact) {
		return nil
	}
	kept := l
	c.listRenamings(&kept)
	return &kept
}

// layRuns turns a chain into runs of tokens and the gaps between them. Statements that differ only in where
// their lines break make no gap.
func (c *comparison) layRuns(chain []step) {
	c.runs, c.gaps = c.runs[:0], c.gaps[:0]
	at := Pair{c.a.Start, c.b.Start}
	advance := func(to Pair) {
		a, b := c.a.classes[at[0]:to[0]], c.b.classes[at[1]:to[1]]
		last := len(c.runs) - 1
		switch {
		case !slices.EqualFunc(a, b, func(x, y class) bool { return x.shape() == y.shape() }):
			c.gaps = append(c.gaps, [2]Pair{at, to})
		case last >= 0 && at == Pair{c.runs[last].at[0] + c.runs[last].size, c.runs[last].at[1] + c.runs[last].size}:
			c.runs[last].size += len(a)
		case len(a) > 0:
			c.runs = append(c.runs, run{at, len(a)})
		}
		at = to
	}
	for _, s := range chain {
		advance(Pair{c.a.Unit.startOf(s.a), c.b.Unit.startOf(s.b)})
		advance(Pair{c.a.Unit.startOf(s.a + 1), c.b.Unit.startOf(s.b + 1)})
	}
	advance(Pair{c.a.End.End, c.b.End.End})
}

// longestExact returns the longest run of equal tokens.
func (c *comparison) longestExact() End {
	best := End{Unit: c.a.Unit}
	for _, r := range c.runs {
		start := 0
		for i := range r.size {
			if c.a.symbols[r.at[0]+i] != c.b.symbols[r.at[1]+i] {
				start = i + 1
			} else if i+1-start > best.Size() {
				best.Start, best.End = r.at[0]+start, r.at[0]+i+1
			}
		}
	}
	return best
}

// isExact reports whether the two are the same tokens, but for one in the first statement, such as a function's name.
func (c *comparison) isExact(longest End) bool {
	if len(c.gaps) > 0 || longest.End < c.a.End.End {
		return false
	}
	differing := 0
	for i := range longest.Start - c.a.Start {
		if c.a.symbols[c.a.Start+i] != c.b.symbols[c.b.Start+i] {
			differing++
		}
	}
	return differing == 0 || differing == 1 && longest.Start <= c.a.Unit.startOf(1)
}

// agreeing counts the tokens of the runs, and those that agree at the edges of each gap.
func (c *comparison) agreeing() (count int) {
	for _, r := range c.runs {
		count += r.size
	}
	for _, gap := range c.gaps {
		from, to := gap[0], gap[1]
		room, head, tail := min(to[0]-from[0], to[1]-from[1]), 0, 0
		for head < room && c.agree(from[0]+head, from[1]+head) {
			head++
		}
		for head+tail < room && c.agree(to[0]-1-tail, to[1]-1-tail) {
			tail++
		}
		count += head + tail
	}
	return count
}

func (c *comparison) listRenamings(l *Link) {
	met := map[[2]int32]bool{}
	list := func(at Pair) {
		symbols := [2]int32{c.a.symbols[at[0]], c.b.symbols[at[1]]}
		if symbols[0] == symbols[1] || met[symbols] {
			return
		}
		if met[symbols] = true; len(met) <= maxListed {
			l.Renamings = append(l.Renamings, at)
		}
	}
	for _, u := range c.uses {
		if u.chosen {
			list(u.first)
		}
	}
	for at := range c.pairs {
		if c.a.classes[at[0]]&literal != 0 {
			list(at)
		}
	}
	l.Renamed = len(met)
}
