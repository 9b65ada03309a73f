package check

import (
	"math/rand/v2"
	"testing"
)

func TestSortedRemovalsCountAsScansDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	symbols := func(n int) []int32 {
		s := make([]int32, n)
		for i := range s {
			s[i] = random.Int32N(2)
		}
		return s
	}
	runs := [][]int32{symbols(3), symbols(8), symbols(100), symbols(500)}
	sorted, found := &removals{runs: runs, scans: scansPerSort}, 0
	for range 200 {
		words := symbols(1 + random.IntN(30))
		got, want := sorted.count(words), (&removals{runs: runs}).count(words)
		if found += want; got != want {
			t.Fatalf("%v: got %d, want %d", words, got, want)
		}
	}
	if found == 0 || sorted.hashes == nil {
		t.Error("nothing was looked up")
	}
}
