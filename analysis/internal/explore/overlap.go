package explore

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/refrain-lsp/refrain/index/suffixarray"
)

// Overlap says that the end of one source is the start of another.
type Overlap struct{ From, To, Length int32 }

// Overlaps finds the longest overlap of every ordered pair of sources that has
// one of minLength or more, ordered by From and To. An overlap may be the whole
// of either source. Finding them is linear in the input plus their number.
//
// A suffix of one source sorts just before all the suffixes that it is a prefix
// of. So a sweep over the ranks can keep a stack of the sources' ends that are
// prefixes of the current suffix, and read it off at each source's start.
func (x *Index) Overlaps(minLength int) ([]Overlap, error) {
	ends := endStack{ends: make([]end, 0, x.maxDepth()), longest: make([]int32, len(x.Sources))}
	var overlaps []Overlap
	var starts []int32
	for rank := range x.symbols {
		ends.keepUpTo(x.lcp[rank])
		shared := max(x.lcp[rank], x.lcp[rank+1])
		if int(shared) < minLength {
			continue
		}
		p := x.array.Suffix(rank)
		owner := x.owner(p)
		if p+int(shared) == x.Sources[owner].end && x.Length(Factor{int32(p), shared}) >= minLength {
			ends.push(int32(owner), shared)
		}
		if p == x.Sources[owner].start {
			starts = append(starts, int32(owner))
		}
		if len(starts) == 0 || x.tiesWithNext(rank) {
			continue
		}
		for _, to := range starts {
			if overlaps = x.appendOverlaps(overlaps, &ends, to); len(overlaps) > maxPlaces {
				return nil, fmt.Errorf("more than %d pairs of texts overlap, which is the limit; %s",
					maxPlaces, askForLess)
			}
		}
		starts = starts[:0]
	}
	slices.SortFunc(overlaps, func(a, b Overlap) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
	})
	return overlaps, nil
}

// tiesWithNext reports whether a suffix and the next are equal up to their
// separators. Their order is then arbitrary, so a start must wait for the last.
func (x *Index) tiesWithNext(rank int) bool {
	shared := int(x.lcp[rank+1])
	return shared > 0 && x.symbols[x.array.Suffix(rank+1)+shared] == suffixarray.Separator
}

func (x *Index) appendOverlaps(overlaps []Overlap, ends *endStack, to int32) []Overlap {
	for _, from := range ends.sources {
		if from != to {
			length := x.Length(Factor{int32(x.Sources[to].start), ends.longest[from]})
			overlaps = append(overlaps, Overlap{from, to, int32(length)})
		}
	}
	return overlaps
}

// endStack holds suffixes of sources, each a prefix of the one above it.
type endStack struct {
	ends    []end
	longest []int32 // by source; 0 if it has none on the stack
	sources []int32 // those that have one
}

type end struct{ source, size, replaced int32 }

func (s *endStack) push(source, size int32) {
	if s.longest[source] == 0 {
		s.sources = append(s.sources, source)
	}
	s.ends = append(s.ends, end{source, size, s.longest[source]})
	s.longest[source] = size
}

func (s *endStack) keepUpTo(size int32) {
	for len(s.ends) > 0 && s.ends[len(s.ends)-1].size > size {
		top := s.ends[len(s.ends)-1]
		s.ends, s.longest[top.source] = s.ends[:len(s.ends)-1], top.replaced
		if top.replaced == 0 {
			s.sources = s.sources[:len(s.sources)-1]
		}
	}
}
