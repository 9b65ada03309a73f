package corpus

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/index/suffixtree"
)

func random(r *rand.Rand, n, alphabet int) []int32 {
	s := make([]int32, n)
	for i := range s {
		s[i] = int32(1 + r.IntN(alphabet))
	}
	return s
}

func starts(text, pattern []int32) (found []int) {
	for at := 0; at+len(pattern) <= len(text); at++ {
		if slices.Equal(text[at:at+len(pattern)], pattern) {
			found = append(found, at)
		}
	}
	return found
}

func TestIndexAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(30) {
		r, alphabet := rand.New(rand.NewPCG(seed, 0)), []int{1, 2, 5}[seed%3]
		x := Index{maxTree: []int{0, 200}[seed%2]}
		closed, open := map[ID][]int32{}, map[ID][]int32{}
		for step := range 80 {
			id, text := ID(r.IntN(5)), random(r, r.IntN(400), alphabet)
			switch r.IntN(6) {
			case 0, 1:
				closed[id], closed[id+1] = text, random(r, r.IntN(20), alphabet)
				x.Add(NewFilteredArray([]ID{id, id + 1}, [][]int32{closed[id], closed[id+1]}))
			case 2:
				x.Remove(id)
				delete(closed, id)
			case 3:
				x.Close(id)
				delete(open, id)
			default:
				if old := open[id]; len(old) > 0 {
					at := r.IntN(len(old))
					text = slices.Concat(old[:at], text[:len(text)%4], old[at+1:])
				}
				open[id] = text
				x.Open(id, text, diff.Margins{}, func() []int32 { return text })
				x.Expect(r.IntN(200))
			}
			all := maps.Clone(closed)
			maps.Copy(all, open)
			if problem := disagreement(&x, all, open, random(r, 1+r.IntN(10), alphabet)); problem != "" {
				t.Fatalf("seed %d, step %d: %s", seed, step, problem)
			}
		}
	}
}

func disagreement(x *Index, all, open map[ID][]int32, pattern []int32) string {
	got, total := map[ID][]int{}, 0
	x.Each(pattern, func(id ID, at int) { got[id] = append(got[id], at) })
	for id, text := range all {
		want := starts(text, pattern)
		total += len(want)
		if slices.Sort(got[id]); !slices.Equal(got[id], want) {
			return fmt.Sprintf("text %d has %v at %v, want %v", id, pattern, got[id], want)
		}
		delete(got, id)
	}
	if len(got) > 0 || x.Count(pattern) != total || x.Repeats(pattern) != (total > 1) {
		return fmt.Sprintf("%v: stray places %v, count %d, want %d", pattern, got, x.Count(pattern), total)
	}
	for id, text := range open {
		want := map[int32]int{}
		for _, at := range starts(text[:max(0, len(text)-1)], pattern) {
			want[text[at+len(pattern)]]++
		}
		if got := x.FollowersIn(id, pattern); !maps.Equal(got, want) {
			return fmt.Sprintf("%v is followed by %v, want %v", pattern, got, want)
		}
	}
	return ""
}

func TestRunFilterPassesAllRunsOfItsTextAndFewOthers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for _, alphabet := range []int{20, 50_000} {
		text, passed := random(r, 5000, alphabet), 0
		s := newRunFilter(text)
		for at := range text {
			if pattern := text[at:min(len(text), at+1+r.IntN(20))]; !s.mayContain(pattern) {
				t.Fatalf("it denies %v, which is at %d", pattern, at)
			}
			if s.mayContain(random(r, runLength, alphabet)) {
				passed++
			}
		}
		if passed > len(text)/15 {
			t.Errorf("%d of %d random runs of %d symbols pass", passed, len(text), alphabet)
		}
	}
}

func TestLiveTreeReplaysEditsMadeWhileItIsBuilt(t *testing.T) {
	before, after := []int32{1, 2, 3}, []int32{1, 2, 1, 2, 3}
	started, release := make(chan bool), make(chan bool)
	live := NewLiveTree(func() []int32 { close(started); <-release; return before })
	<-started
	live.Edit(0, diff.Hunks(before, after), after, func() []int32 { t.Error("built again"); return after })
	if live.Read(func(*suffixtree.Tree) {}) {
		t.Error("read a tree that is not built")
	}
	close(release)
	if err := live.Wait(context.Background()); err != nil {
		t.Fatal(err)
	}
	count := 0
	if live.Read(func(tree *suffixtree.Tree) { count = tree.Count([]int32{1, 2}) }); count != 2 {
		t.Errorf("count is %d, want 2", count)
	}
}

func TestExactSearchAgreesWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	letters := func(n, alphabet int) string {
		return strings.Map(func(r rune) rune { return 'a' + r }, string(random(r, n, alphabet)))
	}
	for i := range 3000 {
		text, pattern := letters(r.IntN(300), 1+i%3), letters(1+r.IntN(8), 1+i%3)
		var got []int
		ScanString(text, pattern, func(at int) { got = append(got, at) })
		want := starts([]rune(text), []rune(pattern))
		if !slices.Equal(got, want) {
			t.Fatalf("%q in %q: at %v, want %v", pattern, text, got, want)
		}
	}
}

func TestAtMostNeverErrsOnTheLowSide(t *testing.T) {
	var x Index
	closed := make([]int32, 500)
	for i := range closed {
		closed[i] = int32(i)
	}
	x.Add(NewFilteredArray([]ID{0}, [][]int32{closed}))
	open := []int32{1000, 1001, 1001}
	x.Open(1, open, diff.Margins{}, func() []int32 { return open })
	if slices.ContainsFunc(closed, func(symbol int32) bool { return x.AtMost(symbol, 0) }) {
		t.Error("a symbol of the closed text is said to be nowhere")
	}
	if !x.AtMost(999, 0) || !x.AtMost(1000, 1) || x.AtMost(1000, 0) || x.AtMost(1001, 1) {
		t.Error("the symbols of the open text are miscounted")
	}
}
