package suffixarray

// The four sweeps of induced sorting; sais.go explains them. Nearly all of a
// build's time is spent here.

// markIfLess returns p, complemented if a < b.
func markIfLess[S symbol](p int32, a, b S) int32 {
	return p ^ (int32(a)-int32(b))>>31
}

// placeLast starts a left-to-right sweep: the last suffix follows the empty
// one, which would be first in the array.
func placeLast[S symbol](text []S, sa, fronts []int32) {
	p := int32(len(text) - 1)
	s := text[p]
	sa[fronts[s]] = markIfLess(p, text[p-1], s)
	fronts[s]++
}

// sortSubstringsL places the L-type suffixes, and keeps only those that
// have an S-type predecessor.
func sortSubstringsL[S symbol](text []S, sa, fronts []int32) {
	placeLast(text, sa, fronts)
	for i, p := range sa {
		sa[i] = max(^p, 0)
		if p > 1 {
			s := text[p-1]
			sa[fronts[s]] = markIfLess(p-1, text[p-2], s)
			fronts[s]++
		}
	}
}

// sortSubstringsS places the S-type suffixes, and gathers the LMS suffixes
// among them at the end of sa, behind the sweep.
func sortSubstringsS[S symbol](text []S, sa, backs []int32) {
	gathered := len(sa)
	for i := len(sa) - 1; i >= 0; i-- {
		if p := sa[i]; p > 1 {
			s := text[p-1]
			backs[s]--
			sa[backs[s]] = markIfLess(p-1, s, text[p-2])
		} else if p < 0 {
			gathered--
			sa[gathered] = ^p
		}
	}
}

// induceL places the L-type suffixes for good. It flips every mark
// behind it, so the next sweep works on the entries that this one passed over.
func induceL[S symbol](text []S, sa, fronts []int32) {
	placeLast(text, sa, fronts)
	for i, p := range sa {
		sa[i] = ^p
		if p > 0 {
			p--
			s := text[p]
			if p > 0 {
				p = markIfLess(p, text[p-1], s)
			}
			sa[fronts[s]] = p
			fronts[s]++
		}
	}
}

// induceS places the S-type suffixes for good, and clears the marks.
func induceS[S symbol](text []S, sa, backs []int32) {
	for i := len(sa) - 1; i >= 0; i-- {
		p := sa[i]
		sa[i] = p ^ p>>31
		if p > 0 {
			p--
			s := text[p]
			if p > 0 {
				p = markIfLess(p, s, text[p-1])
			}
			backs[s]--
			sa[backs[s]] = p
		}
	}
}
