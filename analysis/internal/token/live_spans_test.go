package token

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/refrain-lsp/refrain/internal/tiered"
)

func TestLiveSpansAgreeWithASlice(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	size := func() int { return []int{0, 1, 2, 100, random.IntN(2 * tiered.BlockSize)}[random.IntN(5)] }
	var live liveSpans
	var want []Span
	for step := range 500 {
		from := random.IntN(len(want) + 1)
		to, with, shift := min(len(want), from+size()), make([]Span, size()), random.IntN(200)-100
		for i := range with {
			start := 1<<20 + random.IntN(1000)
			with[i] = NewSpan(start, start+random.IntN(9))
		}
		for i := to; i < len(want); i++ {
			want[i] = NewSpan(want[i].Start()+shift, want[i].End()+shift)
		}
		want = slices.Replace(want, from, to, with...)
		live.replace(from, to, with, shift)
		for i := range want {
			if live.at(i) != want[i] {
				t.Fatalf("step %d: span %d of %d is wrong", step, i, len(want))
			}
		}
	}
}
