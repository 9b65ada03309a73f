package diff

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/slack"
)

func longestCommonSubsequence(a, b []int32) int {
	row := make([]int, len(b)+1)
	for _, x := range a {
		corner := 0
		for j, y := range b {
			best := max(row[j], row[j+1])
			if x == y {
				best = corner + 1
			}
			corner, row[j+1] = row[j+1], best
		}
	}
	return row[len(b)]
}

func apply(old, now []int32, hunks []Hunk) []int32 {
	out := slices.Clone(old)
	for _, h := range slices.Backward(hunks) {
		out = slices.Replace(out, h.Start, h.End, now[h.NewStart:h.NewEnd]...)
	}
	return out
}

func random(r *rand.Rand, n, alphabet int) []int32 {
	s := make([]int32, n)
	for i := range s {
		s[i] = int32(r.IntN(alphabet))
	}
	return s
}

func TestHunksAreShortest(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		alphabet := 1 + r.IntN(6)
		old := random(r, r.IntN(150), alphabet)
		now := slices.Clone(old)
		for range r.IntN(6) {
			at := r.IntN(len(now) + 1)
			now = slices.Replace(now, at, min(len(now), at+r.IntN(9)), random(r, r.IntN(9), alphabet)...)
		}
		hunks := Hunks(old, now)
		if !slices.Equal(apply(old, now, hunks), now) || !slices.Equal(Patch(&slack.Room[int32]{}, slices.Clone(old), now, hunks), now) {
			t.Fatalf("%v does not turn %v into %v", hunks, old, now)
		}
		kept := len(old)
		for _, h := range hunks {
			kept -= h.End - h.Start
		}
		if want := longestCommonSubsequence(old, now); kept != want {
			t.Fatalf("%v keeps %d symbols of %v in %v, want %d", hunks, kept, old, now, want)
		}
	}
}

func TestUnrelatedTextsAreOneHunk(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	old, now := random(r, 5000, 1000), random(r, 5000, 1000)
	if hunks := Hunks(old, now); len(hunks) != 1 || !slices.Equal(apply(old, now, hunks), now) {
		t.Errorf("got %v", hunks)
	}
}
