package align

import "github.com/refrain-lsp/refrain/analysis/internal/token"

// Entries of one list tend to open and close with the same few words, so a stretch could run on into
// a neighbour that has nothing to do with it. It may have an edge in another entry only if the two
// texts have more of that entry in common than not, and either all the way or for a seed's length.

// opensEntry reports whether a word is the first of a list item, a term, a heading or a cell.
func opensEntry(f token.Flag) bool {
	return f&token.Item != 0 || f&(token.BlockStart|token.Running) == token.BlockStart
}

// A course reads a side in one direction. Position p lies between the symbols p-1 and p.
type course struct {
	*Side
	step int
}

// extent returns the positions at which the course enters and leaves so many symbols from start.
func (c course) extent(start, length int) (in, out int) {
	if c.step > 0 {
		return start, start + length
	}
	return start + length, start
}

// lastBorder returns the last border between entries on the way between two positions, both included.
func (c course) lastBorder(from, to int) (at int, found bool) {
	for at = to; (at-from)*c.step >= 0; at -= c.step {
		if at < len(c.Flags) && opensEntry(c.Flags[at]) {
			return at, true
		}
	}
	return from, false
}

func (c course) weigh(from, to int) int { return Weight(c.Symbols[min(from, to):max(from, to)]) }

// atBlockEdge reports whether a block starts or ends at a position.
func (s *Side) atBlockEdge(at int) bool {
	return at == len(s.Symbols) || s.Symbols[at] == token.Barrier || s.Flags[at]&token.BlockStart != 0
}

// entryEdges says which runs may start a stretch and which may end one, as far as entries go.
func (al *Aligner) entryEdges(a, b *Side) (starts, ends []bool) {
	return al.lastInEntry(course{a, -1}, course{b, -1}), al.lastInEntry(course{a, 1}, course{b, 1})
}

// lastInEntry says which runs may be the last, in the direction of the courses.
func (al *Aligner) lastInEntry(a, b course) []bool {
	may := make([]bool, len(al.runs))
	var (
		doubted            bool // the entry at hand has yet to prove related
		matched, unmatched int  // in that entry
		leftA, leftB       int  // where the run before was left
	)
	for n := range al.runs {
		i := n
		if a.step < 0 {
			i = len(al.runs) - 1 - n
		}
		r := al.runs[i]
		inA, outA := a.extent(r.a, r.length)
		inB, outB := b.extent(r.b, r.length)
		if n > 0 {
			fromA, crossedA := a.lastBorder(leftA, inA)
			fromB, crossedB := b.lastBorder(leftB, inB)
			if crossedA || crossedB {
				doubted, matched, unmatched = true, 0, 0
			}
			unmatched += a.weigh(fromA, inA) + b.weigh(fromB, inB)
		}
		leftA, leftB = outA, outB
		// The few words that a run has beyond a border are no evidence: see Overhang.
		border, crosses := a.lastBorder(inA+a.step, outA)
		if !crosses {
			border = outA
		}
		matched += a.weigh(inA, border)
		whole := crosses || a.atBlockEdge(outA) && b.atBlockEdge(outB)
		doubted = doubted && matched < max(Seed, unmatched)
		may[i] = !doubted || whole && matched >= unmatched
		if crosses {
			matched, unmatched = a.weigh(border, outA), 0
			doubted = matched < Seed
			may[i] = may[i] || !doubted
		}
	}
	return may
}

// Overhang returns how many symbols at each end of the stretch [start, end) belong to a neighbouring
// entry, of which the stretch has only a few words. They match by chance, next to words that were copied.
func Overhang(text *token.Stream, start, end int) (head, tail int) {
	const most = Seed/Word - 1
	s := &Side{Symbols: text.Symbols, Flags: text.Flags}
	if end-start <= 2*most {
		return 0, 0
	}
	if border, found := (course{s, -1}).lastBorder(start+most, start); found && !s.atBlockEdge(start) {
		head = border - start
	}
	if border, found := (course{s, 1}).lastBorder(end-most, end); found && !s.atBlockEdge(end) {
		tail = end - border
	}
	return head, tail
}
