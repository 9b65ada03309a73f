package tiered

import (
	"math/rand/v2"
	"slices"
	"testing"
)

type sequence struct {
	Layout
	slots  []int
	length int32
	copied int32
}

func (s *sequence) replace(start, end int32, with []int) {
	by := int32(len(with)) - (end - start)
	s.slots = append(s.slots, make([]int, max(0, int(s.length+by)-len(s.slots)))...)
	s.Grow(len(s.slots))
	s.Shift(end, s.length, by, func(to, from, n int32) {
		s.copied += n
		copy(s.slots[to:to+n], s.slots[from:from+n])
	})
	s.length += by
	for i, item := range with {
		s.slots[s.Slot(start+int32(i))] = item
	}
}

func TestEditsAgreeWithASlice(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	size := func() int {
		return []int{0, 1, 1, 2, 50, BlockSize - 1, BlockSize, BlockSize + 1, random.IntN(2 * BlockSize)}[random.IntN(9)]
	}
	var s sequence
	var want []int
	for step := range 1500 {
		start := random.IntN(len(want) + 1)
		if random.IntN(4) == 0 {
			start &^= inBlock
		}
		end, with := min(len(want), start+size()), make([]int, size())
		if len(want) > 8*BlockSize {
			with = nil
		}
		for i := range with {
			with[i] = random.Int()
		}
		want = slices.Replace(want, start, end, with...)
		s.replace(int32(start), int32(end), with)
		for p := range int32(len(want)) {
			if slot := s.Slot(p); s.slots[slot] != want[p] || s.Position(slot) != p {
				t.Fatalf("step %d: position %d is wrong", step, p)
			}
		}
	}
}

func TestAnEditCopiesLittle(t *testing.T) {
	const blocks = 200
	var s sequence
	s.replace(0, 0, make([]int, blocks*BlockSize))
	for _, edit := range [][2]int32{{5, 5}, {500_000, 500_000}, {7, 9}} {
		s.copied = 0
		if s.replace(edit[0], edit[1], []int{1}); s.copied > 2*BlockSize+blocks {
			t.Errorf("%v copied %d items", edit, s.copied)
		}
	}
}
