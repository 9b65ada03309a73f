// Package align grows a run of words that two texts share into the stretches
// that make a drifted copy.
//
// From the run it walks outwards, jumping each gap to the best match in reach,
// until no match is left or the texts have drifted too far apart. That gives a
// chain of exact runs, from which it picks the stretches that are alike enough.
// The walk is greedy, so its cost is linear in what it reads.
//
// Lengths are weights: a word weighs 2, and a character of a script without
// spaces weighs 1.
package align

import (
	"math"
	"math/bits"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

const (
	// Word is the weight of a word.
	Word = 2
	// Seed is the weight of the run that a drifted copy must share.
	Seed = 8 * Word
	// MinMatched is the least weight that its two stretches have in common.
	MinMatched = 20 * Word
	// MaxGap is the greatest weight that either may have between two matching words.
	MaxGap = 8 * Word

	// With m matched and u unmatched, 2m / (2m + u) >= 0.8 is m - 2u >= 0.
	gapCost = 2
	// maxDrop ends a walk whose score has sunk this far below its best. It
	// lets the widest gap pass, but not two of them in a row.
	maxDrop = 56 * Word
	// lookahead is how much of a run counts when choosing among jumps.
	lookahead = 4
)

// Weight returns the length of symbols.
func Weight(symbols []int32) int {
	total := 0
	for _, s := range symbols {
		total += WeightOf(s)
	}
	return total
}

// WeightOf returns the length of one symbol.
func WeightOf(s int32) int {
	if token.Half(s) {
		return 1
	}
	return Word
}

// A Side is a position in a text from which to align.
type Side struct {
	Symbols []int32
	Flags   []token.Flag
	At      int
	// Start and End bound the walks.
	Start, End int
	// Period, if not 0, bounds the length of a stretch.
	Period int
	// The result depends on nothing outside Symbols[ReadFrom:ReadTo].
	// Every walk widens this range.
	ReadFrom, ReadTo int
}

// A run is an exact match. gap is the unmatched weight before it, on both sides together.
type run struct{ a, b, length, weight, gap int }

// A cursor reads one side in one direction: its next symbol is symbols[at].
type cursor struct {
	symbols        []int32
	at, step, left int
}

func (c *cursor) peek(i int) int32 { return c.symbols[c.at+i*c.step] }

func (c *cursor) skip(n int) { c.at, c.left = c.at+n*c.step, c.left-n }

// reach returns how many of the next symbols a jump may land on.
func (c *cursor) reach() int {
	n := 0
	for skipped := 0; n < c.left && skipped <= MaxGap && c.peek(n) != token.Barrier; n++ {
		skipped += WeightOf(c.peek(n))
	}
	return n
}

func (c *cursor) weigh(n int) int {
	if c.step > 0 {
		return Weight(c.symbols[c.at : c.at+n])
	}
	return Weight(c.symbols[c.at+1-n : c.at+1])
}

// matching counts the equal symbols from offsets i and j on, up to limit.
func matching(a, b *cursor, i, j, limit int) int {
	limit = min(limit, a.left-i, b.left-j)
	n := 0
	for n < limit && a.peek(i+n) == b.peek(j+n) && a.peek(i+n) != token.Barrier {
		n++
	}
	return n
}

// jump picks the next match after a gap. It heads for the best one in reach, but stops
// at any on the way there: each adds to the likeness.
func jump(a, b *cursor) (i, j int, ok bool) {
	i, j, ok = bestMatch(a, b)
	for nearA, nearB := *a, *b; i > 0 && j > 0; {
		nearA.left, nearB.left = i, j
		nearI, nearJ, found := bestMatch(&nearA, &nearB)
		if !found {
			break
		}
		i, j = nearI, nearJ
	}
	return i, j, ok
}

// bestMatch picks a match in reach: a long one, and near.
func bestMatch(a, b *cursor) (bestI, bestJ int, ok bool) {
	// inB has a bit for each offset in reach, under the low bits of the symbol there.
	var inB [128]uint32
	for j, at, skipped := 0, b.at, 0; j < b.left && skipped <= MaxGap; j, at = j+1, at+b.step {
		s := b.symbols[at]
		if s == token.Barrier {
			break
		}
		inB[s&127] |= 1 << (j & 31)
		skipped += WeightOf(s)
	}
	best := math.MinInt
	for i, at, skipped := 0, a.at, 0; i < a.left && skipped <= MaxGap; i, at = i+1, at+a.step {
		s := a.symbols[at]
		if s == token.Barrier || 3*lookahead-i <= best {
			break
		}
		for offsets := inB[s&127]; offsets != 0; offsets &= offsets - 1 {
			j := bits.TrailingZeros32(offsets)
			if length := matching(a, b, i, j, lookahead); length > 0 && 3*length-i-j > best {
				bestI, bestJ, best = i, j, 3*length-i-j
			}
		}
		skipped += WeightOf(s)
	}
	return bestI, bestJ, best > math.MinInt
}

// An Aligner holds scratch space. Its zero value is ready to use.
type Aligner struct {
	runs           []run
	gap            int // between the runs that Begin found and its own
	score, highest []int
}

// walk appends the runs that follow the cursors, in the order met, each with
// the gap that led to it. Leftwards it stops, and says so, at a run that is
// itself a seed.
func (al *Aligner) walk(a, b *cursor) (metSeed bool) {
	for drop := 0; ; {
		i, j, ok := jump(a, b)
		if !ok {
			return false
		}
		r := run{gap: a.weigh(i) + b.weigh(j)}
		if drop += gapCost * r.gap; drop > maxDrop {
			return false
		}
		a.skip(i)
		b.skip(j)
		if a.step > 0 {
			r.a, r.b, r.length = a.at, b.at, matching(a, b, 0, 0, a.left)
		} else {
			r.length = matching(a, b, 0, 0, Seed)
			r.a, r.b = a.at+1-r.length, b.at+1-r.length
		}
		r.weight = a.weigh(r.length)
		a.skip(r.length)
		b.skip(r.length)
		if a.step < 0 && r.weight >= Seed {
			return true
		}
		al.runs = append(al.runs, r)
		drop = max(0, drop-r.weight)
	}
}

// markRead records how far c has read in s.
func markRead(s *Side, c *cursor) {
	beyond := c.at + (c.reach()+lookahead)*c.step
	s.ReadFrom, s.ReadTo = min(s.ReadFrom, beyond), max(s.ReadTo, beyond+1)
}

// walkLeft starts a chain with the runs before the two positions, reading b no
// further back than floor. It returns the gap between them and the positions.
func (al *Aligner) walkLeft(a, b *Side, floor int) (gap int, metSeed bool) {
	ca := cursor{a.Symbols, a.At - 1, -1, a.At - a.Start}
	cb := cursor{b.Symbols, b.At - 1, -1, b.At - max(b.Start, floor)}
	al.runs = al.runs[:0]
	metSeed = al.walk(&ca, &cb)
	markRead(a, &ca)
	markRead(b, &cb)
	// Each gap now stands on the far side of its run: hand it on.
	slices.Reverse(al.runs)
	for i := range al.runs {
		al.runs[i].gap, gap = gap, al.runs[i].gap
	}
	return gap, metSeed
}

// walkRight adds the run at the two positions, after gap, and those that follow it.
func (al *Aligner) walkRight(a, b *Side, gap, endA, endB int) (atEnd bool) {
	ca := cursor{a.Symbols, a.At, 1, max(0, endA-a.At)}
	cb := cursor{b.Symbols, b.At, 1, max(0, endB-b.At)}
	length := matching(&ca, &cb, 0, 0, ca.left)
	al.runs = append(al.runs, run{a.At, b.At, length, ca.weigh(length), gap})
	ca.skip(length)
	cb.skip(length)
	al.walk(&ca, &cb)
	markRead(a, &ca)
	markRead(b, &cb)
	return ca.reach() == ca.left
}

// Tandem returns the period if the text from a.At up to b.At, which lie in one
// text, comes again at b.At, exactly or nearly. Otherwise it returns 0.
func (al *Aligner) Tandem(a, b *Side) (period int) {
	if al.repeatsAt(a, b) == 0 {
		return 0
	}
	// The copies between the two may have an edit in the very words that these share.
	const mostBetween = 7
	for copies := mostBetween + 1; copies > 1; copies-- {
		between := *a
		between.At += (b.At - a.At) / copies
		if period := al.repeatsAt(a, &between); period > 0 {
			return period
		}
	}
	return b.At - a.At
}

// repeatsAt returns the distance at which the text from a.At up to b.At comes again, near b.At, or 0.
func (al *Aligner) repeatsAt(a, b *Side) int {
	const longest = 1000 // symbols; in two drafts of a book, each seed would read on to the end
	al.runs = al.runs[:0]
	if !al.walkRight(a, b, 0, min(b.At, a.At+longest), len(b.Symbols)) || b.At > a.At+longest {
		return 0
	}
	matched, best := 0, run{}
	for _, r := range al.runs {
		if matched += r.weight; r.weight > best.weight {
			best = r
		}
	}
	if whole := Weight(a.Symbols[a.At:b.At]); whole < MinMatched || 3*matched < 2*whole {
		return 0
	}
	return best.b - best.a
}

// sharesSeed reports whether a seed's weight of equal symbols starts at both positions.
func sharesSeed(a, b *Side) bool {
	a.ReadTo, b.ReadTo = max(a.ReadTo, a.At+Seed), max(b.ReadTo, b.At+Seed)
	shared := a.Symbols[a.At:min(a.At+Seed, len(a.Symbols))]
	shared = shared[:diff.Prefix(shared, b.Symbols[b.At:])]
	if end := slices.Index(shared, token.Barrier); end >= 0 {
		shared = shared[:end]
	}
	return Weight(shared) >= Seed
}
