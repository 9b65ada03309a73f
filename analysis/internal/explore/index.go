package explore

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/refrain-lsp/refrain/index/suffixarray"
)

// Index is a collection with its suffixes sorted.
type Index struct {
	*Collection
	array *suffixarray.Array
	// lcp is spelled out because it is read several times over. It has a last
	// entry of 0, so every rank has a neighbour on both sides.
	lcp []int32
}

// NewIndex sorts a collection's suffixes in linear time.
func NewIndex(c *Collection) *Index {
	x := &Index{Collection: c, array: suffixarray.New(c.symbols)}
	x.lcp = append(x.array.AppendLCPs(make([]int32, 0, len(c.symbols)+1)), 0)
	return x
}

// Repeat is a factor that occurs more than once, given by its first occurrence.
type Repeat struct {
	Factor
	lo, hi int32 // the ranks of the suffixes that start with it
}

// Count returns the number of occurrences, overlapping ones included.
func (r Repeat) Count() int { return int(r.hi - r.lo) }

// Occurrences returns a repeat's occurrences in the order of the text.
func (x *Index) Occurrences(r Repeat) []Factor {
	found := make([]Factor, r.Count())
	for i := range found {
		found[i] = Factor{int32(x.array.Suffix(int(r.lo) + i)), r.size}
	}
	slices.SortFunc(found, func(a, b Factor) int { return cmp.Compare(a.start, b.start) })
	return found
}

// Example returns an occurrence that is good to show: of a few, the one with
// the least punctuation and markup between its words.
func (x *Index) Example(r Repeat) Factor {
	if x.vocabulary == nil {
		return r.Factor
	}
	written := func(f Factor) int {
		l := x.Locate(f)
		return l.End - l.Start
	}
	const tries = 8
	best, least := r.Factor, written(r.Factor)
	for rank := int(r.lo); rank < int(r.hi); rank += r.Count()/tries + 1 {
		f := Factor{int32(x.array.Suffix(rank)), r.size}
		if bytes := written(f); bytes < least {
			best, least = f, bytes
		}
	}
	return best
}

// maxDepth bounds how many repeats can be prefixes of one another. A stack of
// that capacity is never copied, and costs only the pages that it touches.
func (x *Index) maxDepth() int { return int(slices.Max(x.lcp)) + 1 }

// CheckDepth refuses texts whose stacks would take too much memory. A step of
// depth costs about as much as a symbol, so the two share one limit.
func (x *Index) CheckDepth() error {
	if longest := x.maxDepth() - 1; len(x.symbols)+longest > maxSymbols {
		return fmt.Errorf("the length of the texts and that of their longest repeat, %d, "+
			"add up to more than %d, which is the limit; name fewer files", longest, maxSymbols)
	}
	return nil
}

// fork is a repeat whose ranks have begun, and not yet ended.
type fork struct {
	size, lo, first int32
	mixed           bool
}

// forks yields the inner nodes of the suffix tree, children before parents,
// that are at least minLength long and have two occurrences that differ. It
// finds them as the intervals of the LCP array, without building the tree.
func (x *Index) forks(minLength int, differ func(p, q int) bool) iter.Seq[Repeat] {
	return func(yield func(Repeat) bool) {
		open := make([]fork, 1, x.maxDepth())
		for rank := 1; rank < len(x.lcp); rank++ {
			size := x.lcp[rank]
			if int(size) < minLength {
				size = 0
			}
			child := fork{lo: int32(rank - 1), first: int32(x.array.Suffix(rank - 1))}
			for size < open[len(open)-1].size {
				child, open = open[len(open)-1].with(child), open[:len(open)-1]
				r := Repeat{Factor{child.first, child.size}, child.lo, int32(rank)}
				if child.mixed && x.Length(r.Factor) >= minLength && !yield(r) {
					return
				}
			}
			if size == 0 {
				continue
			}
			if size > open[len(open)-1].size {
				open = append(open, fork{size: size, lo: child.lo, first: child.first})
			}
			top := &open[len(open)-1]
			*top = top.with(child)
			top.mixed = top.mixed || differ(x.array.Suffix(rank-1), x.array.Suffix(rank))
		}
	}
}

func (f fork) with(child fork) fork {
	f.first, f.mixed = min(f.first, child.first), f.mixed || child.mixed
	return f
}

const askForLess = "raise the minimum length, or name fewer texts"

// checkListable refuses a result that nobody could read or store.
func checkListable(repeats []Repeat) error {
	places, spelled := 0, 0
	for _, r := range repeats {
		places, spelled = places+r.Count(), spelled+int(r.size)
	}
	if places > maxPlaces {
		return fmt.Errorf("the result has %d places, and the limit is %d; %s", places, maxPlaces, askForLess)
	}
	if spelled > maxSpelled {
		return fmt.Errorf("the result's lengths add up to %d, and the limit is %d; %s", spelled, maxSpelled, askForLess)
	}
	return nil
}
