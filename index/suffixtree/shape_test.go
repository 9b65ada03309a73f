package suffixtree

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// shape prints a tree as one line: (depth×count children...) for a fork, and
// the start of its suffix for a leaf. It fails on a broken invariant.
func shape(t testing.TB, tree *Tree) string {
	var line []byte
	var visit func(r, parent ref)
	visit = func(r, parent ref) {
		if r.isLeaf() {
			if l := tree.leaves[^r]; l.parent != parent || tree.leafAt[l.slot] != r {
				t.Fatalf("leaf %d is %+v, below fork %d", ^r, l, parent)
			}
			line = fmt.Appendf(line, " %d", tree.position(r))
			return
		}
		f := tree.forks[r]
		above := tree.head(tree.position(f.anyLeaf))
		for above != r && above != root {
			above = tree.forks[above].parent
		}
		if f.parent != parent || above != r {
			t.Fatalf("fork %d is %+v, below fork %d", r, f, parent)
		}
		line = fmt.Appendf(line, " (%d×%d", f.depth, f.count)
		edges := tree.sortedEdges(r)
		for _, e := range edges {
			key := tree.at(tree.position(tree.anyLeaf(e.child)) + f.depth)
			if e.key != key || tree.child(r, key) != e.child || tree.width(r) != len(edges) {
				t.Fatalf("fork %d of width %d does not find its child for %d", r, tree.width(r), key)
			}
			visit(e.child, r)
		}
		line = append(line, ')')
	}
	visit(root, root)
	return string(line[1:])
}

func sameTree(t testing.TB, got, want *Tree) {
	t.Helper()
	if g, w := shape(t, got), shape(t, want); g != w {
		t.Fatalf("got  %.500s\nwant %.500s", g, w)
	}
	if g, w := summarize(got), summarize(want); !g.equal(w) {
		t.Fatalf("got  %.500s\nwant %.500s", fmt.Sprint(g), fmt.Sprint(w))
	}
}

func TestShape(t *testing.T) {
	for text, want := range map[string]string{
		"":       "(0×1 0)",
		"aa":     "(0×3 2 (1×2 1 0))",
		"banana": "(0×7 6 (1×3 5 (3×2 3 1)) 0 (2×2 4 2))",
	} {
		if got := shape(t, New(letters(text))); got != want {
			t.Errorf("the tree of %q is %s, want %s", text, got, want)
		}
	}
}

func countsOf(c interface {
	Len() int
	Complexity(int) []int
	Factors() int64
	Nodes() int
	Branching() int
	LongestRepeat() (int, int, int)
}) string {
	return fmt.Sprintln(c.LongestRepeat()) +
		fmt.Sprint(c.Len(), c.Factors(), c.Nodes(), c.Branching(), c.Complexity(c.Len()))
}

func fibonacci(length int) []int32 {
	word, previous := []int32{0, 1}, 1
	for len(word) < length {
		word, previous = append(word, word[:previous]...), len(word)
	}
	return word[:length]
}

func TestBothBuildsAndTheCensusAgree(t *testing.T) {
	check := func(text []int32) {
		loaded := load(text)
		sameTree(t, loaded, build(text, nil))
		if got, want := countsOf(NewCensus(text)), countsOf(loaded); got != want {
			t.Fatalf("the census of %.500s is %.500s, want %.500s", fmt.Sprint(text), got, want)
		}
		forks, cells := len(loaded.forks), len(loaded.tables.cells)
		if cap(loaded.forks) != forks+room(forks) || cap(loaded.tables.cells) != cells+room(cells) {
			t.Fatalf("%d forks and %d cells are not what was planned", forks, cells)
		}
	}
	eachText(nil, 3, 7, check)
	check([]int32{math.MaxInt32, 0, 1, math.MaxInt32, 0, 2})
	check(fibonacci(5000))
	for _, alphabet := range []int{1, 2, 4, 30, 1000, 3_000_000} {
		text := newTypist(alphabet, 2500).text
		check(slices.Concat(text, text[:1500]))
	}
}

// These texts are too long for the trie, and long enough for tables to grow,
// shrink and be reused.
func TestEditsAgreeWithFreshBuild(t *testing.T) {
	for _, alphabet := range []int{2, 20, 500} {
		w := newTypist(alphabet, 600)
		tree := load(w.text)
		for range 300 {
			start, end, with := w.edit()
			tree.replace(start, end, with, math.MaxInt)
			sameTree(t, tree, build(w.text, nil))
		}
	}
}

func TestTraceFollowsMcCreight(t *testing.T) {
	eachText(nil, 3, 7, func(symbols []int32) {
		text := string(symbols)
		for p, step := range Trace(symbols) {
			spell := func(i int) string { return text[step.Nodes[i].End-step.Nodes[i].Depth : step.Nodes[i].End] }
			head := text[p:]
			for head != "" && strings.Index(text, head) >= p {
				head = head[:len(head)-1]
			}
			if spell(step.Head) != head || !strings.HasPrefix(head, spell(step.To)) ||
				step.Rescanned > len(head)-len(spell(step.To)) {
				t.Fatalf("%q: step %+v, want head %q", text, step, head)
			}
			if step.From != 0 && step.Nodes[step.From].Link != step.To {
				t.Fatalf("%q: step %+v follows no link", text, step)
			}
			suffixes := 0
			for i, n := range step.Nodes {
				isFork := n.End < len(text) || i+1 < len(step.Nodes) && step.Nodes[i+1].Parent == i
				switch {
				case i > 0 && spell(i-1) >= spell(i),
					i > 0 && spell(i) != spell(n.Parent)+text[n.Start:n.End],
					strings.Index(text, spell(i)) != n.End-n.Depth,
					n.Suffix >= 0 && spell(i) != text[n.Suffix:],
					n.Link >= 0 && spell(n.Link) != spell(i)[1:],
					n.Link < 0 && isFork && i != 0 && i != step.Head:
					t.Fatalf("%q: node %d is wrong in step %+v", text, i, step)
				case n.Suffix >= 0:
					suffixes++
				}
			}
			if suffixes != p+1 || p == len(text) && len(step.Nodes) != New(symbols).Nodes() {
				t.Fatalf("%q: step %+v has the wrong nodes", text, step)
			}
		}
	})
}
