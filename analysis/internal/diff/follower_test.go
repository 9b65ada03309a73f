package diff

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestFollowerEqualsRevision(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 24 {
		symbols := func(n int) (all []int32) {
			for range n {
				all = append(all, random.Int32N([]int32{2, 5, 1000}[round%3]))
			}
			return all
		}
		old := symbols([]int{0, 300, 3000, 12_000}[round%4])
		now := slices.Clone(old)
		var f Follower
		var undo func()
		replace := func(start, end int, with []int32) {
			f.Edited(Margins{start, len(now) - end})
			now = slices.Replace(now, start, end, with...)
		}
		for step := range 150 {
			start := random.IntN(len(now) + 1)
			end := min(len(now), start+[]int{0, 1, 2, 3, 60}[random.IntN(5)])
			with := symbols(random.IntN(4))
			if from := random.IntN(len(now) + 1); random.IntN(6) == 0 {
				with = slices.Clone(now[from:min(len(now), from+random.IntN(90))])
			}
			if was := slices.Clone(now[start:end]); undo != nil && random.IntN(3) == 0 {
				undo()
				undo = nil
			} else {
				replace(start, end, with)
				undo = func() { replace(start, start+len(with), was) }
			}
			if random.IntN(5) == 0 {
				continue
			}
			if got, want := f.Revision(old, now), Revision(old, now); !slices.Equal(got, want) {
				t.Fatalf("round %d, step %d: got %v, want %v", round, step, got, want)
			}
		}
	}
}

// The symbols away from the edits are spoilt behind the follower's back, which shows if it reads them.
func TestFollowerReadsOnlyNearTheEdits(t *testing.T) {
	for _, edits := range []int{3, 3 * fewEdits} {
		const gap = 1000
		old := make([]int32, gap*(edits+1))
		for i := range old {
			old[i] = int32(i)
		}
		now := slices.Clone(old)
		for i := range edits {
			now[gap*(i+1)] = -1
		}
		var f Follower
		f.Revision(old, now)
		now[gap+1] = -1
		f.Edited(Margins{gap + 1, len(now) - gap - 2})
		want := Revision(old, now)
		for i := range edits + 1 {
			now[gap*i+gap/2] = -1
		}
		if got := f.Revision(old, now); !slices.Equal(got, want) {
			t.Errorf("%d edits gave %d hunks", edits, len(got))
		}
	}
}
