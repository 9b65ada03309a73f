package explore

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

func corpusPath(name string) string {
	root := os.Getenv("REFRAIN_CORPORA")
	if root == "" {
		home, _ := os.UserHomeDir()
		root = filepath.Join(home, ".cache", "refrain-corpora")
	}
	return filepath.Join(root, name)
}

func readCorpusFile(tb testing.TB, name string) string {
	tb.Helper()
	data, err := os.ReadFile(corpusPath(name))
	if err != nil {
		tb.Fatalf("set REFRAIN_CORPORA to the folder of corpora: %v", err)
	}
	return string(data)
}

func fibonacci(length int) string {
	a, b := "A", "AC"
	for len(b) < length {
		a, b = b, b+a
	}
	return b[:length]
}

func benchmarkOverused(b *testing.B, join func([]*text.Text) (*Collection, error), content string, minLength int) {
	b.Helper()
	b.ReportAllocs()
	for b.Loop() {
		if _, err := indexOf(b, join, "a.txt", content).Overused(minLength, 20); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkRepeats(b *testing.B) {
	bible := readCorpusFile(b, "kjv/kjv.txt")
	b.Run("Bible words", func(b *testing.B) { benchmarkOverused(b, Prose, bible, 3) })
	b.Run("Bible letters", func(b *testing.B) { benchmarkOverused(b, Letters, bible, 12) })
	b.Run("one word", func(b *testing.B) { benchmarkOverused(b, Prose, strings.Repeat("again ", 1e6), 3) })
	b.Run("one letter", func(b *testing.B) { benchmarkOverused(b, Letters, strings.Repeat("a", 1e6), 12) })
	b.Run("Fibonacci", func(b *testing.B) { benchmarkOverused(b, Letters, fibonacci(1e6), 12) })
}

func BenchmarkCompare(b *testing.B) {
	const size = 5_000_000
	r := rand.New(rand.NewPCG(1, 2))
	genome, strain, unrelated := make([]byte, size), make([]byte, size), make([]byte, size)
	for i := range size {
		genome[i], unrelated[i] = "ACGT"[r.IntN(4)], "ACGT"[r.IntN(4)]
		if strain[i] = genome[i]; r.IntN(100) == 0 {
			strain[i] = unrelated[i]
		}
	}
	for name, pair := range map[string][2]string{
		"unrelated":  {string(genome), string(unrelated)},
		"strains":    {string(genome), string(strain)},
		"equal":      {string(genome), string(genome)},
		"one letter": {strings.Repeat("A", size), strings.Repeat("A", size)},
		"Fibonacci":  {fibonacci(size), fibonacci(size + 7)[7:]},
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				x := indexOf(b, Letters, "a.fa", ">a\n"+pair[0], "b.fa", ">b\n"+pair[1])
				if _, err := x.Shared(20); err != nil {
					b.Fatal(err)
				}
				if _, err := x.Overlaps(20); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
