package explore

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/refrain-lsp/refrain/index/suffixarray"
)

// MaximalRepeats lists every repeat of minLength or more that loses an
// occurrence when it grows by a symbol on either side. Those that take up the
// most text, length times count, come first.
func (x *Index) MaximalRepeats(minLength int) ([]Repeat, error) {
	repeats, err := x.rankedRepeats(minLength)
	if err != nil {
		return nil, err
	}
	return repeats, checkListable(repeats)
}

func (x *Index) rankedRepeats(minLength int) ([]Repeat, error) {
	// A fork cannot grow to the right. That leaves the left side to test.
	differOnTheLeft := func(p, q int) bool {
		return p == 0 || q == 0 || x.symbols[p-1] != x.symbols[q-1] || x.symbols[p-1] == suffixarray.Separator
	}
	// Like the stack of forks, this is never copied, and costs only the pages that it touches.
	repeats := make([]Repeat, 0, min(len(x.symbols), maxRanked))
	for r := range x.forks(minLength, differOnTheLeft) {
		if len(repeats) == maxRanked {
			return nil, fmt.Errorf("the texts have more than %d maximal repeats, which is the limit; %s",
				maxRanked, askForLess)
		}
		repeats = append(repeats, r)
	}
	slices.SortFunc(repeats, func(a, b Repeat) int {
		if order := cmp.Compare(x.Length(b.Factor)*b.Count(), x.Length(a.Factor)*a.Count()); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(b.size, a.size), cmp.Compare(a.start, b.start))
	})
	return repeats, nil
}
