package since

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestDeletionTouchesOnlyWhatSpansIt(t *testing.T) {
	changed := changedLines("a\nb\nc\nd", "a\nc\nd\ne\n")
	for lines, want := range map[[2]int]bool{{0, 0}: false, {0, 1}: true, {1, 2}: false, {2, 3}: true, {3, 3}: true} {
		if changed.Touches(lines[0], lines[1]) != want {
			t.Errorf("lines %v: want %v", lines, want)
		}
	}
}

func TestThousandsOfEditsStayApart(t *testing.T) {
	var old, now strings.Builder
	const paragraphs = 6000
	for i := range paragraphs {
		fmt.Fprintf(&old, "line %d\n\n", i)
		fmt.Fprintf(&now, "line %d%s\n\n", i, strings.Repeat("!", i%2))
	}
	changed := changedLines(old.String(), now.String())
	for line := range 2 * paragraphs {
		if want := line%4 == 2; changed.Touches(line, line) != want {
			t.Fatalf("line %d: want %v", line, want)
		}
	}
}

func TestHunksTurnOldIntoNew(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 200 {
		size := 1 + random.IntN(20)
		if round%20 == 0 {
			size = 3000
		}
		draw := func() (lines []int32) {
			for range random.IntN(size) {
				lines = append(lines, random.Int32N(int32(size)))
			}
			return lines
		}
		old, now := draw(), draw()
		patched := slices.Clone(old)
		for _, h := range slices.Backward(hunks(old, now)) {
			patched = slices.Replace(patched, h.Start, h.End, now[h.NewStart:h.NewEnd]...)
		}
		if !slices.Equal(patched, now) {
			t.Fatalf("round %d: %v became %v, not %v", round, old, patched, now)
		}
	}
}

func TestIntersectAgainstEachStep(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	const steps = 30
	draw := func() (l Lines) {
		for at := random.IntN(4); at < steps; at = l[len(l)-1].last + 1 + random.IntN(4) {
			l = append(l, span{at, at + random.IntN(5)})
		}
		return l
	}
	has := func(l Lines, step int) bool {
		return slices.ContainsFunc(l, func(s span) bool { return s.first <= step && step <= s.last })
	}
	for range 200 {
		a, b := draw(), draw()
		for step := range steps {
			if has(intersect(a, b), step) != (has(a, step) && has(b, step)) {
				t.Fatalf("%v and %v gave %v", a, b, intersect(a, b))
			}
		}
	}
}
