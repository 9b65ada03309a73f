package suffixtree

import (
	"slices"
	"strings"
	"testing"
)

func letters(s string) []int32 { return []rune(s) }

func TestKnownValues(t *testing.T) {
	if got := New(letters("aaaabcabc")).ComplexityAt(3); got != 5 {
		t.Errorf("C(3) of aaaabcabc = %d, want 5", got)
	}
	if got := New(letters("mississippi")).Locate(letters("issi")); !slices.Equal(got, []int{2 - 1, 5 - 1}) {
		t.Errorf("issi is at %v of mississippi, want its letters 2 and 5", got)
	}
	for _, n := range []int{0, 1, 2, 7, 100_000} {
		tree := New(letters(strings.Repeat("a", n) + strings.Repeat("b", n)))
		if got, want := tree.Factors(), int64(n+1)*int64(n+1); got != want {
			t.Errorf("F of aⁿbⁿ at n = %d is %d, want %d", n, got, want)
		}
		for _, k := range []int{n / 3, n / 2, n} {
			if got := tree.ComplexityAt(k); got != k+1 {
				t.Errorf("C(%d) of aⁿbⁿ at n = %d is %d, want %d", k, n, got, k+1)
			}
		}
	}
}

// eachText visits every text of up to length symbols below alphabet.
func eachText(text []int32, alphabet int32, length int, visit func([]int32)) {
	visit(text)
	if len(text) < length {
		for s := range alphabet {
			eachText(append(text, s), alphabet, length, visit)
		}
	}
}

func TestAllSmallTexts(t *testing.T) {
	check := func(text []int32) { agree(t, New(text), text) }
	eachText(nil, 2, 10, check)
	eachText(nil, 3, 6, check)
}

func TestMillionEqualSymbols(t *testing.T) {
	const n = 1_000_000
	tree := New(make([]int32, n))
	if start, length, count := tree.LongestRepeat(); start != 0 || length != n-1 || count != 2 {
		t.Errorf("LongestRepeat() = %d, %d, %d", start, length, count)
	}
	if got := len(tree.Locate([]int32{0})); got != n {
		t.Errorf("located %d symbols, want %d", got, n)
	}
	if got := len(tree.MaximalRepeats(1)); got != n-1 {
		t.Errorf("%d maximal repeats, want %d", got, n-1)
	}
	tree.Replace(n/2, n/2, []int32{1})
	if got, want := tree.Factors(), int64(n/2+1)*(n/2+2); got != want {
		t.Errorf("F = %d after an edit, want %d", got, want)
	}
}

func TestMisusePanics(t *testing.T) {
	for want, misuse := range map[string]func(){
		"negative symbol -1": func() { New([]int32{-1}) },
		"negative symbol -7": func() { New(nil).Replace(0, 0, []int32{-7}) },
		"range [1:3]":        func() { New(letters("ab")).Replace(1, 3, nil) },
		"range [2:1]":        func() { New(letters("ab")).TryReplace(2, 1, nil) },
	} {
		t.Run(want, func(t *testing.T) {
			defer func() {
				if got, _ := recover().(string); !strings.Contains(got, want) {
					t.Errorf("panic %q, want one about %s", got, want)
				}
			}()
			misuse()
		})
	}
}
