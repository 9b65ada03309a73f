package trie

import (
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// dictionary is the brute-force twin of a trie.
type dictionary map[string]int32

func (d dictionary) longestPrefix(text []rune) (int, int32, bool) {
	for n := len(text); n >= 0; n-- {
		if value, ok := d[string(text[:n])]; ok {
			return n, value, true
		}
	}
	return 0, 0, false
}

func (d dictionary) matches(keep func(key string) (distance int, ok bool)) (found []Match) {
	for _, key := range slices.Sorted(maps.Keys(d)) {
		if distance, ok := keep(key); ok {
			found = append(found, Match{append([]rune(nil), []rune(key)...), d[key], distance})
		}
	}
	return found
}

func editDistance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if d[i][j] = i + j; i == 0 || j == 0 {
				continue
			}
			d[i][j] = min(d[i-1][j], d[i][j-1], d[i-1][j-1]) + 1
			if a[i-1] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-1][j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}

func randomKey(r *rand.Rand, alphabet []rune) []rune {
	var key []rune
	for range r.IntN(7) {
		key = append(key, alphabet[r.IntN(len(alphabet))])
	}
	return key
}

func checkQuery(t *testing.T, trie *Trie, d dictionary, query []rune, distance int) {
	t.Helper()
	value, ok := trie.Lookup(query)
	if want, has := d[string(query)]; value != want || ok != has {
		t.Fatalf("Lookup(%q) = %d, %v in %v", string(query), value, ok, d)
	}
	length, value, ok := trie.LongestPrefix(query)
	if wantLength, want, has := d.longestPrefix(query); length != wantLength || value != want || ok != has {
		t.Fatalf("LongestPrefix(%q) = %d, %d, %v in %v", string(query), length, value, ok, d)
	}

	var got []Match
	for key, value := range trie.WithPrefix(query) {
		got = append(got, Match{Key: key, Value: value})
	}
	want := d.matches(func(key string) (int, bool) { return 0, strings.HasPrefix(key, string(query)) })
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("WithPrefix(%q) = %v, want %v", string(query), got, want)
	}

	got = slices.Collect(trie.Within(query, distance))
	want = d.matches(func(key string) (int, bool) {
		edits := editDistance([]rune(key), query)
		return edits, edits <= distance
	})
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("Within(%q, %d) = %v, want %v", string(query), distance, got, want)
	}
}

func TestAgreesWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	symbols := []rune("ab\x00é語😀cdefghijkжщ")
	for range 300 {
		size := 1 + r.IntN(len(symbols)-1)
		var b Builder
		d := dictionary{}
		for i := range r.Int32N(80) {
			key := randomKey(r, symbols[:size])
			b.Add(key, i-5)
			d[string(key)] = i - 5
		}
		trie := b.Freeze()
		if trie.Len() != len(d) {
			t.Fatalf("Len() = %d for %v", trie.Len(), d)
		}
		for range 15 {
			distance := []int{-1, 0, 1, 1, 2, 3, math.MaxInt}[r.IntN(7)]
			checkQuery(t, trie, d, randomKey(r, symbols[:size+1]), distance)
		}
	}
}

// skewedKeys draws symbols as a language does: a few often and many seldom.
func skewedKeys(count, alphabet, longest int, spread int32) [][]int32 {
	r := rand.New(rand.NewPCG(3, 4))
	zipf := rand.NewZipf(r, 1.1, 4, uint64(alphabet-1))
	keys := make([][]int32, count)
	for i := range keys {
		for range 2 + r.IntN(longest-1) {
			keys[i] = append(keys[i], int32(zipf.Uint64())*spread)
		}
	}
	return keys
}

func freeze(keys [][]int32) *Trie {
	var b Builder
	for i, key := range keys {
		b.Add(key, int32(i))
	}
	return b.Freeze()
}

func TestTableIsDense(t *testing.T) {
	for _, keys := range [][][]int32{skewedKeys(20_000, 40, 12, 1), skewedKeys(10_000, 20_000, 8, 100_000)} {
		trie := freeze(keys)
		for _, key := range keys {
			if i, ok := trie.Lookup(key); !ok || !slices.Equal(keys[i], key) {
				t.Fatalf("Lookup(%v) = %d, %v", key, i, ok)
			}
		}
		if len(trie.table) > len(trie.nodes)*11/10 {
			t.Errorf("%d slots for %d nodes", len(trie.table), len(trie.nodes))
		}
	}
}

func TestVeryLongKey(t *testing.T) {
	key := slices.Repeat([]int32{1, 2}, 100_000)
	got := slices.Collect(freeze([][]int32{key}).Within(key[1:], 2))
	if len(got) != 1 || got[0].Distance != 1 {
		t.Errorf("got %d matches, want one at distance 1", len(got))
	}
}

func BenchmarkFreeze(b *testing.B) {
	for name, keys := range map[string][][]int32{
		"words":   skewedKeys(250_000, 300, 10, 1),
		"phrases": skewedKeys(50_000, 50_000, 8, 37),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				freeze(keys)
			}
		})
	}
}

func BenchmarkWithinTwo(b *testing.B) {
	keys := skewedKeys(250_000, 30, 10, 1)
	trie := freeze(keys)
	for i := 0; b.Loop(); i++ {
		_ = slices.Collect(trie.Within(keys[i%len(keys)], 2))
	}
}
