package match

import "slices"

// A step pairs two statements of one shape.
type step struct{ a, b int }

// An aligner finds the best chain of steps between two units, by Smith and Waterman's method.
type aligner struct {
	rows, columns []item
	scores        []int32
	chain         []step
}

// An item is a statement as the aligner sees it. One that is taken pairs with none.
type item struct {
	shape    uint32
	spelling uint16
	taken    bool
	size     int32
}

// The worth of a token in a paired statement, and the cost of one that is passed over within part of a unit.
const (
	worthRenamed = 4
	worthSame    = 5
	costSkipped  = 3
)

func appendItems(items []item, u *Unit) []item {
	start := uint16(0)
	for _, s := range u.statements {
		items = append(items, item{shape: s.shape, spelling: s.spelling, size: int32(s.end - start)})
		start = s.end
	}
	return items
}

// pairable returns a bound on the tokens that any chain pairs.
func (x *aligner) pairable(self bool) (tokens int) {
	var counts [1024]uint16
	if !self {
		for _, b := range x.columns {
			counts[b.shape%1024]++
		}
	}
	for _, a := range x.rows {
		count := &counts[a.shape%1024]
		if *count > 0 {
			tokens += int(a.size)
		}
		if self {
			*count = 1
		} else if *count > 0 {
			*count--
		}
	}
	return tokens
}

func worth(a, b *item) int32 {
	switch {
	case a.shape != b.shape || a.taken || b.taken:
		return 0
	case a.spelling == b.spelling:
		return a.size * worthSame
	}
	return a.size * worthRenamed
}

// align returns the chain of highest worth, and the tokens that it pairs. At no cost for what is passed over,
// that is the heaviest common subsequence. Within one unit, the chain's two sides do not overlap.
func (x *aligner) align(cost int32, self bool) (chain []step, paired int) {
	width := len(x.columns) + 1
	x.scores = append(x.scores[:0], make([]int32, (len(x.rows)+1)*width)...)
	best, end := int32(0), step{}
	for i := range x.rows {
		a, above, row := &x.rows[i], x.scores[i*width:][:width], x.scores[(i+1)*width:][:width]
		first, left, skip := 0, int32(0), cost*a.size
		if self {
			first = i + 2
		}
		for j := first; j < len(x.columns); j++ {
			b := &x.columns[j]
			left = max(0, above[j+1]-skip, left-cost*b.size)
			if a.shape == b.shape {
				if left = max(left, above[j]+worth(a, b)); left > best {
					best, end = left, step{i + 1, j + 1}
				}
			}
			row[j+1] = left
		}
	}
	chain = x.trace(end, cost)
	if self && len(chain) > 0 {
		second := chain[0].b
		chain = slices.DeleteFunc(chain, func(s step) bool { return s.a >= second })
	}
	for _, s := range chain {
		paired += int(x.rows[s.a].size)
	}
	return chain, paired
}

func (x *aligner) trace(end step, cost int32) []step {
	width := len(x.columns) + 1
	x.chain = x.chain[:0]
	for i, j := end.a, end.b; x.scores[i*width+j] > 0; {
		score, gain := x.scores[i*width+j], worth(&x.rows[i-1], &x.columns[j-1])
		switch {
		case gain > 0 && score == x.scores[(i-1)*width+j-1]+gain:
			i, j = i-1, j-1
			x.chain = append(x.chain, step{i, j})
		case score == x.scores[(i-1)*width+j]-cost*x.rows[i-1].size:
			i--
		default:
			j--
		}
	}
	slices.Reverse(x.chain)
	return x.chain
}

// take keeps later chains out of the statements that a chain spans.
func (x *aligner) take(chain []step) {
	first, last := chain[0], chain[len(chain)-1]
	for i := first.a; i <= last.a; i++ {
		x.rows[i].taken = true
	}
	for j := first.b; j <= last.b; j++ {
		x.columns[j].taken = true
	}
}

// maxParts is the most copies that are looked for in one pair of units.
const maxParts = 4

// compare appends the links between two units, of which u is not the later: one for the whole, or some for parts.
func (w *worker) compare(u, v *Unit, links []*Link) []*Link {
	self := u == v
	if self && u.Size() < 2*w.minTokens {
		return links
	}
	w.rows, w.columns = appendItems(w.rows[:0], u), appendItems(w.columns[:0], v)
	pairable, third := w.pairable(self), max(u.Size(), v.Size())/3
	if !self && areOfLikeSize(u, v) && pairable >= third {
		if chain, paired := w.align(0, false); paired >= third {
			if l := w.judge(End{u, 0, u.Size()}, End{v, 0, v.Size()}, chain); l != nil {
				return append(links, l)
			}
		}
	}
	enough := w.minTokens * 3 / 4
	for part := 0; part < maxParts && pairable >= enough; part++ {
		chain, paired := w.align(costSkipped, self)
		if chain = w.trim(u, chain); paired < enough || len(chain) == 0 {
			break
		}
		first, last := chain[0], chain[len(chain)-1]
		a, b := End{u, u.startOf(first.a), u.startOf(last.a + 1)}, End{v, v.startOf(first.b), v.startOf(last.b + 1)}
		l := w.judge(a, b, chain)
		if l == nil {
			break
		}
		links = append(links, l)
		w.take(chain)
	}
	return links
}

// trim drops from a chain the end of a block that it starts in, and the start of one that it ends in.
// Either is kept if it is over a third of the chain.
func (w *worker) trim(u *Unit, chain []step) []step {
	symbols := u.symbols()
	nesting := func(s step) (change int) {
		if w.plain(symbols[u.startOf(s.a)]) == closeBrace {
			change--
		}
		if w.plain(symbols[u.startOf(s.a+1)-1]) == openBrace {
			change++
		}
		return change
	}
	start, end, depth, lowest := 0, len(chain), 0, 0
	for i, s := range chain[:len(chain)/3] {
		if depth += nesting(s); depth < lowest {
			start, lowest = i+1, depth
		}
	}
	depth, lowest = 0, 0
	for i := len(chain) - 1; i >= len(chain)-len(chain)/3; i-- {
		if depth -= nesting(chain[i]); depth < lowest {
			end, lowest = i, depth
		}
	}
	for start < end && w.rows[chain[start].a].size <= 2 {
		start++
	}
	return chain[start:end]
}
