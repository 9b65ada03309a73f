package engine

import (
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

func TestUpdatedEqualsFreshAmongEditions(t *testing.T) {
	var outside settings.Edition
	one := outside.Inner("1")
	editions := []settings.Edition{outside, outside, one, outside.Inner("2"), one.Inner("a"), one.Inner("b")}
	for seed := range 24 {
		w, options, ts := newWriter(seed), randomOptions(seed), newTexts(make([][]int32, len(editions))...)
		for i := range ts {
			ts[i].Edition = editions[i]
		}
		e := ts.build(options)
		for step := range 60 {
			e.Update([]Source{*w.edit(ts)}, ts)
			if got, want := ts.describe(e, true), ts.describe(ts.build(options), true); got != want {
				t.Fatalf("seed %d, step %d:\n%s\nwant\n%s", seed, step, got, want)
			}
		}
		for _, g := range ts.groups(e) {
			for part := range g.Parts {
				var views []settings.Edition
				for _, s := range part.Sites {
					views = withView(views, s.text.Edition)
				}
				if len(views) > 1 {
					t.Fatalf("seed %d: a finding spans %q", seed, views)
				}
			}
		}
	}
}
