package missed

import (
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A passageIndex holds the shared text of all missed edits, in order within each text.
type passageIndex map[*text.Text][]passage

type passage struct {
	start int
	reach int          // the furthest end of this passage and those before it
	all   []text.Place // the passages of its missed edit
}

func indexPassages(groups []*group) passageIndex {
	x := passageIndex{}
	for _, g := range groups {
		all := g.passages()
		for _, p := range all {
			x[p.Text] = append(x[p.Text], passage{p.Start, p.End, all})
		}
	}
	for _, list := range x {
		slices.SortFunc(list, func(a, b passage) int { return a.start - b.start })
		for i := 1; i < len(list); i++ {
			list[i].reach = max(list[i].reach, list[i-1].reach)
		}
	}
	return x
}

// explains reports whether one missed edit accounts for every place of a drifted copy.
func (x passageIndex) explains(drifted rule.Group) bool {
	first := drifted.Place(0)
	list := x[first.Text]
	i := sort.Search(len(list), func(i int) bool { return list[i].reach > first.Start })
	for ; i < len(list) && list[i].start < first.End; i++ {
		if overlapsAll(list[i].all, drifted) {
			return true
		}
	}
	return false
}

func overlapsAll(passages []text.Place, g rule.Group) bool {
	for i := range g.Size() {
		p := g.Place(i)
		overlaps := func(q text.Place) bool { return p.Text == q.Text && p.Start < q.End && q.Start < p.End }
		if !slices.ContainsFunc(passages, overlaps) {
			return false
		}
	}
	return true
}
