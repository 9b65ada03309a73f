package suffixarray

import (
	stdarray "index/suffixarray"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func letters(s string) []int32 { return []rune(s) }

func sharedPrefix(x, y []int32) int {
	n := 0
	for n < len(x) && n < len(y) && x[n] == y[n] && x[n] != Separator {
		n++
	}
	return n
}

func checkOrder(t *testing.T, text []int32) *Array {
	t.Helper()
	want := make([]int32, len(text))
	for i := range want {
		want[i] = int32(i)
	}
	slices.SortFunc(want, func(p, q int32) int { return slices.Compare(text[p:], text[q:]) })
	a := New(text)
	if !slices.Equal(a.suffixes, want) {
		t.Fatalf("text %v:\ngot  %v\nwant %v", text, a.suffixes, want)
	}
	all := a.AppendLCPs(nil)
	for rank := range want {
		lcp := 0
		if rank > 0 {
			lcp = sharedPrefix(text[want[rank-1]:], text[want[rank]:])
		}
		if got := a.LCP(rank); got != lcp || int(all[rank]) != lcp {
			t.Fatalf("text %v: LCP(%d) = %d and %d, want %d", text, rank, got, all[rank], lcp)
		}
	}
	return a
}

func checkQueries(t *testing.T, a *Array, pattern []int32) {
	t.Helper()
	var starts []int
	longest, followers := 0, map[int32]int{}
	for p := range a.text {
		shared := sharedPrefix(a.text[p:], pattern)
		longest = max(longest, shared)
		if shared == len(pattern) {
			starts = append(starts, p)
			if end := p + shared; end < len(a.text) && a.text[end] != Separator {
				followers[a.text[end]]++
			}
		}
	}
	if got := a.Locate(pattern); !slices.Equal(got, starts) || a.Count(pattern) != len(starts) {
		t.Fatalf("text %v: Locate(%v) = %v, want %v", a.text, pattern, got, starts)
	}
	if got := a.LongestMatch(pattern); got != longest {
		t.Fatalf("text %v: LongestMatch(%v) = %d, want %d", a.text, pattern, got, longest)
	}
	if got := maps.Collect(a.Followers(pattern)); !maps.Equal(got, followers) {
		t.Fatalf("text %v: Followers(%v) = %v, want %v", a.text, pattern, got, followers)
	}
}

// randomText mixes fresh symbols with copies of what it already has.
func randomText(r *rand.Rand, length int, size, spread int32) []int32 {
	var text []int32
	for len(text) < length {
		if len(text) > 0 && r.IntN(20) == 0 {
			from := r.IntN(len(text))
			text = append(text, text[from:from+r.IntN(min(len(text)-from, length/8)+1)]...)
		}
		text = append(text, r.Int32N(size)*spread)
	}
	return text[:length]
}

func fibonacci(length int) []int32 {
	a, b := []int32{1}, []int32{1, 2}
	for len(b) < length {
		a, b = b, slices.Concat(b, a)
	}
	return b[:length]
}

func TestMississippi(t *testing.T) {
	a := New(letters("mississippi"))
	for rank, want := range []int{11, 8, 5, 2, 1, 10, 9, 7, 4, 6, 3} {
		if got := a.Suffix(rank) + 1; got != want {
			t.Errorf("rank %d starts at %d, want %d", rank, got, want)
		}
	}
}

func TestEverySmallText(t *testing.T) {
	var grow func(text []int32, size int32, limit int)
	grow = func(text []int32, size int32, limit int) {
		checkOrder(t, text)
		for s := int32(0); s < size && len(text) < limit; s++ {
			grow(append(text, s), size, limit)
		}
	}
	grow(nil, 2, 14)
	grow(nil, 4, 7)
}

func TestRandomTexts(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		size := []int32{2, 3, 5, 30, 1000}[r.IntN(5)]
		spread := []int32{1, 7, math.MaxInt32 / 1000}[r.IntN(3)]
		text := randomText(r, r.IntN(700), size, spread)
		a := checkOrder(t, text)
		for range 20 {
			from := r.IntN(len(text) + 1)
			pattern := slices.Clone(text[from:min(from+r.IntN(12), len(text))])
			if len(pattern) > 0 && r.IntN(2) == 0 {
				pattern[r.IntN(len(pattern))] = r.Int32N(size) * spread
			}
			checkQueries(t, a, pattern)
		}
	}
}

func TestWideAlphabets(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, spread := range []int32{1, 9} {
		text := make([]int32, 180_000)
		for i := range text {
			text[i] = r.Int32N(85_000) * spread
		}
		copy(text[100_000:], text[:400])
		checkOrder(t, text)
	}
}

func TestLongCommonPrefixes(t *testing.T) {
	block := randomText(rand.New(rand.NewPCG(5, 6)), 700, 4, 1)
	for i := range block {
		block[i]++
	}
	checkOrder(t, fibonacci(2500))
	checkOrder(t, slices.Repeat([]int32{7}, 1000))
	checkOrder(t, slices.Repeat(append(block, Separator), 3))
}

func TestAgreesWithStandardLibrary(t *testing.T) {
	text := randomText(rand.New(rand.NewPCG(7, 8)), 50_000, 4, 1)
	data := make([]byte, len(text))
	for i := range text {
		text[i] += 'a'
		data[i] = byte(text[i])
	}
	std := stdarray.New(data)
	var want []int32
	for _, first := range []byte("abcd") {
		for _, p := range std.Lookup([]byte{first}, -1) {
			want = append(want, int32(p))
		}
	}
	if !slices.Equal(New(text).suffixes, want) {
		t.Error("the suffixes are in another order than in index/suffixarray")
	}
}

func TestRangeDoesNotAllocate(t *testing.T) {
	a, pattern := New(letters("mississippi")), letters("ssi")
	if n := testing.AllocsPerRun(10, func() { a.Range(pattern) }); n != 0 {
		t.Errorf("Range allocates %v times", n)
	}
}
