package corpus

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPatternsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		text := make([]int32, 1+random.IntN(300))
		for i := range text {
			text[i] = random.Int32N(1 + int32(seed%4))
		}
		patterns := make([][]int32, 1+random.IntN(8))
		for i := range patterns {
			at := random.IntN(len(text))
			patterns[i] = slices.Clone(text[at:min(len(text), at+1+random.IntN(50))])
			patterns[i][random.IntN(len(patterns[i]))] ^= random.Int32N(2)
		}
		const limit = 20
		got := make([][]int, len(patterns))
		NewPatterns(patterns).Scan(text, func(i, at int) bool {
			got[i] = append(got[i], at)
			return len(got[i]) < limit
		})
		for i, pattern := range patterns {
			var want []int
			for at := 0; at+len(pattern) <= len(text) && len(want) < limit; at++ {
				if slices.Equal(text[at:at+len(pattern)], pattern) {
					want = append(want, at)
				}
			}
			if !slices.Equal(got[i], want) {
				t.Fatalf("seed %d: %v found at %v, want %v", seed, pattern, got[i], want)
			}
		}
	}
}
