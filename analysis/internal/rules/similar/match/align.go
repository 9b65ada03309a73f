package match

import "slices"

// A step pairs two statements of one shape.
type step struct{ a, b int }

// An aligner finds the best chain of steps between two units, by Smith and Waterman's method.
type aligner struct {
	rows, columns []item
	scores        []int32
	chain         []step

	anchors []anchor
	// The columns are hashed by shape. latest holds 1 + the last of each bucket, and earlier 1 + the one before each.
	latest, counts [shapeBuckets]uint16
	earlier        []uint16
}

const shapeBuckets = 1024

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
func (x *aligner) pairable() (tokens int) {
	var counts [shapeBuckets]uint16
	for _, b := range x.columns {
		counts[b.shape%shapeBuckets]++
	}
	for _, a := range x.rows {
		if count := &counts[a.shape%shapeBuckets]; *count > 0 {
			tokens += int(a.size)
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

// A frame is the statements from one pair up to another.
type frame struct{ from, to step }

// align returns the chain of highest worth within a frame, and the tokens that it pairs.
// At no cost for what is passed over, that is the heaviest common subsequence.
func (x *aligner) align(in frame, cost int32) (chain []step, paired int) {
	rows, columns := x.rows[in.from.a:in.to.a], x.columns[in.from.b:in.to.b]
	width := len(columns) + 1
	x.scores = append(x.scores[:0], make([]int32, (len(rows)+1)*width)...)
	best, end := int32(0), step{}
	for i := range rows {
		a, above, row := &rows[i], x.scores[i*width:][:width], x.scores[(i+1)*width:][:width]
		left, skip := int32(0), cost*a.size
		for j := range columns {
			b := &columns[j]
			left = max(0, above[j+1]-skip, left-cost*b.size)
			if a.shape == b.shape {
				if left = max(left, above[j]+worth(a, b)); left > best {
					best, end = left, step{i + 1, j + 1}
				}
			}
			row[j+1] = left
		}
	}
	x.chain = x.chain[:0]
	for i, j := end.a, end.b; x.scores[i*width+j] > 0; {
		score, gain := x.scores[i*width+j], worth(&rows[i-1], &columns[j-1])
		switch {
		case gain > 0 && score == x.scores[(i-1)*width+j-1]+gain:
			i, j = i-1, j-1
			x.chain, paired = append(x.chain, step{in.from.a + i, in.from.b + j}), paired+int(rows[i].size)
		case score == x.scores[(i-1)*width+j]-cost*rows[i-1].size:
			i--
		default:
			j--
		}
	}
	slices.Reverse(x.chain)
	return x.chain, paired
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

// compare appends the links between two units, of which u is not the later: one for the whole, or some for parts.
// votes is what their shared seeds count for.
func (w *worker) compare(u, v *Unit, votes int, links []*Link) []*Link {
	if u == v && u.Size() < 2*w.minTokens {
		return links
	}
	w.rows, w.columns = appendItems(w.rows[:0], u), appendItems(w.columns[:0], v)
	third := max(u.Size(), v.Size()) / 3
	if u != v && mayBeWholeCopies(u, v, votes) && w.pairable() >= third {
		if chain, paired := w.align(frame{to: step{len(w.rows), len(w.columns)}}, 0); paired >= third {
			if l := w.judge(End{u, 0, u.Size()}, End{v, 0, v.Size()}, chain); l != nil {
				return append(links, l)
			}
		}
	}
	return w.compareParts(u, v, links)
}
