package engine

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestUpsertedReadsEqualAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var l list[read]
	want := map[int32]read{}
	for round := range int32(40) {
		spread := []int{50, 5000, 50_000}[random.IntN(3)]
		for _, at := range random.Perm(spread)[:random.IntN(min(spread, 3000))] {
			want[int32(at)] = read{at: int32(at), to: round}
			l.add(want[int32(at)])
		}
		upsertReads(&l)
		if !slices.EqualFunc(l.items, slices.Sorted(maps.Keys(want)), func(r read, at int32) bool { return r == want[at] }) {
			t.Fatalf("round %d differs", round)
		}
	}
}

func TestTallyEqualsAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var counts tally
	for range 200 {
		size, want := 1+random.IntN(300), map[int32]int32{}
		counts.reset(size)
		for range size {
			symbol := random.Int32N(int32(size)) << (size % 16)
			*counts.of(symbol)++
			want[symbol]++
		}
		for symbol, n := range want {
			if got := *counts.of(symbol); got != n {
				t.Fatalf("symbol %d: got %d, want %d", symbol, got, n)
			}
		}
	}
}
