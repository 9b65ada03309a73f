package suffixarray

import (
	"math"
	"slices"
)

const (
	longLCP     = math.MaxUint8 // stands for any length from here up
	sampleShift = 4
	sampleGap   = 1 << sampleShift
	fetchBatch  = 128
)

// lcpTable holds the LCP array in a byte and a quarter a symbol, however
// repetitive the text is.
//
// Dropping a suffix's first symbol shortens its LCP by one at most. So the
// exact LCP of every 16th suffix of the text gives a lower bound for those
// between. The bound's shortfalls add up to O(16n) over the whole text.
type lcpTable struct {
	byRank  []uint8
	samples []int32 // by position in the text
}

// LCP returns the length of the longest common prefix of the suffixes of the
// given rank and the one before it, or 0 for rank 0.
//
// The first call builds a table in linear time. After that a length under 255
// is one look-up, and longer ones take constant time on average.
func (a *Array) LCP(rank int) int {
	a.lcpOnce.Do(a.buildLCP)
	if length := a.lcp.byRank[rank]; length < longLCP {
		return int(length)
	}
	p, before := int(a.suffixes[rank]), int(a.suffixes[rank-1])
	return a.extend(p, before, max(longLCP, a.lcp.atLeast(p)), math.MaxInt32)
}

// AppendLCPs appends the LCP of every rank to lcps. For a caller that keeps
// them all this is quicker than [Array.LCP], above all on repetitive text. It
// takes four more bytes a symbol while it runs, and the array keeps nothing.
func (a *Array) AppendLCPs(lcps []int32) []int32 {
	byPosition := a.sampleLCP(0)
	lcps = slices.Grow(lcps, len(a.suffixes))
	for _, p := range a.suffixes {
		lcps = append(lcps, byPosition[p])
	}
	return lcps
}

func (t *lcpTable) atLeast(p int) int {
	return int(t.samples[p/sampleGap]) - p%sampleGap
}

// extend returns the length of the common prefix of two suffixes, which is
// known to be at least length, counting no further than limit.
func (a *Array) extend(p, q, length, limit int) int {
	x, y := a.text[p:], a.text[q:]
	limit = min(limit, len(x), len(y))
	for length < limit && x[length] == y[length] && x[length] != Separator {
		length++
	}
	return length
}

func (a *Array) buildLCP() {
	a.lcp.samples = a.sampleLCP(sampleShift)
	a.lcp.byRank = make([]uint8, len(a.text))
	for rank := 1; rank < len(a.suffixes); rank++ {
		if rank%fetchBatch == 1 {
			fetch(a.text, a.suffixes[rank:min(rank+fetchBatch, len(a.suffixes))])
		}
		p, before := int(a.suffixes[rank]), int(a.suffixes[rank-1])
		// Most prefixes end before a sample could be fetched from memory.
		length := a.extend(p, before, 0, 2*sampleGap)
		if length == 2*sampleGap {
			length = a.extend(p, before, max(length, a.lcp.atLeast(p)), longLCP)
		}
		a.lcp.byRank[rank] = uint8(min(length, longLCP))
	}
}

// fetch brings the first symbols of some suffixes into the cache. With no
// branch between the loads, the processor waits for all of them at once, where
// comparing would wait for each in turn. The result only keeps the loads alive.
//
//go:noinline
func fetch(text, suffixes []int32) (sum int32) { //nolint:unparam // see above
	const symbolsPerLine = 16
	last := len(text) - 1
	for _, p := range suffixes {
		sum += text[min(int(p), last)] + text[min(int(p)+symbolsPerLine, last)]
	}
	return sum
}

// sampleLCP returns the LCP of one suffix in every 2^shift, in text order.
func (a *Array) sampleLCP(shift uint) []int32 {
	gap := 1 << shift
	// Each sample first holds the suffix that sorts just before its own.
	samples := make([]int32, (len(a.text)+gap-1)>>shift)
	before := int32(len(a.text))
	for _, p := range a.suffixes {
		if int(p)&(gap-1) == 0 {
			samples[p>>shift] = before
		}
		before = p
	}
	length := 0
	for i, before := range samples {
		if i%fetchBatch == 0 {
			fetch(a.text, samples[i:min(i+fetchBatch, len(samples))])
		}
		length = a.extend(i<<shift, int(before), max(length-gap, 0), math.MaxInt32)
		samples[i] = int32(length)
	}
	return samples
}
