package engine

import (
	"slices"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

var defaults = Options{MinWords: 20, MinTokens: 50, Prose: true, Code: true, Drift: true}

// edited returns p with cut words at a position replaced by so many new ones.
func edited(p []int32, at, cut, add int) []int32 {
	return slices.Replace(slices.Clone(p), at, at+cut, words(100000+100*at, add)...)
}

func halves(n int) []int32 {
	s := words(0, n)
	for i := range s {
		s[i] += firstHalf - firstWord
	}
	return s
}

func TestGroups(t *testing.T) {
	join := slices.Concat[[]int32]
	p, long, x, y := words(0, 30), words(0, 100), words(1000, 12), words(2000, 12)
	for _, c := range []struct {
		name  string
		texts [][]int32
		want  string
	}{
		{"three copies", [][]int32{p, join(x, p), join(p, y)}, "exact 0:0-30 1:12-42 2:0-30"},
		{"one word short", [][]int32{p[:19], p[:19]}, ""},
		{"a part in a third text", [][]int32{long, long, long[40:65]}, "exact 0:0-100 1:0-100; exact 0:40-65 1:40-65 2:0-25"},
		{"a muted block ends a passage", [][]int32{join(p[:15], []int32{token.Barrier}, p[15:]), p}, ""},
		{"twice in a row", [][]int32{join(p, p)}, "exact 0:0-30 0:30-60"},
		{"four times in a row, and a bit", [][]int32{join(p, p, p, p, p[:2], x)}, "exact 0:0-30 0:30-60 0:60-90 0:90-120"},
		{"a table of ones", [][]int32{slices.Repeat(x[:1], 500)}, ""},
		{"tables with a short period", [][]int32{slices.Repeat(x[:3], 90), slices.Repeat(x[:3], 70), slices.Repeat(y, 9)}, ""},
		{"a run inside a copy", [][]int32{join(x, slices.Repeat(p[:1], 40), y), join(x, slices.Repeat(p[:1], 40), y)}, "exact 0:0-64 1:0-64"},
		{"half words", [][]int32{halves(40), halves(40), halves(39)}, "exact 0:0-40 1:0-40"},
		{"one word changed", [][]int32{p, edited(p, 14, 1, 1)}, "drift 0:0-30 1:0-30"},
		{"the second word changed", [][]int32{p, edited(p, 1, 1, 1)}, "drift 0:0-30 1:0-30"},
		{"the last but one changed", [][]int32{p, edited(p, 28, 1, 1)}, "drift 0:0-30 1:0-30"},
		{"the last word changed", [][]int32{p, edited(p, 29, 1, 1)}, "exact 0:0-29 1:0-29"},
		{"a word that matches by chance", [][]int32{join(p, x[:4], long[99:]), join(p, y[:6], long[99:])}, "exact 0:0-30 1:0-30"},
		{"the widest gap", [][]int32{long, edited(long, 40, 8, 8)}, "drift 0:0-100 1:0-100"},
		{"too wide a gap", [][]int32{long, edited(long, 40, 0, 9)}, "exact 0:0-40 1:0-40; exact 0:40-100 1:49-109"},
		{"exactly 80% alike", [][]int32{p[:25], edited(p[:25], 10, 5, 5)}, "drift 0:0-25 1:0-25"},
		{"less alike", [][]int32{p[:25], edited(p[:25], 10, 5, 6)}, ""},
		{"no run of 8", [][]int32{p, edited(edited(edited(p, 7, 1, 1), 15, 1, 1), 23, 1, 1)}, ""},
		{"only a stretch qualifies", [][]int32{long[:44], edited(edited(edited(long[:44], 12, 1, 1), 24, 7, 7), 34, 7, 7)}, "drift 0:0-24 1:0-24"},
		{"equal copies join a drifted one", [][]int32{long, long, edited(long, 50, 1, 0)}, "drift 0:0-100 1:0-100 2:0-99"},
		{"near copies in a row", [][]int32{join(p, edited(p, 12, 1, 1), edited(p, 20, 1, 1), p)}, "drift 0:0-30 0:30-60 0:60-90 0:90-120"},
	} {
		ts := newTexts(c.texts...)
		if got := ts.describe(ts.build(defaults), false); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestManyCopiesAreOneGroup(t *testing.T) {
	const n = 600
	p := words(0, 40)
	variant := func(i, at int) []int32 { return slices.Replace(slices.Clone(p), at, at+1, words(1000+i, 1)...) }
	for name, copyOf := range map[string]func(i int) []int32{
		"equal":              func(int) []int32 { return p },
		"numbered":           func(i int) []int32 { return variant(i, 15) },
		"numbered early":     func(i int) []int32 { return variant(i, 2) },
		"changed everywhere": func(i int) []int32 { return variant(i, 1+i*7%38) },
		"all equal but one":  func(i int) []int32 { return variant(i/(n-1), 35) },
	} {
		var apart [][]int32
		for i := range n {
			apart = append(apart, copyOf(i))
		}
		for layout, ts := range map[string]texts{"apart": newTexts(apart...), "in a row": newTexts(slices.Concat(apart...))} {
			groups := ts.groups(ts.build(defaults))
			if len(groups) != 1 || len(groups[0].Sites) != n {
				t.Errorf("%s, %s: %d groups: %.300s", name, layout, len(groups), ts.describe(ts.build(defaults), false))
			} else if links := len(groups[0].links); links > 20*n {
				t.Errorf("%s, %s: %d links", name, layout, links)
			}
		}
	}
}
