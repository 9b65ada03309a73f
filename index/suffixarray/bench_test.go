package suffixarray

import (
	"bytes"
	stdarray "index/suffixarray"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// readCorpus joins the files of one corpus.
func readCorpus(b *testing.B, name string) []byte {
	b.Helper()
	root := os.Getenv("REFRAIN_CORPORA")
	if root == "" {
		home, _ := os.UserHomeDir()
		root = filepath.Join(home, ".cache", "refrain-corpora")
	}
	var all []byte
	err := filepath.WalkDir(filepath.Join(root, name), func(path string, d fs.DirEntry, err error) error {
		if err != nil || !d.Type().IsRegular() {
			return err
		}
		data, err := os.ReadFile(path)
		all = append(all, data...)
		return err
	})
	if err != nil {
		b.Fatalf("set REFRAIN_CORPORA to the folder of corpora: %v", err)
	}
	return all
}

func numberWords(data []byte) []int32 {
	var text []int32
	numbers := map[string]int32{}
	for word := range bytes.FieldsFuncSeq(bytes.ToLower(data), func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9')
	}) {
		if numbers[string(word)] == 0 {
			numbers[string(word)] = int32(len(numbers) + 1)
		}
		text = append(text, numbers[string(word)])
	}
	return text
}

func benchmarkText(b *testing.B, text []int32) {
	b.Helper()
	a := New(text)
	b.Run("sort", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			New(text)
		}
	})
	b.Run("lcp", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			a.buildLCP()
		}
	})
	b.Run("all-lcps", func(b *testing.B) {
		for b.Loop() {
			a.AppendLCPs(nil)
		}
	})
	b.Run("range", func(b *testing.B) {
		for p := 0; b.Loop(); p = (p + 7919) % (len(text) - 8) {
			a.Range(text[p : p+8])
		}
	})
}

func BenchmarkBibleLetters(b *testing.B) {
	data := readCorpus(b, "kjv")
	benchmarkText(b, bytes.Runes(data))
	b.Run("standard-library", func(b *testing.B) {
		for b.Loop() {
			stdarray.New(data)
		}
	})
}

func BenchmarkKernelWords(b *testing.B) { benchmarkText(b, numberWords(readCorpus(b, "linux"))) }

func BenchmarkFibonacci(b *testing.B) { benchmarkText(b, fibonacci(1<<20)) }

func BenchmarkOneSymbol(b *testing.B) { benchmarkText(b, slices.Repeat([]int32{1}, 1<<20)) }
