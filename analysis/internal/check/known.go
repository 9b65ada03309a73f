package check

import (
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// novelty tells the findings that a change created from those that the base had. It holds for one round.
type novelty struct {
	w      *rule.Workspace
	byText map[*text.Text]*rule.Source // those that differ from their base
	first  map[rule.Group]int
	// removed holds the runs of tokens that the change took out, wherever they were. It is nil until needed.
	removed *earlierText
	// last is the latest text that untouched has looked up, with its hunks.
	last      *rule.Source
	lastHunks []diff.Hunk
}

func (c *Checker) novelty() *novelty {
	n := &novelty{w: &c.w, byText: map[*text.Text]*rule.Source{}, first: map[rule.Group]int{}}
	for _, s := range c.w.Altered() {
		n.add(s)
	}
	for _, d := range c.documents {
		if d.live != nil && d.Alone {
			n.add(&d.Source)
		}
	}
	return n
}

func (n *novelty) add(s *rule.Source) {
	if n.w.Delta(s) != nil {
		n.byText[s.Text] = s
	}
}

// known reports whether g is a copy that the base had.
func (n *novelty) known(g rule.Group) bool { return g.Rule().Copy && n.firstNew(g) < 0 }

// firstNew returns the first place that the change brought to a copy, or -1 if it only touched or moved them.
func (n *novelty) firstNew(g rule.Group) int {
	const few = 4 // places, which cost less to look at again than to remember
	bounded, _ := g.(rule.Bounded)
	if len(n.byText) == 0 || bounded != nil && g.Size() <= few && n.allUntouched(bounded, g.Size()) {
		return -1
	}
	first, met := n.first[g]
	if met {
		return first
	}
	first = -1
	added := 0
	var words []int32
	for i := range g.Size() {
		if bounded != nil && n.untouched(bounded.Bounds(i)) {
			continue
		}
		p := g.Place(i)
		if s := n.byText[p.Text]; s != nil && n.w.Judged(s) {
			if run := n.addedIn(s, p, hinges(g, i)); run != nil {
				if added++; first < 0 {
					first, words = i, run
				}
			}
		}
	}
	if added > 0 && n.timesRemoved(words) >= added {
		first = -1
	}
	n.first[g] = first
	return first
}

func (n *novelty) allUntouched(g rule.Bounded, size int) bool {
	for i := range size {
		if !n.untouched(g.Bounds(i)) {
			return false
		}
	}
	return true
}

// untouched reports whether the change wrote none of the tokens [start, end) of s.
func (n *novelty) untouched(s *rule.Source, start, end int) bool {
	if s != n.last {
		n.last, n.lastHunks = s, nil
		if n.byText[s.Text] != nil {
			n.lastHunks = n.w.Delta(s).Hunks
		}
	}
	return inserted(n.lastHunks, start, end) == 0
}

func hinges(g rule.Group, i int) []int {
	if h, ok := g.(rule.Hinged); ok {
		return h.Hinges(i)
	}
	return nil
}

// addedIn returns the tokens of p if the change wrote half of them, enough to be a copy by themselves, or a hinge.
func (n *novelty) addedIn(s *rule.Source, p text.Place, hinges []int) []int32 {
	start, end := s.Tokens.Search(p.Start), s.Tokens.Search(p.End-1)+1
	d := n.w.Delta(s)
	added := addedBy(d, start, end)
	enough := n.w.SettingsOf(s).MinWords
	if s.Tokens.IsCode(start) {
		enough = n.w.SettingsOf(s).MinTokens
	}
	isAdded := func(i int) bool { return addedBy(d, i, i+1) > 0 }
	if 2*added < end-start && added < enough && !slices.ContainsFunc(hinges, isAdded) {
		return nil
	}
	return s.Tokens.Symbols[start:end]
}

// addedBy counts the tokens among [start, end) that neither the base nor another side of a merge has.
func addedBy(d *rule.Delta, start, end int) int {
	added := inserted(d.Hunks, start, end)
	for _, hunks := range d.Merged {
		added = min(added, inserted(hunks, start, end))
	}
	return added
}

// inserted counts the tokens among [start, end) that hunks put in.
func inserted(hunks []diff.Hunk, start, end int) (count int) {
	i := sort.Search(len(hunks), func(i int) bool { return hunks[i].NewEnd > start })
	for ; i < len(hunks) && hunks[i].NewStart < end; i++ {
		count += min(end, hunks[i].NewEnd) - max(start, hunks[i].NewStart)
	}
	return count
}

// timesRemoved returns how many copies of words the change took out: those have moved. It goes by
// the median of a few samples, so that a passage may be touched up on the way.
func (n *novelty) timesRemoved(words []int32) int {
	const samples = 7
	length := min(len(words), 8)
	var patterns [samples][]int32
	for i := range patterns {
		patterns[i] = words[(len(words)-length)*i/(samples-1):][:length]
	}
	counts := n.allRemoved().count(patterns[:]...)
	slices.Sort(counts)
	return counts[samples/2]
}

func (n *novelty) allRemoved() *earlierText {
	const margin = 4 // a comparison may count the edges of a moved passage among the equal words beside it
	if n.removed != nil {
		return n.removed
	}
	var runs [][]int32
	for _, s := range n.w.Deleted() {
		runs = append(runs, s.Tokens.Symbols)
	}
	for _, s := range n.byText {
		d := n.w.Delta(s)
		symbols := d.Base.Tokens.Symbols
		for _, h := range d.Hunks {
			if h.End-h.Start > margin {
				runs = append(runs, symbols[max(0, h.Start-margin):min(len(symbols), h.End+margin)])
			}
		}
	}
	n.removed = &earlierText{runs: runs}
	return n.removed
}
