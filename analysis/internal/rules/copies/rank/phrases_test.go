package rank

import (
	"math/rand/v2"
	"testing"
)

func TestPhraseCountsAgainstAMap(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	random := func() phrase { return phrase{1 + r.Int32N(8), 1 + r.Int32N(8), r.Int32N(8)} }
	for size := range 200 {
		var asked []phrase
		want := map[phrase]int32{}
		for range size {
			asked = append(asked, random())
		}
		set := newPhraseSet(asked)
		counts := tally{counted: make([]int32, len(set.slots))}
		for range 500 {
			p := random()
			if want[p]++; set.mayHold(p.hash()) == 1 {
				counts.add(set, p)
			}
		}
		for _, p := range asked {
			if got := counts.counted[set.slot(p)]; got != want[p] {
				t.Fatalf("among %d phrases, %v has %d, want %d", size, p, got, want[p])
			}
		}
	}
}
