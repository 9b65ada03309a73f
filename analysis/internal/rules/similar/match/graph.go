// Package match finds code that is the same but for a renaming and a few statements.
//
// A text is cut into units, which are mostly functions. Units that share seeds are aligned by the shapes of
// their statements, in which names and literals are blanked, and the renaming is then read off the tokens.
// What two units have in common depends on them alone, so an edit compares only the unit that it changed.
package match

import (
	"slices"
	"sort"
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Graph holds the units of all texts, and the links between them.
type Graph struct {
	alphabet  alphabet
	minTokens int
	index     index
	texts     map[corpus.ID]*cutText
	workers   sync.Pool
	own       *worker // for small jobs
}

type cutText struct {
	source  *rule.Source
	size    int // in tokens, when it was cut
	units   []*Unit
	clauses []clause // of an open document
}

// A worker has the buffers of one goroutine.
type worker struct {
	*alphabet
	minTokens int
	splitter  splitter
	clauses   []clause
	seeds     []seed
	distances []uint8
	votes     []uint16
	voted     []uint32
	aligner
	comparison
}

// Build returns the graph of some texts, for copies of at least minTokens.
func Build(vocabulary *token.Vocabulary, minTokens int, sources []*rule.Source) *Graph {
	g := &Graph{minTokens: minTokens, texts: map[corpus.ID]*cutText{}}
	g.alphabet = alphabet{vocabulary: vocabulary, keywords: map[string]*wordSet{}}
	g.own = g.newWorker()
	g.workers.New = func() any { return g.newWorker() }
	g.alphabet.catchUp()
	sources = slices.DeleteFunc(slices.Clone(sources), func(s *rule.Source) bool { return !hasCode(s) })
	texts, keywords := make([]*cutText, len(sources)), make([]keywordSets, len(sources))
	for i, s := range sources {
		keywords[i] = g.alphabet.keywordsOf(s)
	}
	g.each(len(sources), func(w *worker, i int) { texts[i] = w.cut(sources[i], w.split(sources[i]), keywords[i], nil) })
	var units []*Unit
	for _, t := range texts {
		g.texts[t.source.ID], units = t, append(units, t.units...)
	}
	g.index.fill(units)
	for _, u := range units {
		u.stale = true
	}
	g.link(units)
	return g
}

func hasCode(s *rule.Source) bool { return s.Format.IsCode() || s.Format.Traits().Mixed }

func (g *Graph) newWorker() *worker {
	return &worker{alphabet: &g.alphabet, minTokens: g.minTokens, splitter: splitter{alphabet: &g.alphabet}}
}

// each runs n jobs, on all cores if they are many.
func (g *Graph) each(n int, job func(w *worker, i int)) {
	const batch = 32
	if n <= batch {
		for i := range n {
			job(g.own, i)
		}
		return
	}
	parallel.Do((n+batch-1)/batch, func(b int) {
		w := g.workers.Get().(*worker)
		for i := b * batch; i < min(n, (b+1)*batch); i++ {
			job(w, i)
		}
		g.workers.Put(w)
	})
}

// Units returns those of a text, in order.
func (g *Graph) Units(id corpus.ID) []*Unit {
	if t := g.texts[id]; t != nil {
		return t.units
	}
	return nil
}

// A Change says which text stands for an ID, if any. After an edit in place, Same holds the tokens that
// have their old symbols, and Intact those that are also laid out as they were.
type Change struct {
	ID           corpus.ID
	Source       *rule.Source
	Same, Intact diff.Margins
}

// Update follows changes to different texts. The result is that of Build. It calls touched with each unit
// that is gone, is laid out anew or may have other links, and with those that it was or is linked to.
func (g *Graph) Update(changes []Change, touched func(*Unit)) {
	touch := func(units []*Unit) {
		for _, u := range units {
			for _, l := range u.Links {
				touched(l.Ends[0].Unit)
				touched(l.Ends[1].Unit)
			}
		}
	}
	g.alphabet.catchUp()
	var gone, added, stale []*Unit
	for _, c := range changes {
		lost, gained := g.recut(c)
		gone, added = append(gone, lost...), append(added, gained...)
		touch(g.outside(c))
	}
	disturb := func(u *Unit) {
		if !u.stale {
			u.stale, stale = true, append(stale, u)
		}
	}
	for _, u := range added {
		disturb(u)
	}
	g.index.replace(gone, added, disturb)
	outdated := slices.Concat(gone, stale)
	touch(outdated)
	unlink(outdated)
	g.link(stale)
	touch(stale)
}

// outside returns the units of a changed text that do not lie in its intact margins.
func (g *Graph) outside(c Change) []*Unit {
	t := g.texts[c.ID]
	if t == nil {
		return nil
	}
	from := sort.Search(len(t.units), func(i int) bool { return t.units[i].Start+t.units[i].Size() > c.Intact.Head })
	to := sort.Search(len(t.units), func(i int) bool { return t.units[i].Start >= t.size-c.Intact.Tail })
	return t.units[from:max(from, to)]
}

// recut cuts a text again, and keeps the units that lie in its margins.
func (g *Graph) recut(c Change) (gone, added []*Unit) {
	old := g.texts[c.ID]
	if old == nil {
		old = &cutText{}
	}
	if delete(g.texts, c.ID); c.Source == nil || !hasCode(c.Source) {
		return old.units, nil
	}
	var intact []*Unit
	for _, u := range old.units {
		switch {
		case old.source == c.Source && u.Start+u.Size() <= c.Same.Head:
			intact = append(intact, u)
		case old.source == c.Source && u.Start >= old.size-c.Same.Tail:
			u.Start += len(c.Source.Tokens.Symbols) - old.size
			intact = append(intact, u)
		default:
			gone = append(gone, u)
		}
	}
	var clauses []clause
	if old.source == c.Source && c.Source.Open {
		clauses = g.own.splitter.splitAgain(c.Source, old.clauses, c.Intact, len(c.Source.Tokens.Symbols)-old.size)
	} else {
		clauses = g.own.split(c.Source)
	}
	now := g.own.cut(c.Source, clauses, g.alphabet.keywordsOf(c.Source), intact)
	g.texts[c.ID] = now
	return append(gone, without(intact, now.units)...), without(now.units, intact)
}

// without returns the units that others lacks. Both are in order.
func without(units, others []*Unit) (rest []*Unit) {
	for _, u := range units {
		for len(others) > 0 && others[0].Start < u.Start {
			others = others[1:]
		}
		if len(others) == 0 || others[0] != u {
			rest = append(rest, u)
		}
	}
	return rest
}

// split returns the clauses of s. Those of a closed file last until the next call.
func (w *worker) split(s *rule.Source) []clause {
	if s.Open {
		return w.splitter.split(s, nil)
	}
	w.clauses = w.splitter.split(s, w.clauses[:0])
	return w.clauses
}

// cut finds the units of s, and takes those from intact that are still cut the same.
func (w *worker) cut(s *rule.Source, all []clause, sets keywordSets, intact []*Unit) *cutText {
	t := &cutText{source: s, size: len(s.Tokens.Symbols)}
	if s.Open {
		t.clauses = all
	}
	o := outline{alphabet: w.alphabet, symbols: s.Tokens.Symbols, clauses: all}
	o.found = func(clauses []clause) {
		start, end := int(clauses[0].start), int(clauses[len(clauses)-1].start)
		for len(intact) > 0 && intact[0].Start < start {
			intact = intact[1:]
		}
		switch keywords := sets.at(s, start); {
		case end-start < w.minTokens:
		case len(intact) > 0 && intact[0].Start == start && intact[0].keywords == keywords && intact[0].isCutAs(clauses):
			t.units = append(t.units, intact[0])
		default:
			if u := w.newUnit(s, keywords, clauses); u != nil {
				t.units = append(t.units, u)
			}
		}
	}
	o.read()
	return t
}

// unlink removes all links of some units.
func unlink(units []*Unit) {
	dead, neighbours := map[*Link]bool{}, map[*Unit]bool{}
	for _, u := range units {
		for _, l := range u.Links {
			dead[l], neighbours[l.Ends[0].Unit], neighbours[l.Ends[1].Unit] = true, true, true
		}
	}
	for u := range neighbours {
		u.Links = slices.DeleteFunc(u.Links, func(l *Link) bool { return dead[l] })
	}
}

// link finds all links of the stale units.
func (g *Graph) link(stale []*Unit) {
	found := make([][]*Link, len(stale))
	g.each(len(stale), func(w *worker, i int) {
		u := stale[i]
		found[i] = w.compare(u, u, 0, nil)
		w.partners(&g.index, u, func(v *Unit, votes int) {
			switch {
			case v.stale && v.id < u.id: // that one compares the two
			case u.Compare(v) < 0:
				found[i] = w.compare(u, v, votes, found[i])
			default:
				found[i] = w.compare(v, u, votes, found[i])
			}
		})
	})
	for i, links := range found {
		stale[i].stale = false
		for _, l := range links {
			u, v := l.Ends[0].Unit, l.Ends[1].Unit
			if u.Links = append(u.Links, l); v != u {
				v.Links = append(v.Links, l)
			}
		}
	}
}
