package suffixtree

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/refrain-lsp/refrain/internal/tiered"
)

// A typist edits a text at random, and keeps it near a given size.
type typist struct {
	*rand.Rand
	text           []int32
	alphabet, size int
	cursor         int
}

func newTypist(alphabet, size int) *typist {
	w := &typist{Rand: rand.New(rand.NewPCG(uint64(alphabet), uint64(size))), alphabet: alphabet, size: size}
	w.text = w.symbols(size)
	return w
}

// symbols favours small symbols, as text favours common words, so that forks
// below the root grow wide too.
func (w *typist) symbols(n int) []int32 {
	s := make([]int32, n)
	for i := range s {
		if s[i] = int32(w.IntN(w.alphabet)); w.alphabet > 3 && w.IntN(2) == 0 {
			s[i] %= 2
		}
	}
	return s
}

func (w *typist) edit() (start, end int, with []int32) {
	if w.IntN(4) == 0 {
		w.cursor = w.IntN(len(w.text) + 1)
	}
	start, end = w.cursor, w.cursor
	switch kind := w.IntN(8); {
	case kind == 0 || len(w.text) > w.size: // cut
		end += w.IntN(min(len(w.text)-start, w.size/2) + 1)
		start -= w.IntN(min(start, 3) + 1)
	case kind == 1: // paste a copy
		from := w.IntN(len(w.text) + 1)
		with = slices.Clone(w.text[from:min(from+w.IntN(w.size/2), len(w.text))])
	case kind == 2: // paste over a selection
		end = min(start+w.IntN(6), len(w.text))
		with = w.symbols(w.IntN(w.size / 2))
	case kind == 3: // backspace
		start = max(start-1, 0)
	default:
		with = w.symbols(1)
	}
	w.text = slices.Replace(w.text, start, end, with...)
	w.cursor = start + len(with)
	return start, end, with
}

func TestEditsAgreeWithTrie(t *testing.T) {
	for _, alphabet := range []int{1, 2, 3, 30, 3_000_000} {
		for _, budget := range []int{math.MaxInt, 60, 0} {
			t.Run(fmt.Sprintf("alphabet %d budget %d", alphabet, budget), func(t *testing.T) {
				w := newTypist(alphabet, 32)
				tree := New(w.text)
				for range min(budget, 400) + 40 {
					start, end, with := w.edit()
					tree.replace(start, end, with, budget)
					agree(t, tree, w.text)
				}
			})
		}
	}
}

func TestEditsAcrossBlocks(t *testing.T) {
	w := newTypist(30, 4*tiered.BlockSize)
	tree := New(w.text)
	for range 300 {
		start := w.IntN(len(w.text))
		end, with := min(len(w.text), start+w.IntN(4)), w.symbols(w.IntN(4))
		w.text = slices.Replace(w.text, start, end, with...)
		tree.Replace(start, end, with)
	}
	if fresh := New(w.text); tree.Factors() != fresh.Factors() || tree.Nodes() != fresh.Nodes() {
		t.Errorf("%d factors and %d nodes, want %d and %d", tree.Factors(), tree.Nodes(), fresh.Factors(), fresh.Nodes())
	}
	for at := range len(w.text) - 12 {
		if !slices.Contains(tree.Locate(w.text[at:at+12]), at) {
			t.Fatalf("the factor at %d is not found there", at)
		}
	}
}

func TestAllSmallEdits(t *testing.T) {
	eachText(nil, 2, 5, func(text []int32) {
		eachText(nil, 2, 2, func(with []int32) {
			for end := range len(text) + 1 {
				for start := range end + 1 {
					tree := New(text)
					if !tree.TryReplace(start, end, with) {
						t.Fatalf("gave up on %v", text)
					}
					agree(t, tree, slices.Concat(text[:start], with, text[end:]))
				}
			}
		})
	})
}
