package slack

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestReplaceAgreesWithSlices(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var room Room[int]
	var got, want []int
	for step := range 20_000 {
		from := random.IntN(len(want) + 1)
		to, with := min(len(want), from+random.IntN(4+len(want)/50)), random.Perm([]int{0, 1, 2, 3, 40}[random.IntN(5)])
		if random.IntN(200) == 0 {
			got = slices.Clone(got)
		}
		got, want = room.Replace(got, from, to, with), slices.Replace(want, from, to, with...)
		if !slices.Equal(got, want) {
			t.Fatalf("step %d: got %v, want %v", step, got, want)
		}
	}
}

func TestTheLongerSideStaysWhereItIs(t *testing.T) {
	var room Room[int]
	s := room.Replace(nil, 0, 0, make([]int, 1000))
	last := &s[len(s)-1]
	if s = room.Replace(s, 10, 10, []int{1}); &s[len(s)-1] != last {
		t.Error("an edit near the start moved the end")
	}
	first := &s[0]
	if s = room.Replace(s, 990, 992, nil); &s[0] != first {
		t.Error("an edit near the end moved the start")
	}
}
