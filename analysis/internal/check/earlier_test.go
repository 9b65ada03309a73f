package check

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestEarlierTextCountsAsBruteForceDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	symbols := func(n int) []int32 {
		s := make([]int32, n)
		for i := range s {
			s[i] = (random.Int32N(21) + 9) / 10 // seldom a barrier
		}
		return s
	}
	e := &earlierText{runs: [][]int32{symbols(3), symbols(8), symbols(100), symbols(500)}}
	for range 200 {
		pattern, want := symbols(1+random.IntN(8)), 0
		for _, run := range e.runs {
			for at := 0; at+len(pattern) <= len(run); at++ {
				if slices.Equal(run[at:at+len(pattern)], pattern) {
					want++
				}
			}
		}
		if got := e.count(pattern)[0]; got != want {
			t.Fatalf("%v: got %d, want %d", pattern, got, want)
		}
	}
	if e.array == nil {
		t.Error("no array was built")
	}
}
