package diff

import (
	"math/rand/v2"
	"slices"
	"testing"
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

func apply(old, new []int32, hunks []Hunk) []int32 {
	out := slices.Clone(old)
	for _, h := range slices.Backward(hunks) {
		out = slices.Replace(out, h.Start, h.End, new[h.NewStart:h.NewEnd]...)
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
		new := slices.Clone(old)
		for range r.IntN(6) {
			at := r.IntN(len(new) + 1)
			new = slices.Replace(new, at, min(len(new), at+r.IntN(9)), random(r, r.IntN(9), alphabet)...)
		}
		hunks := Hunks(old, new)
		if !slices.Equal(apply(old, new, hunks), new) || !slices.Equal(Patch(slices.Clone(old), new, hunks), new) {
			t.Fatalf("%v does not turn %v into %v", hunks, old, new)
		}
		kept := len(old)
		for _, h := range hunks {
			kept -= h.End - h.Start
		}
		if want := longestCommonSubsequence(old, new); kept != want {
			t.Fatalf("%v keeps %d symbols of %v in %v, want %d", hunks, kept, old, new, want)
		}
	}
}

func TestUnrelatedTextsAreOneHunk(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	old, new := random(r, 5000, 1000), random(r, 5000, 1000)
	if hunks := Hunks(old, new); len(hunks) != 1 || !slices.Equal(apply(old, new, hunks), new) {
		t.Errorf("got %v", hunks)
	}
}
