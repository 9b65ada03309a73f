package engine

import (
	"maps"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
)

// Build finds the copies in sources, on all cores. The engine takes over their
// slices, so a volatile source must be detached first.
func Build(options Options, sources []Source) *Engine {
	e := &Engine{options: options, texts: map[corpus.ID]*text{}, minRebuild: 2000}
	for _, s := range sources {
		if options.wants(s) {
			e.texts[s.ID] = &text{Source: s}
		}
	}
	e.exploreAll()
	return e
}

// exploreAll starts over. Asking the indexes about every seed would cost a search for each word, so it sifts them.
func (e *Engine) exploreAll() {
	texts := slices.SortedFunc(maps.Values(e.texts), func(a, b *text) int { return strings.Compare(a.Path, b.Path) })
	e.classes, e.touched, e.loose, e.size = map[string]*yield{}, nil, nil, 0
	for _, t := range texts {
		*t = text{Source: t.Source}
		e.size += len(t.Symbols)
	}
	type worker struct {
		explorer
		classFinder
	}
	s := newSifter(e.options, texts)
	for round := range rounds {
		s.deal(round)
		workers := parallel.With(buckets, func(w *worker, bucket int) {
			w.options = e.options
			w.eachClass(s, bucket, w.explore)
		})
		for _, w := range workers {
			e.record(&w.explorer)
		}
	}
	e.settle()
}
