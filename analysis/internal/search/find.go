package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/spelling"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Query is something to find. By default it matches whole words, whatever
// their case and whatever stands between them.
type Query struct {
	Text string
	// Exact matches any substring as written, overlapping ones included.
	Exact bool
	// Typos allows so many edits in the phrase, the spaces between its words included.
	// A swap of neighbours is one.
	Typos int
	// Prefix lets the last word be unfinished.
	Prefix bool
	// Limit cuts the list of places. 0 is no limit.
	Limit int
}

// Matches are places in order of path and position. Total counts also those past a limit.
type Matches struct {
	Total  int
	Places []text.Place
}

func (m *Matches) full(limit int) bool { return limit > 0 && len(m.Places) >= limit }

func (m *Matches) add(p text.Place, limit int) {
	if m.Total++; !m.full(limit) {
		m.Places = append(m.Places, p)
	}
}

// maxTypos is where nearly every short word starts to match every other.
const maxTypos = 8

// Find searches all text, also what the rules skip.
func (x *Index) Find(ctx context.Context, q Query) (Matches, error) {
	switch {
	case q.Text == "":
		return Matches{}, errors.New("the text to find is empty")
	case q.Typos < 0 || q.Typos > maxTypos:
		return Matches{}, fmt.Errorf("the number of typos must be from 0 to %d", maxTypos)
	case q.Exact && q.Typos > 0:
		return Matches{}, errors.New("an exact search allows no typos")
	case q.Exact:
		return x.findExact(ctx, q)
	}
	var words []string
	q.Text = strings.ReplaceAll(q.Text, token.SoftHyphen, "")
	for start, end := range token.EachWord(q.Text) {
		words = append(words, q.Text[start:end])
	}
	if len(words) == 0 {
		return Matches{}, errors.New("the text to find has no word in it; an exact search finds punctuation")
	}
	x.tokenizeAll()
	pattern, possible := x.speller.Pattern(words, q.Typos, q.Prefix)
	if !possible {
		return Matches{}, nil
	}
	if x.live && len(pattern.Fixed) > 0 {
		return x.findIndexed(pattern, q.Limit), nil
	}
	all := x.targets()
	size := func(i int) int { return len(all[i].text.String()) }
	return scanEach(ctx, len(all), q.Limit, size, func(i int, found func(text.Place)) {
		t := all[i]
		written := func(found func(text.Place)) {
			pattern.Scan(t.words.Symbols, func(start, end int) { found(t.place(start, end)) })
		}
		interleave(t.seenMatches(pattern), written, found)
	})
}

func (x *Index) targets() []target {
	all := make([]target, 0, len(x.closed)+len(x.open))
	for id, f := range x.closed {
		if x.open[id] == nil {
			all = append(all, f.target())
		}
	}
	for id := range x.open {
		all = append(all, x.target(id))
	}
	return all
}

// scanEach scans n stretches of text, which do not overlap, and whose sizes are in bytes.
func scanEach(
	ctx context.Context, n, limit int, size func(i int) int, scan func(i int, found func(text.Place)),
) (Matches, error) {
	const chunkSize = 512 << 10 // less is scanned before another core wakes
	bounds, sum := []int{0}, 0
	for i := range n {
		if sum += size(i); sum >= chunkSize || i == n-1 {
			bounds, sum = append(bounds, i+1), 0
		}
	}
	found := make([][]Matches, len(bounds)-1)
	parallel.Do(len(found), func(chunk int) {
		var m Matches
		add := func(p text.Place) { m.add(p, limit) }
		for i := bounds[chunk]; i < bounds[chunk+1] && ctx.Err() == nil; i++ {
			if scan(i, add); m.Total > 0 {
				found[chunk], m = append(found[chunk], m), Matches{}
			}
		}
	})
	return joined(slices.Concat(found...), limit), ctx.Err()
}

// joined puts the matches of some stretches in order.
func joined(parts []Matches, limit int) (all Matches) {
	slices.SortFunc(parts, func(a, b Matches) int {
		first, second := a.Places[0], b.Places[0]
		return cmp.Or(strings.Compare(first.Text.Path(), second.Text.Path()), first.Start-second.Start)
	})
	for _, m := range parts {
		if all.Total += m.Total; limit > 0 {
			m.Places = m.Places[:min(len(m.Places), limit-len(all.Places))]
		}
		all.Places = append(all.Places, m.Places...)
	}
	return all
}

// findIndexed asks the trees and arrays for the pattern's fixed words.
func (x *Index) findIndexed(pattern spelling.Pattern, limit int) (m Matches) {
	type hits struct {
		target
		starts []int32
		seen   []text.Place
	}
	var perText []*hits
	byID := map[corpus.ID]*hits{}
	in := func(id corpus.ID) *hits {
		h := byID[id]
		if h == nil {
			h = &hits{target: x.target(id)}
			byID[id], perText = h, append(perText, h)
		}
		return h
	}
	x.eachMarkedUp(pattern, func(id corpus.ID, t target) {
		if seen := t.seenMatches(pattern); len(seen) > 0 {
			in(id).seen = seen
			m.Total += len(seen)
		}
	})
	x.words.Each(pattern.Fixed, func(id corpus.ID, at int) {
		h := in(id)
		if _, ok := pattern.End(h.words.Symbols, at); ok {
			h.starts = append(h.starts, int32(at))
			m.Total++
		}
	})
	slices.SortFunc(perText, func(a, b *hits) int { return strings.Compare(a.text.Path(), b.text.Path()) })
	for _, h := range perText {
		if m.full(limit) {
			break
		}
		slices.Sort(h.starts)
		written := func(found func(text.Place)) {
			for i := 0; i < len(h.starts) && !m.full(limit); i++ {
				end, _ := pattern.End(h.words.Symbols, int(h.starts[i]))
				found(h.place(int(h.starts[i]), end))
			}
		}
		interleave(h.seen, written, func(p text.Place) {
			if !m.full(limit) {
				m.Places = append(m.Places, p)
			}
		})
	}
	return m
}

// Limited returns places as matches, cut at limit unless that is 0.
func Limited(places []text.Place, limit int) (m Matches) {
	for _, p := range places {
		m.add(p, limit)
	}
	return m
}

// FindWord returns the occurrences of the word at or just before offset in an open document.
// If local is set it keeps to that document.
func (x *Index) FindWord(id corpus.ID, offset int, local bool, limit int) (m Matches) {
	_, word, ok := x.wordAt(id, offset, true)
	if !ok {
		return m
	}
	t := x.target(id)
	symbols, _ := t.asSeen(word, word+1)
	pattern := spelling.Pattern{Fixed: symbols}
	if !local {
		return x.findIndexed(pattern, limit)
	}
	written := func(found func(text.Place)) {
		for _, at := range x.words.LocateIn(id, symbols) {
			found(t.place(at, at+1))
		}
	}
	interleave(t.seenMatches(pattern), written, func(p text.Place) { m.add(p, limit) })
	return m
}
