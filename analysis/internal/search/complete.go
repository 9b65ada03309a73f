package search

import (
	"cmp"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A Completion replaces a place, which is the unfinished word if there is one.
// Count says how often the workspace goes on so.
type Completion struct {
	Place text.Place
	With  string
	Count int
}

// Bounds on completion: words before the cursor, words offered, and choices.
const (
	minContext, maxContext = 2, 8
	maxContinuation        = 12
	maxCompletions         = 5
)

// A precedent is a word that follows the same words elsewhere.
type precedent struct {
	target
	at int
}

// Complete continues the phrase that ends at offset in an open document, the
// way the workspace words it after the longest context that it knows.
func (x *Index) Complete(in corpus.ID, offset int) []Completion {
	d, next, inWord := x.wordAt(in, offset, true)
	t, typed := x.target(in), d.text.Place(offset, offset)
	var fitting map[int32]int
	if inWord {
		typed.Start, _ = t.words.Span(next)
		fitting = x.speller.Starting(typed.String())
	} else {
		next = t.words.Search(offset)
	}
	for context := min(maxContext, next); context >= minContext; context-- {
		var found []precedent
		x.words.Each(t.words.Symbols[next-context:next], func(id corpus.ID, at int) {
			p := precedent{x.target(id), at + context}
			if p.at == len(p.words.Symbols) || id == in && p.at == next || !p.runsOn(p.at) {
				return
			}
			if _, fits := fitting[p.words.Symbols[p.at]]; fits || !inWord {
				found = append(found, p)
			}
		})
		if len(found) > 0 {
			return completions(found, typed)
		}
	}
	return nil
}

// runsOn reports whether word i continues the phrase before it, with no markup and no full stop between.
func (t target) runsOn(i int) bool {
	_, end := t.words.Span(i - 1)
	start, _ := t.words.Span(i)
	between := t.text.Slice(end, start)
	marks := strings.TrimSpace(between)
	return strings.Count(between, "\n") < 2 && (marks == "" || marks == "," || between == "-")
}

func completions(found []precedent, typed text.Place) (all []Completion) {
	slices.SortFunc(found, func(a, b precedent) int {
		return cmp.Or(strings.Compare(a.text.Path(), b.text.Path()), a.at-b.at)
	})
	choices := byWord(found, 0)
	for _, choice := range choices[:min(len(choices), maxCompletions)] {
		length := 1
		for ; length < maxContinuation; length++ {
			onward := byWord(choice, length)
			if len(onward) == 0 || 2*len(onward[0]) <= len(choice) {
				break
			}
			choice = onward[0]
		}
		p := choice[0]
		with := strings.Join(strings.Fields(p.place(p.at, p.at+length).String()), " ")
		if with != typed.String() {
			all = append(all, Completion{typed, with, len(choice)})
		}
	}
	return all
}

// byWord groups the precedents that run on to a word at offset by that word, commonest first.
func byWord(found []precedent, offset int) (groups [][]precedent) {
	index := map[int32]int{}
	for _, p := range found {
		if i := p.at + offset; i < len(p.words.Symbols) && p.runsOn(i) {
			if _, ok := index[p.words.Symbols[i]]; !ok {
				index[p.words.Symbols[i]], groups = len(groups), append(groups, nil)
			}
			n := index[p.words.Symbols[i]]
			groups[n] = append(groups[n], p)
		}
	}
	slices.SortStableFunc(groups, func(a, b []precedent) int { return len(b) - len(a) })
	return groups
}
