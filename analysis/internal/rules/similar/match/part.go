package match

import (
	"cmp"
	"slices"
)

// maxParts is the most copies that are looked for in one pair of units.
const maxParts = 4

// An anchor is a run of statements that two units have in the same shapes. A copy of a part is looked for around it.
type anchor struct {
	frame
	tokens int
}

func (w *worker) compareParts(u, v *Unit, links []*Link) []*Link {
	tried := 0
	for _, around := range w.findAnchors(w.minTokens*2/5, u == v) {
		if w.rows[around.from.a].taken || w.columns[around.from.b].taken {
			continue
		}
		if tried++; tried > maxParts {
			break
		}
		chain, paired := w.grow(around.frame, u == v)
		if chain = w.trim(u, chain); paired < w.minTokens*3/4 || len(chain) == 0 {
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

// findAnchors returns those of at least so many tokens, longest first. Within one unit, their sides do not overlap.
// Each holds a rare statement, so the rows of a table make none, and the cost is near linear.
func (x *aligner) findAnchors(tokens int, self bool) []anchor {
	x.latest, x.counts = [shapeBuckets]uint16{}, [shapeBuckets]uint16{}
	x.earlier, x.anchors = x.earlier[:0], x.anchors[:0]
	for j, b := range x.columns {
		bucket := b.shape % shapeBuckets
		x.earlier = append(x.earlier, x.latest[bucket])
		x.latest[bucket] = uint16(j + 1)
		x.counts[bucket]++
	}
	for i, a := range x.rows {
		if !x.isRare(a) {
			continue
		}
		for j := int(x.latest[a.shape%shapeBuckets]) - 1; j >= 0 && (!self || j > i); j = int(x.earlier[j]) - 1 {
			if found := x.anchorAt(step{i, j}, self); found.tokens >= tokens {
				x.anchors = append(x.anchors, found)
			}
		}
	}
	slices.SortFunc(x.anchors, func(p, q anchor) int {
		return cmp.Or(q.tokens-p.tokens, p.from.a-q.from.a, p.from.b-q.from.b)
	})
	return x.anchors
}

func (x *aligner) isRare(statement item) bool {
	const most = 8 // times in the second unit
	return statement.size > 2 && x.counts[statement.shape%shapeBuckets] <= most
}

// anchorAt returns the run whose first rare statement is at a pair, or an empty one.
func (x *aligner) anchorAt(at step, self bool) anchor {
	agree := func(i, j int) bool { return x.rows[i].shape == x.columns[j].shape }
	if !agree(at.a, at.b) {
		return anchor{}
	}
	for at.a > 0 && at.b > 0 && agree(at.a-1, at.b-1) {
		if at = (step{at.a - 1, at.b - 1}); x.isRare(x.rows[at.a]) {
			return anchor{}
		}
	}
	found, end := anchor{frame: frame{at, at}}, len(x.rows)
	if self {
		end = at.b
	}
	for found.to.a < end && found.to.b < len(x.columns) && agree(found.to.a, found.to.b) {
		found.tokens += int(x.rows[found.to.a].size)
		found.to = step{found.to.a + 1, found.to.b + 1}
	}
	return found
}

// grow aligns the statements around a frame, and more of them for as long as the chain comes near the edge.
func (x *aligner) grow(around frame, self bool) (chain []step, paired int) {
	for reach := 8; ; reach *= 3 {
		in := frame{
			step{max(0, around.from.a-reach), max(0, around.from.b-reach)},
			step{min(len(x.rows), around.to.a+reach), min(len(x.columns), around.to.b+reach)},
		}
		if self {
			in.to.a, in.from.b = min(in.to.a, around.from.b), max(in.from.b, around.to.a)
		}
		if chain, paired = x.align(in, costSkipped); len(chain) == 0 {
			return nil, 0
		}
		first, last := chain[0], chain[len(chain)-1]
		if 2*max(around.from.a-first.a, last.a-around.to.a) < reach {
			if self {
				chain = slices.DeleteFunc(chain, func(s step) bool { return s.a >= first.b })
			}
			return chain, paired
		}
	}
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
