package missed

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A group is the edits of one paragraph, or of a few lines of code, and the twins that lack them.
// Its first place is the changed words, and the others are the old words of each twin.
type group struct {
	w *rule.Workspace
	revision
	edits []diff.Hunk
	twins []leftTwin
	// alsoEdited holds the groups of other places that were edited and have the same twins left.
	alsoEdited []*group
	// extra says that such a group speaks for this one.
	extra bool
}

func (g *group) Rule() *rule.Rule { return descriptor }
func (g *group) Size() int        { return 1 + len(g.twins) }

// absorb adds the next edit of the text, if it belongs to the same finding.
func (g *group) absorb(h diff.Hunk, twins []leftTwin) bool {
	const maxDistance = 60 // in tokens of code
	last := g.edits[len(g.edits)-1]
	same := func(a, b leftTwin) bool { return a.id == b.id && a.offset == b.offset && b.shared.start <= last.Start }
	if !slices.EqualFunc(g.twins, twins, same) || g.inCode(h) && h.Start-last.End > maxDistance {
		return false
	}
	for i := last.Start + 1; i <= h.Start && !g.inCode(h); i++ {
		if startsBlock(g.base, i) && (i < h.Start || h.Start < h.End) {
			return false
		}
	}
	g.edits = append(g.edits, h)
	for i := range twins {
		g.twins[i].shared.end = twins[i].shared.end
	}
	return true
}

// common returns the words that all twins share with the edited place.
func (g *group) common() span {
	common := g.twins[0].shared
	for _, t := range g.twins {
		common = span{max(common.start, t.shared.start), min(common.end, t.shared.end)}
	}
	return common
}

// passage returns the shared text of place i, as it is now.
func (g *group) passage(i int) (*rule.Source, span) {
	if i > 0 {
		t := g.twins[i-1]
		return t.now, t.nowAt(t.shared.moved(t.offset))
	}
	tokens := g.nowAt(g.twins[0].shared)
	tokens.end = max(tokens.end, g.edits[len(g.edits)-1].NewEnd)
	return g.now, tokens
}

// nowAt returns where tokens of the base are now.
func (r revision) nowAt(s span) span {
	return span{r.delta.Now(s.start), min(r.delta.Now(s.end-1)+1, len(r.now.Tokens.Symbols))}
}

// Passage returns the shared text around place i.
func (g *group) Passage(i int) text.Place {
	s, tokens := g.passage(i)
	return s.Place(tokens.start, tokens.end)
}

// passages returns the shared text of all places, those edited alike included.
func (g *group) passages() (all []text.Place) {
	for i := range g.Size() {
		all = append(all, g.Passage(i))
	}
	for _, other := range g.alsoEdited {
		all = append(all, other.Passage(0))
	}
	return all
}

// Words is the length of the shared text, as far as it was compared.
func (g *group) Words(i int) int {
	s, tokens := g.passage(i)
	return align.Weight(s.Tokens.Symbols[tokens.start:tokens.end]) / align.Word
}

func (g *group) Place(i int) text.Place {
	first, last := g.shown(g.edits[0]), g.shown(g.edits[len(g.edits)-1])
	s, within := g.passage(i)
	tokens := span{first.NewStart, last.NewEnd}
	if i > 0 {
		t := g.twins[i-1]
		tokens = span{t.at(first.Start), t.at(first.Start)}
		if first.Start < last.End {
			tokens.end = t.at(last.End-1) + 1
		}
	}
	if tokens.start == tokens.end { // a gap is shown by the words beside it
		gap := tokens.start
		tokens = span{max(within.start, gap-1), min(within.end, gap+1)}
		if tokens.end-tokens.start == 2 && !s.Tokens.IsCode(gap) && startsBlock(s, gap) { // one of them will do
			if startsBlock(g.base, first.Start) && startsBlock(g.now, first.NewStart) {
				tokens.start++
			} else {
				tokens.end--
			}
		}
	}
	return s.Place(tokens.start, tokens.end)
}

// dropSilenced takes out the twins that the user has silenced, and reports whether the finding stands.
func (g *group) dropSilenced() bool {
	silenced := func(i int) bool {
		s, tokens := g.passage(i)
		least := min(minimum(g.w, g.inCode(g.edits[0]))/align.Word, tokens.end-tokens.start)
		return s.Suppresses(descriptor, g.Place(i)) || g.w.AllowedIn(s).Excuses(s.Tokens.Symbols, tokens.start, tokens.end, least)
	}
	if silenced(0) {
		return false
	}
	var kept []leftTwin
	for i, t := range g.twins {
		if !silenced(i + 1) {
			kept = append(kept, t)
		}
	}
	g.twins = kept
	return len(kept) > 0
}
