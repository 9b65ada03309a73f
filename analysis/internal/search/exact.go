package search

import (
	"context"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A stretch is the bytes [from, to) of a text.
type stretch struct {
	text     *text.Text
	from, to int
}

func (x *Index) findExact(ctx context.Context, q Query) (Matches, error) {
	pattern := text.New("", q.Text).String()
	all := x.stretchesFor(pattern)
	size := func(i int) int { return all[i].to - all[i].from }
	return scanEach(ctx, len(all), q.Limit, size, func(i int, found func(text.Place)) {
		s := all[i]
		corpus.ScanString(s.text.String()[s.from:s.to], pattern, func(at int) {
			found(s.text.Place(s.from+at, s.from+at+len(pattern)))
		})
	})
}

// stretchesFor returns stretches that hold all matches of pattern. They do not overlap.
func (x *Index) stretchesFor(pattern string) (all []stretch) {
	whole := func(t *text.Text) { all = append(all, stretch{t, 0, len(t.String())}) }
	for _, d := range x.open {
		whole(d.text)
	}
	if !x.live {
		for id, f := range x.closed {
			if x.open[id] == nil {
				whole(f.Text)
			}
		}
		return all
	}
	var t *text.Text
	current := corpus.ID(-1)
	x.words.EachLikely(pattern, func(id corpus.ID, from, to int) {
		if id != current {
			current, t = id, x.closed[id].Text
		}
		to = min(to+len(pattern)-1, len(t.String()))
		if last := len(all) - 1; last >= 0 && all[last].text == t && from <= all[last].to {
			all[last].to = to
		} else {
			all = append(all, stretch{t, from, to})
		}
	})
	return all
}
