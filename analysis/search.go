package analysis

import (
	"context"
	"errors"
	"fmt"
	"maps"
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
	Places []Place
}

func (m *Matches) full(limit int) bool { return limit > 0 && len(m.Places) >= limit }

func (m *Matches) add(p Place, limit int) {
	if m.Total++; !m.full(limit) {
		m.Places = append(m.Places, p)
	}
}

// maxTypos is where nearly every short word starts to match every other.
const maxTypos = 8

// Find searches all text, also what the rules skip. It does not wait for a scan.
func (w *Workspace) Find(ctx context.Context, q Query) (Matches, error) {
	switch {
	case q.Text == "":
		return Matches{}, errors.New("the text to find is empty")
	case q.Typos < 0 || q.Typos > maxTypos:
		return Matches{}, fmt.Errorf("the number of typos must be from 0 to %d", maxTypos)
	case q.Exact && q.Typos > 0:
		return Matches{}, errors.New("an exact search allows no typos")
	case q.Exact:
		return w.findExact(ctx, q)
	}
	var words []string
	for start, end := range token.EachWord(q.Text) {
		words = append(words, q.Text[start:end])
	}
	if len(words) == 0 {
		return Matches{}, errors.New("the text to find has no word in it; an exact search finds punctuation")
	}
	if w.scanner == nil {
		w.tokenizeAll()
	}
	pattern, possible := w.speller.Pattern(words, q.Typos, q.Prefix)
	if !possible {
		return Matches{}, nil
	}
	w.mu.RLock()
	defer w.mu.RUnlock()
	if w.scanner != nil && len(pattern.Fixed) > 0 {
		return w.findIndexed(pattern, q.Limit), nil
	}
	return w.scanAll(ctx, q.Limit, func(t target, found func(start, end int)) {
		pattern.Scan(t.words.Symbols, func(start, end int) {
			p := t.place(start, end)
			found(p.Start, p.End)
		})
	})
}

// A target is a text as search reads it.
type target struct {
	text   *Text
	words  *token.Stream
	sketch corpus.Sketch
}

func (t target) place(start, end int) Place {
	from, _ := t.words.Span(start)
	_, to := t.words.Span(end - 1)
	return Place{t.text, from, to}
}

// target returns the text that stands for id. The caller holds mu.
func (w *Workspace) target(id corpus.ID) target {
	if d := w.opened[id]; d != nil {
		return target{text: d.text, words: d.words.Stream()}
	}
	f := w.files[id]
	return target{f.text, f.words, f.sketch}
}

// tokenizeAll readies the files of Load for a search. For one query, scanning
// their words costs less than building suffix arrays.
func (w *Workspace) tokenizeAll() {
	w.mu.Lock()
	defer w.mu.Unlock()
	files := slices.Collect(maps.Values(w.files))
	parallel.Do(len(files), func(i int) {
		if f := files[i]; f.words == nil {
			f.words = token.Words(w.vocabulary, f.text.String())
		}
	})
}

func (w *Workspace) findExact(ctx context.Context, q Query) (Matches, error) {
	pattern := text.New("", q.Text).String()
	w.mu.RLock()
	defer w.mu.RUnlock()
	return w.scanAll(ctx, q.Limit, func(t target, found func(start, end int)) {
		if t.sketch.MayContain(pattern) {
			corpus.ScanString(t.text.String(), pattern, func(at int) { found(at, at+len(pattern)) })
		}
	})
}

// scanAll runs scan on every text, in parallel. The caller holds mu.
func (w *Workspace) scanAll(ctx context.Context, limit int, scan func(t target, found func(start, end int))) (Matches, error) {
	targets := make([]target, 0, len(w.files)+len(w.opened))
	for id, f := range w.files {
		if w.opened[id] == nil {
			targets = append(targets, target{f.text, f.words, f.sketch})
		}
	}
	for id := range w.opened {
		targets = append(targets, w.target(id))
	}
	const chunk = 32
	found := make([][]Matches, (len(targets)+chunk-1)/chunk)
	parallel.Do(len(found), func(i int) {
		var current target
		var m Matches
		add := func(start, end int) { m.add(Place{current.text, start, end}, limit) }
		for _, current = range targets[i*chunk : min(len(targets), (i+1)*chunk)] {
			if ctx.Err() != nil {
				return
			}
			if scan(current, add); m.Total > 0 {
				found[i], m = append(found[i], m), Matches{}
			}
		}
	})
	perText := slices.Concat(found...)
	slices.SortFunc(perText, func(a, b Matches) int { return strings.Compare(a.Places[0].Text.Path(), b.Places[0].Text.Path()) })
	var all Matches
	for _, m := range perText {
		if all.Total += m.Total; limit > 0 {
			m.Places = m.Places[:min(len(m.Places), limit-len(all.Places))]
		}
		all.Places = append(all.Places, m.Places...)
	}
	return all, ctx.Err()
}

// findIndexed asks the trees and arrays for the pattern's fixed words. The caller holds mu.
func (w *Workspace) findIndexed(pattern spelling.Pattern, limit int) (m Matches) {
	type hits struct {
		target
		starts []int32
	}
	var perText []*hits
	byID := make([]*hits, len(w.ids))
	w.search.Each(pattern.Fixed, func(id corpus.ID, at int) {
		h := byID[id]
		if h == nil {
			h = &hits{target: w.target(id)}
			byID[id], perText = h, append(perText, h)
		}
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
		for i := 0; i < len(h.starts) && !m.full(limit); i++ {
			end, _ := pattern.End(h.words.Symbols, int(h.starts[i]))
			m.Places = append(m.Places, h.place(int(h.starts[i]), end))
		}
	}
	return m
}

// wordAt returns a document that is in the index, and its word at or just before offset. The caller holds mu.
func (w *Workspace) wordAt(path string, offset int, orBefore bool) (d *document, word int, ok bool) {
	if d = w.documents[path]; d == nil || !d.owner {
		return nil, 0, false
	}
	words := d.words.Stream()
	if word = words.Search(offset); word < len(words.Symbols) {
		if start, _ := words.Span(word); start <= offset {
			return d, word, true
		}
	}
	if orBefore && word > 0 {
		_, end := words.Span(word - 1)
		return d, word - 1, end == offset
	}
	return d, word, false
}

func (w *Workspace) wordOccurrences(path string, offset int, local bool, limit int) (m Matches) {
	w.mu.RLock()
	defer w.mu.RUnlock()
	d, word, ok := w.wordAt(path, offset, true)
	if !ok {
		return m
	}
	t := w.target(d.id)
	pattern := t.words.Symbols[word : word+1]
	if !local {
		return w.findIndexed(spelling.Pattern{Fixed: pattern}, limit)
	}
	for _, at := range w.search.LocateIn(d.id, pattern) {
		m.add(t.place(at, at+1), limit)
	}
	return m
}
