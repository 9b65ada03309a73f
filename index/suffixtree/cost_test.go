package suffixtree

import (
	"slices"
	"testing"
	"unsafe"
)

func bytesPerSymbol(t *Tree) float64 {
	cells := cap(t.symbols) + cap(t.leafAt) + cap(t.tables.cells) + cap(t.depths.counts) + cap(t.depths.blocks)
	size := 4*cells + cap(t.leaves)*int(unsafe.Sizeof(leaf{})) + cap(t.forks)*int(unsafe.Sizeof(fork{}))
	return float64(size) / float64(t.Len())
}

func TestKeystrokeWorkDoesNotGrowWithTheText(t *testing.T) {
	for _, size := range []int{2_000, 200_000} {
		w := newTypist(26, size)
		tree := New(w.text)
		for i := range 500 {
			if !tree.TryReplace(size/2+i, size/2+i, w.symbols(1)) || tree.work > 600 {
				t.Fatalf("a keystroke among %d symbols took %d steps", size, tree.work)
			}
		}
	}
}

func TestTryReplaceGivesUpEarly(t *testing.T) {
	w := newTypist(26, 100_000)
	for name, c := range map[string]struct {
		text []int32
		at   int
		with []int32
	}{
		"inside a block pasted twice": {slices.Concat(w.text, w.text), 50_000, []int32{99}},
		"a large paste":               {w.text, 50_000, w.symbols(1 << 20)},
		"inside a long run":           {make([]int32, 5000), 2500, []int32{0}},
	} {
		tree := New(c.text)
		if tree.TryReplace(c.at, c.at, c.with) {
			t.Errorf("%s: did not give up", name)
		}
		if tree.work > quickSteps+10_000 {
			t.Errorf("%s: gave up only after %d steps", name, tree.work)
		}
	}
}

func TestEditsReuseMemory(t *testing.T) {
	w := newTypist(26, 10_000)
	tree := New(w.text)
	fresh := bytesPerSymbol(tree)
	for i := range 50_000 {
		at := (i * 7) % 9_000
		if !tree.TryReplace(at, at+2, w.symbols(2)) {
			t.Fatal("gave up on a small edit")
		}
	}
	if got := bytesPerSymbol(tree); got > 1.1*fresh {
		t.Errorf("%.1f bytes a symbol after edits, and %.1f before", got, fresh)
	}
}

func TestShrinkingTextGivesMemoryBack(t *testing.T) {
	tree := New(newTypist(26, 100_000).text)
	for tree.Len() > 20_000 {
		tree.Replace(0, 500, nil)
	}
	if got := bytesPerSymbol(tree); got > 3*48 {
		t.Errorf("%.1f bytes a symbol after cutting four fifths", got)
	}
}
