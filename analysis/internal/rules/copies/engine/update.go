package engine

import (
	"bytes"
	"slices"
	"sort"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/slack"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Locator finds the occurrences of a seed in the texts as they are now. Each may be called from several goroutines.
type Locator interface {
	Expect(queries int) (affordable bool)
	Each(pattern []int32, found func(id corpus.ID, at int))
	// AtMost reports whether a symbol is known to occur no more than n times.
	AtMost(symbol int32, n int) bool
}

// rebuildRatio is about how many symbols a fresh start covers in the time that
// one changed symbol takes to look up.
const rebuildRatio = 48

// Costly reports whether a change of so many symbols is better served by a fresh start.
func (e *Engine) Costly(symbols int) bool {
	return symbols >= e.minRebuild && symbols*rebuildRatio > e.size
}

// Update brings some texts up to date. index must already hold them. The cost
// follows the size of the change and the copies that it touches.
func (e *Engine) Update(sources []Source, index Locator) {
	type change struct {
		Source
		hunks []diff.Hunk
	}
	var changes []change
	changed := 0
	for _, s := range sources {
		if !e.options.wants(s) {
			s.Symbols, s.Flags = nil, nil
		}
		c := change{s, differences(e.texts[s.ID], s)}
		for _, h := range c.hunks {
			changed += h.NewEnd - h.NewStart + (h.End-h.Start)/4
		}
		if len(s.Symbols) > corpus.MaxTree && len(c.hunks) > 0 {
			changed = len(s.Symbols) + e.size // it has no tree to ask
		}
		changes = append(changes, c)
	}
	if len(changes) == 1 && e.onlyRenames(changes[0].Source, changes[0].hunks, index) {
		e.replace(changes[0].Source, changes[0].hunks)
		return
	}
	if e.Costly(changed) {
		for _, c := range changes {
			e.replace(c.Source, c.hunks)
		}
		e.exploreAll()
		return
	}
	dirty := map[string][]int32{}
	for _, c := range changes {
		if t := e.texts[c.ID]; t != nil && len(c.hunks) > 0 {
			e.invalidate(t, c.hunks, dirty)
		}
		if t := e.replace(c.Source, c.hunks); t != nil {
			e.newSeeds(t, c.hunks, dirty)
		}
	}
	e.revisit(dirty, index)
}

// onlyRenames reports whether hunks put a word that is nowhere else for another such, as most keys within a word do.
// Exploring asks only which symbols are equal, so it would find all that it found before.
func (e *Engine) onlyRenames(s Source, hunks []diff.Hunk, index Locator) bool {
	if len(hunks) != 1 || hunks[0].End-hunks[0].Start != 1 || hunks[0].NewEnd-hunks[0].NewStart != 1 {
		return false
	}
	t, at := e.texts[s.ID], hunks[0].Start
	was, is := t.Symbols[at], s.Symbols[at]
	return was != token.Barrier && is != token.Barrier && t.Flags[at] == s.Flags[at] &&
		align.WeightOf(was) == align.WeightOf(is) && index.AtMost(was, 0) && index.AtMost(is, 1)
}

// differences returns where s differs from t, in its symbols or its flags.
func differences(t *text, s Source) []diff.Hunk {
	if t == nil {
		return diff.Hunks(nil, s.Symbols)
	}
	var hunks []diff.Hunk
	old, now := s.Same.Head, s.Same.Head
	equalUpTo := func(end int) {
		a, b := t.Flags[old:end], s.Flags[now:now+end-old]
		if bytes.Equal(a, b) {
			return
		}
		first, last := flagsDiffer(a, b)
		hunks = append(hunks, diff.Hunk{Start: old + first, End: old + last, NewStart: now + first, NewEnd: now + last})
	}
	for _, h := range s.Same.Hunks(t.Symbols, s.Symbols) {
		equalUpTo(h.Start)
		hunks = append(hunks, h)
		old, now = h.End, h.NewEnd
	}
	equalUpTo(len(t.Symbols) - s.Same.Tail)
	return hunks
}

// flagsDiffer returns the range outside which a and b, unequal but equally long, agree.
func flagsDiffer(a, b []byte) (first, last int) {
	const chunk = 256
	for first+chunk <= len(a) && bytes.Equal(a[first:first+chunk], b[first:first+chunk]) {
		first += chunk
	}
	for a[first] == b[first] {
		first++
	}
	last = len(a)
	for last >= chunk && bytes.Equal(a[last-chunk:last], b[last-chunk:last]) {
		last -= chunk
	}
	for a[last-1] == b[last-1] {
		last--
	}
	return first, last
}

// replace gives a text its new content, and returns it unless it is gone.
func (e *Engine) replace(s Source, hunks []diff.Hunk) *text {
	t := e.texts[s.ID]
	if t == nil {
		t = &text{}
	}
	e.size += len(s.Symbols) - len(t.Symbols)
	switch {
	case len(s.Symbols) == 0:
		delete(e.texts, s.ID)
		return nil
	case s.Volatile && t.Volatile:
		s.Symbols = diff.Patch(&t.symbolRoom, t.Symbols, s.Symbols, hunks)
		s.Flags = diff.Patch(&t.flagRoom, t.Flags, s.Flags, hunks)
	default:
		s = s.Detach()
		t.symbolRoom, t.flagRoom = slack.Room[int32]{}, slack.Room[token.Flag]{}
	}
	t.Source, e.texts[s.ID] = s, t
	return t
}

// invalidate marks the classes that read what the hunks change, and moves everything else.
func (e *Engine) invalidate(t *text, hunks []diff.Hunk, dirty map[string][]int32) {
	// shift returns how far the range moves, or that a hunk touches it.
	shift := func(from, to int) (by int, touched bool) {
		if to < hunks[0].Start {
			return 0, false
		}
		i := len(hunks)
		if from <= hunks[i-1].End {
			i = sort.Search(len(hunks), func(i int) bool { return hunks[i].End >= from })
			if hunks[i].Start <= to {
				return 0, true
			}
		}
		return hunks[i-1].NewEnd - hunks[i-1].End, false
	}
	kept := t.reads.items[:0]
	for _, r := range t.reads.items {
		if by, touched := shift(int(r.from), int(r.to)); touched {
			mark(dirty, e.options.seedAt(t, int(r.at)))
		} else {
			kept = append(kept, read{r.at + int32(by), r.from + int32(by), r.to + int32(by)})
		}
	}
	t.reads.items = kept
	for _, sites := range [][]*Site{t.exact.items, t.ends.items, t.drifted.items} {
		for _, s := range sites {
			by, _ := shift(s.Start, s.End) // a touched site dies with its class
			s.Start, s.End = s.Start+by, s.End+by
		}
	}
	e.touch(t)
}

// newSeeds marks the classes that gain an occurrence, or one with a new symbol before it.
func (e *Engine) newSeeds(t *text, hunks []diff.Hunk, dirty map[string][]int32) {
	for _, h := range hunks {
		for at := max(0, h.NewStart-e.options.seedWeight(t.isCode(h.NewStart-1))); at <= h.NewEnd; at++ {
			if seed := e.options.seedAt(t, at); at+len(seed) > h.NewStart {
				mark(dirty, seed)
			}
		}
	}
}

func mark(dirty map[string][]int32, seed []int32) {
	if key := seedKey(seed); seed != nil && dirty[key] == nil {
		dirty[key] = slices.Clone(seed)
	}
}

// revisit explores the dirty classes again.
func (e *Engine) revisit(dirty map[string][]int32, index Locator) {
	if !index.Expect(len(dirty)) {
		e.exploreAll()
		return
	}
	seeds := make([][]int32, 0, len(dirty))
	for key, seed := range dirty {
		e.forget(key)
		seeds = append(seeds, seed)
	}
	// Waking another core pays only once the classes have turned out large.
	const worthSharing = 2000 // members
	var x explorer
	for members := 0; len(seeds) > 0 && members < worthSharing; seeds = seeds[1:] {
		members += e.exploreSeed(&x, seeds[0], index)
	}
	e.record(&x)
	for _, x := range parallel.With(len(seeds), func(x *explorer, i int) { e.exploreSeed(x, seeds[i], index) }) {
		e.record(x)
	}
	e.settle()
}

// exploreSeed looks a class up and explores it. It returns its size.
func (e *Engine) exploreSeed(x *explorer, seed []int32, index Locator) int {
	x.options, x.class = e.options, x.class[:0]
	var last *text
	index.Each(seed, func(id corpus.ID, at int) {
		if last == nil || last.ID != id {
			last = e.texts[id]
		}
		if last != nil {
			x.class = append(x.class, occurrence{last, at})
		}
	})
	if startsCopies(x.class) {
		slices.SortFunc(x.class, func(a, b occurrence) int {
			if a.text != b.text {
				return strings.Compare(a.text.Path, b.text.Path)
			}
			return a.at - b.at
		})
		x.explore(seed, x.class)
	}
	return len(x.class)
}
