package suffixtree

import (
	"fmt"
	"index/suffixarray"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"
)

func corpus(b *testing.B, name string) string {
	dir := os.Getenv("REFRAIN_CORPORA")
	if dir == "" {
		home, _ := os.UserHomeDir()
		dir = filepath.Join(home, ".cache", "refrain-corpora")
	}
	data, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		b.Skipf("no corpus; run make bench, or set REFRAIN_CORPORA: %v", err)
	}
	return string(data)
}

func words(s string) (text []int32) {
	symbols := map[string]int32{}
	for word := range strings.FieldsFuncSeq(strings.ToLower(s), func(r rune) bool { return !unicode.IsLetter(r) }) {
		if symbols[word] == 0 {
			symbols[word] = int32(len(symbols) + 1)
		}
		text = append(text, symbols[word])
	}
	return text
}

func eachSample(b *testing.B, run func(b *testing.B, text []int32)) {
	bible := corpus(b, "kjv/kjv.txt")
	for _, sample := range []struct {
		name string
		text []int32
	}{
		{"letters-200KB", letters(bible[:200_000])},
		{"letters-4MB", letters(bible)},
		{"words-300KB", words(bible[:300_000])},
		{"words-4MB", words(bible)},
		{"french", letters(corpus(b, "intl/debian-reference.fr.txt"))},
		{"chinese", letters(corpus(b, "intl/debian-reference.zh-cn.txt"))},
		{"dna", letters(corpus(b, "dna/lambda.fa"))},
	} {
		b.Run(sample.name, func(b *testing.B) { run(b, sample.text) })
	}
}

func timed(f func()) float64 {
	start := time.Now()
	f()
	return float64(time.Since(start))
}

func quantile(times []float64, q float64) float64 {
	slices.Sort(times)
	return times[int(q*float64(len(times)-1))]
}

func BenchmarkNew(b *testing.B) {
	eachSample(b, func(b *testing.B, text []int32) {
		var tree *Tree
		for b.Loop() {
			tree = New(text)
		}
		b.ReportMetric(bytesPerSymbol(tree), "B/symbol")
	})
}

// BenchmarkBuilds shows where minLoad belongs.
func BenchmarkBuilds(b *testing.B) {
	text := letters(corpus(b, "kjv/kjv.txt"))
	for size := 1 << 8; size <= 1<<20; size *= 4 {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			var built, loaded []float64
			for b.Loop() {
				built = append(built, timed(func() { build(text[:size], nil) }))
				loaded = append(loaded, timed(func() { load(text[:size]) }))
			}
			b.ReportMetric(quantile(built, 0.5)/float64(size), "McCreight-ns/symbol")
			b.ReportMetric(quantile(loaded, 0.5)/float64(size), "load-ns/symbol")
		})
	}
}

func BenchmarkAgainstStandardSuffixArray(b *testing.B) {
	bible := corpus(b, "kjv/kjv.txt")
	var ours, theirs []float64
	for b.Loop() {
		ours = append(ours, timed(func() { New(letters(bible)).Factors() }))
		theirs = append(theirs, timed(func() { suffixarray.New([]byte(bible)) }))
	}
	b.ReportMetric(quantile(ours, 0.5)/1e6, "tree-ms")
	b.ReportMetric(quantile(ours, 0.5)/quantile(theirs, 0.5), "times-the-array")
}

// BenchmarkKeystroke jumps to a random place, types 50 symbols taken from
// elsewhere in the text, and deletes them one by one. That is 100 edits a
// round, so -benchtime 1000x shows the memory after 100,000.
func BenchmarkKeystroke(b *testing.B) {
	eachSample(b, func(b *testing.B, text []int32) {
		const burst = 50
		var tree *Tree
		var rebuilds, jumps, keys []float64
		for range 3 {
			rebuilds = append(rebuilds, timed(func() { tree = New(text) }))
		}
		random := rand.New(rand.NewPCG(1, 2))
		for b.Loop() {
			at, typed := random.IntN(len(text)), text[random.IntN(len(text)-burst):]
			jumps = append(jumps, timed(func() { tree.Replace(at, at, typed[:1]) }))
			for i := 1; i < burst; i++ {
				keys = append(keys, timed(func() { tree.Replace(at+i, at+i, typed[i:i+1]) }))
			}
			for i := burst; i > 0; i-- {
				tree.Replace(at+i-1, at+i, nil)
			}
		}
		b.ReportMetric(quantile(keys, 0.5), "median-ns")
		b.ReportMetric(quantile(keys, 0.99), "p99-ns")
		b.ReportMetric(quantile(jumps, 0.5), "jump-ns")
		b.ReportMetric(quantile(rebuilds, 0)/quantile(keys, 0.5), "keys/rebuild")
		b.ReportMetric(bytesPerSymbol(tree), "B/symbol")
	})
}

// BenchmarkTryReplace times edits that are too large to finish, or nearly so.
func BenchmarkTryReplace(b *testing.B) {
	bible := letters(corpus(b, "kjv/kjv.txt"))
	twice := slices.Concat(bible[:100_000], bible)
	for _, c := range []struct {
		name       string
		text, with []int32
		at         int
	}{
		{"deep-in-a-copy", twice, letters("x"), 50_000},
		{"early-in-a-copy", twice, letters("x"), 3_000},
		{"paste-1MB", bible, bible[:1<<20], 2_000_000},
		{"paste-7KB", bible, bible[:7_000], 2_000_000},
	} {
		b.Run(c.name, func(b *testing.B) {
			var times []float64
			for b.Loop() {
				tree := New(c.text)
				times = append(times, timed(func() { tree.TryReplace(c.at, c.at, c.with) }))
			}
			b.ReportMetric(quantile(times, 0.5)/1e6, "edit-ms")
		})
	}
}
