package diff

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRevisionTurnsOneVersionIntoTheOther(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		symbols := func(n int) (s []int32) {
			for range n {
				s = append(s, random.Int32N(2+int32(seed%50)))
			}
			return s
		}
		old := symbols(random.IntN(3000))
		now := slices.Clone(old)
		for range random.IntN(1 + int(seed)) {
			at := random.IntN(len(now) + 1)
			now = slices.Replace(now, at, min(len(now), at+random.IntN(1+random.IntN(40))), symbols(random.IntN(1+random.IntN(40)))...)
		}
		var made []int32
		done := 0
		for i, h := range Revision(old, now) {
			if i > 0 && h.Start <= done || h.Start == h.End && h.NewStart == h.NewEnd {
				t.Fatalf("seed %d: hunk %d, %v, is empty or touches the one before", seed, i, h)
			}
			made = append(append(made, old[done:h.Start]...), now[h.NewStart:h.NewEnd]...)
			done = h.End
		}
		if !slices.Equal(append(made, old[done:]...), now) {
			t.Fatalf("seed %d: the hunks give another text", seed)
		}
	}
}

func TestRevisionTellsThousandsOfEditsApart(t *testing.T) {
	old := make([]int32, 50_000)
	for i := range old {
		old[i] = int32(i)
	}
	now := slices.Clone(old)
	var want []Hunk
	for at := 5; at < len(now); at += 10 + at%40 {
		now[at], want = -1, append(want, Hunk{at, at + 1, at, at + 1})
	}
	if got := Revision(old, now); !slices.Equal(got, want) {
		t.Errorf("got %d hunks, want %d", len(got), len(want))
	}
}
