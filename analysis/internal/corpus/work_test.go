package corpus

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
)

func TestOnlyAHugeEditRebuildsTheTree(t *testing.T) {
	const keys = 200
	r, work := rand.New(rand.NewPCG(1, 0)), CountWork()
	var x Index
	set := func(text []int32) {
		x.Open(0, text, diff.Margins{}, func() []int32 { return text })
		if err := x.Tree(0).Wait(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	text := random(r, 20_000, 30)
	set(text)
	for key := range keys {
		at := r.IntN(len(text))
		if key%2 == 0 {
			text = slices.Concat(text[:at], random(r, 1, 30), text[at:])
		} else {
			text = slices.Concat(text[:at], text[at+1:])
		}
		set(text)
	}
	if got, want := work(), (Work{Builds: 1, EditsInPlace: keys}); got != want {
		t.Errorf("opening and typing took %+v, want %+v", got, want)
	}
	work = CountWork()
	set(slices.Concat(text, random(r, 100_000, 30)))
	if got, want := work(), (Work{Builds: 1}); got != want {
		t.Errorf("a huge paste took %+v, want %+v", got, want)
	}
}
