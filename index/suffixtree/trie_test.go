package suffixtree

import (
	"cmp"
	"maps"
	"slices"
	"testing"
)

// trie is the tree's brute-force twin: one node for each factor.
type trie struct {
	starts []int
	next   map[int32]*trie
}

func newTrie(text []int32) *trie {
	top := &trie{}
	for start := range text {
		at := top
		at.starts = append(at.starts, start)
		for _, s := range text[start:] {
			if at.next == nil {
				at.next = map[int32]*trie{}
			}
			if at.next[s] == nil {
				at.next[s] = &trie{}
			}
			at = at.next[s]
			at.starts = append(at.starts, start)
		}
	}
	return top
}

func (n *trie) each(factor []int32, visit func([]int32, *trie)) {
	visit(factor, n)
	for s, below := range n.next {
		below.each(append(factor, s), visit)
	}
}

// agree checks every query on every factor of text.
func agree(t testing.TB, tree *Tree, text []int32) {
	t.Helper()
	want := summary{complexity: make([]int, len(text)+1)}
	degrees := make([]int, len(text)+1)
	newTrie(text).each(make([]int32, 0, len(text)+1), func(factor []int32, n *trie) {
		agreeOnFactor(t, tree, text, factor, n)
		want.add(text, factor, n)
		degrees[len(factor)] += tree.Degree(factor)
	})
	slices.SortFunc(want.maximal, func(a, b Repeat) int { return cmp.Or(a.Start-b.Start, b.Length-a.Length) })
	if got := summarize(tree); !got.equal(want) {
		t.Fatalf("text %v:\n got %+v\nwant %+v", text, got, want)
	}
	for k, c := range want.complexity {
		if tree.ComplexityAt(k) != c || tree.ComplexityAt(k+1) != degrees[k] {
			t.Fatalf("text %v: C(%d) = %d, want %d; C(%d) = %d, but the degrees sum to %d",
				text, k, tree.ComplexityAt(k), c, k+1, tree.ComplexityAt(k+1), degrees[k])
		}
	}
	long := slices.DeleteFunc(want.maximal, func(r Repeat) bool { return r.Length < 3 })
	if got := tree.MaximalRepeats(3); !slices.Equal(got, long) {
		t.Fatalf("text %v: MaximalRepeats(3) = %v, want %v", text, got, long)
	}
}

func agreeOnFactor(t testing.TB, tree *Tree, text, factor []int32, n *trie) {
	if tree.Count(factor) != len(n.starts) || !slices.Equal(tree.Locate(factor), n.starts) {
		t.Fatalf("text %v: %v counted %d times at %v, want %v",
			text, factor, tree.Count(factor), tree.Locate(factor), n.starts)
	}
	var followers []int32
	for s, count := range tree.Followers(factor) {
		if n.next[s] == nil || count != len(n.next[s].starts) {
			t.Fatalf("text %v: %d does not follow %v %d times", text, s, factor, count)
		}
		followers = append(followers, s)
	}
	if !slices.Equal(followers, slices.Sorted(maps.Keys(n.next))) || tree.Degree(factor) != len(n.next) {
		t.Fatalf("text %v: %v has degree %d and followers %v", text, factor, tree.Degree(factor), followers)
	}
	for _, s := range []int32{0, 1, marker} {
		p := slices.Concat(factor, []int32{s})
		if n.next[s] == nil && (tree.LongestMatch(p) != len(factor) || tree.Count(p) != 0 || tree.Degree(p) != 0) {
			t.Fatalf("text %v: found %v", text, p)
		}
	}
}

// summary is all that a tree says about its text as a whole.
type summary struct {
	complexity       []int
	factors          int64
	nodes, branching int
	longest          Repeat
	maximal          []Repeat
}

func summarize(tree *Tree) summary {
	s := summary{
		complexity: tree.Complexity(tree.Len() + 5), factors: tree.Factors(),
		nodes: tree.Nodes(), branching: tree.Branching(), maximal: tree.MaximalRepeats(0),
	}
	s.longest.Start, s.longest.Length, s.longest.Count = tree.LongestRepeat()
	return s
}

func (s *summary) equal(o summary) bool {
	return slices.Equal(s.complexity, o.complexity) && s.factors == o.factors && s.nodes == o.nodes &&
		s.branching == o.branching && s.longest == o.longest && slices.Equal(s.maximal, o.maximal)
}

func (s *summary) add(text, factor []int32, n *trie) {
	s.complexity[len(factor)]++
	s.factors++
	suffix := len(factor) == 0 || n.starts[len(n.starts)-1]+len(factor) == len(text)
	if len(n.next) >= 2 {
		s.branching++
	}
	if len(n.next) >= 2 || suffix {
		s.nodes++
	}
	if len(factor) == 0 || len(n.starts) < 2 {
		return
	}
	r := Repeat{n.starts[0], len(factor), len(n.starts)}
	if cmp.Or(r.Length-s.longest.Length, s.longest.Start-r.Start) > 0 {
		s.longest = r
	}
	left := r.Start == 0 || slices.ContainsFunc(n.starts, func(p int) bool { return text[p-1] != text[r.Start-1] })
	if left && (suffix || len(n.next) >= 2) {
		s.maximal = append(s.maximal, r)
	}
}
