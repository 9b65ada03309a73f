package check

import (
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A wordChange is how all the words of a text, those of its comments included, differ from its base.
type wordChange struct {
	words  *token.Stream
	others [][]diff.Hunk // against the base, and against each other side of a merge
}

// written tells which places of the rules about wording a change wrote.
type written struct {
	w       *rule.Workspace
	changes map[*text.Text]*wordChange
	earlier earlierText // the words of all bases
}

func newWritten(w *rule.Workspace) *written {
	x := &written{w: w, changes: map[*text.Text]*wordChange{}}
	base, _ := w.Base()
	read := func(s *rule.Source) []int32 {
		words := token.Words(w.Vocabulary, s.Text.String()).Symbols
		x.earlier.runs = append(x.earlier.runs, words)
		return words
	}
	for _, s := range w.Deleted() {
		read(s)
	}
	for _, s := range w.Altered() {
		c := &wordChange{words: token.Words(w.Vocabulary, s.Text.String())}
		for _, earlier := range append([]*rule.Source{w.BaseOf(s)}, base.Changed[s.ID].Merged...) {
			c.others = append(c.others, diff.Revision(read(earlier), c.words.Symbols))
		}
		if w.Judged(s) {
			x.changes[s.Text] = c
		}
	}
	return x
}

// firstNew returns the first place of g that the change wrote or joined together, and did not just move, or -1.
func (x *written) firstNew(g rule.Group) int {
	const margin = 3
	for i := range g.Size() {
		p := g.Place(i)
		c := x.changes[p.Text]
		if c == nil {
			continue
		}
		start, end := c.words.Search(p.Start), min(c.words.Search(p.End-1)+1, len(c.words.Symbols))
		untouched := func(hunks []diff.Hunk) bool {
			i := sort.Search(len(hunks), func(i int) bool { return hunks[i].NewEnd > start })
			return i == len(hunks) || hunks[i].NewStart >= end
		}
		if start >= end || slices.ContainsFunc(c.others, untouched) {
			continue
		}
		symbols := c.words.Symbols
		before, after := symbols[max(0, start-2*margin):end], symbols[start:min(len(symbols), end+2*margin)]
		if !x.had(before, margin+end-start) && !x.had(after, margin+end-start) {
			return i
		}
	}
	return -1
}

// had reports whether some base had words, of which there must be enough to tell.
func (x *written) had(words []int32, enough int) bool {
	return len(words) >= enough && x.earlier.count(words)[0] > 0
}
