package engine

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

const (
	firstWord = 1 << 20
	firstHalf = '一'
)

// texts is a workspace for tests, and its own brute-force index.
type texts []Source

func newTexts(contents ...[]int32) texts {
	var ts texts
	for i, symbols := range contents {
		ts = append(ts, Source{
			ID: corpus.ID(i), Path: fmt.Sprintf("%05d", i), Symbols: symbols, Flags: make([]token.Flag, len(symbols)), Volatile: true,
		})
	}
	return ts
}

func (ts texts) Expect(queries int) bool { return queries%50 != 49 }

func (ts texts) Each(pattern []int32, found func(corpus.ID, int)) {
	for _, t := range slices.Backward(ts) {
		for at := 0; at+len(pattern) <= len(t.Symbols); at++ {
			if slices.Equal(t.Symbols[at:at+len(pattern)], pattern) {
				found(t.ID, at)
			}
		}
	}
}

func (ts texts) AtMost(symbol int32, n int) bool {
	ts.Each([]int32{symbol}, func(corpus.ID, int) { n-- })
	return n >= 0
}

func (ts texts) build(o Options) *Engine {
	var sources []Source
	for _, t := range ts {
		sources = append(sources, t.Detach())
	}
	return Build(o, sources)
}

func (ts texts) groups(e *Engine) (groups []*Group) {
	for _, t := range ts {
		for s := range e.In(t.ID) {
			if s.Index == 0 {
				groups = append(groups, s.Group)
			}
		}
	}
	return groups
}

// describe prints each group as a line, such as "drift 0:0-30 1:5-35".
func (ts texts) describe(e *Engine, details bool) string {
	var lines []string
	for _, g := range ts.groups(e) {
		line := map[bool]string{false: "exact", true: "drift"}[g.Drifted]
		for _, s := range g.Sites {
			line += fmt.Sprintf(" %d:%d-%d", s.Text(), s.Start, s.End)
			if g.Drifted && details {
				d := s.Drift()
				line += fmt.Sprint("~", d.Other.Text(), d.Other.Start, d.Percent(), d.Gaps, d.First, d.Times)
			}
		}
		lines = append(lines, line)
	}
	for _, t := range ts {
		if details && e.Cut(t.ID) {
			lines = append(lines, fmt.Sprint("cut in ", t.ID))
		}
	}
	slices.Sort(lines)
	return strings.Join(lines, "; ")
}

// words returns n different words, from the given one on.
func words(from, n int) []int32 {
	s := make([]int32, n)
	for i := range s {
		s[i] = int32(firstWord + from + i)
	}
	return s
}

// A writer makes edits that are rich in copies, near copies and periodic runs.
type writer struct {
	*rand.Rand
	alphabet int
	halves   bool
}

func newWriter(seed int) writer {
	r := rand.New(rand.NewPCG(uint64(seed), 0))
	return writer{r, []int{1, 2, 3, 6, 40, 5000}[seed%6], seed%5 == 0}
}

func (w writer) fresh(n int) []int32 {
	s := make([]int32, n)
	for i := range s {
		if s[i] = int32(firstWord + w.IntN(w.alphabet)); w.halves && s[i]%3 > 0 {
			s[i] += firstHalf - firstWord
		}
	}
	return s
}

func (w writer) edit(ts texts) *Source {
	t := &ts[w.IntN(len(ts))]
	from := ts[w.IntN(len(ts))].Symbols
	start := w.IntN(len(from) + 1)
	at, cut := w.IntN(len(t.Symbols)+1), 0
	var with []int32
	switch kind := w.IntN(12); {
	case len(t.Symbols) > 400:
		cut = w.IntN(200)
	case kind < 4:
		with = slices.Clone(from[start:min(len(from), start+w.IntN(90))])
	case kind < 7:
		with, cut = w.fresh(w.IntN(3)), w.IntN(3)
	case kind < 9:
		with = w.fresh(w.IntN(60))
	case kind == 9:
		unit := w.fresh(1 + w.IntN([]int{3, 30}[w.IntN(2)]))
		with = slices.Repeat(unit, 40)[:w.IntN(min(40*len(unit), 100))]
	case kind == 10:
		with = []int32{token.Barrier}
	case at < len(t.Flags):
		t.Flags[at] ^= token.BlockStart
	}
	end := min(len(t.Symbols), at+cut)
	t.Symbols = slices.Replace(t.Symbols, at, end, with...)
	t.Flags = slices.Replace(t.Flags, at, end, make([]token.Flag, len(with))...)
	return t
}
