package analysis_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"sort"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

func corpusPath(b *testing.B, name string) string {
	root := os.Getenv("REFRAIN_CORPORA")
	if root == "" {
		home, err := os.UserHomeDir()
		if err != nil {
			b.Fatal(err)
		}
		root = filepath.Join(home, ".cache", "refrain-corpora")
	}
	return filepath.Join(root, name)
}

func check(b *testing.B, flags map[string]any, paths ...string) []analysis.Finding {
	w, err := analysis.Load(b.Context(), paths, analysis.Options{Flags: flags})
	if err != nil {
		b.Fatalf("%v (scripts/fetch-corpora fetches the corpora)", err)
	}
	findings, err := w.Findings(b.Context())
	if err != nil {
		b.Fatal(err)
	}
	return findings
}

func BenchmarkCheck(b *testing.B) {
	for _, name := range []string{"kjv", "linux", "gosrc"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(len(check(b, nil, corpusPath(b, name)))), "findings")
			}
		})
	}
}

// BenchmarkBibleAgainstBruteForce fails unless the findings are sound and
// complete against a count of all runs of 20 words, made without the tokenizer.
func BenchmarkBibleAgainstBruteForce(b *testing.B) {
	const minWords = 20
	path := corpusPath(b, "kjv/kjv.txt")
	content, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	spans := regexp.MustCompile(`[\pL\pN]+('[\pL\pN]+)*`).FindAllIndex(content, -1)
	words := make([]string, len(spans))
	for i, s := range spans {
		words[i] = strings.ToLower(string(content[s[0]:s[1]]))
	}
	runs := map[[minWords]string][]int{}
	for i := range len(words) - minWords + 1 {
		runs[[minWords]string(words[i:])] = append(runs[[minWords]string(words[i:])], i)
	}
	repeated := map[int]bool{}
	for _, starts := range runs {
		for _, at := range starts {
			for i := at; i < at+minWords && max(at-starts[0], starts[len(starts)-1]-at) >= minWords; i++ {
				repeated[i] = true
			}
		}
	}
	wordAt := func(offset int) int { return sort.Search(len(spans), func(i int) bool { return spans[i][1] > offset }) }
	for b.Loop() {
		for _, flags := range []map[string]any{nil, {"rules": []string{"repeated-passage"}}} {
			covered := make([]bool, len(words))
			for _, f := range check(b, flags, path) {
				first, last := words[wordAt(f.Places[0].Start):wordAt(f.Places[0].End)], 0
				for _, p := range f.Places {
					from, to := wordAt(p.Start), wordAt(p.End)
					if f.Rule == analysis.RepeatedPassage && (from < last || to-from < minWords || !slices.Equal(words[from:to], first)) {
						b.Fatalf("unsound: %s", show(f.Places))
					}
					for last = from; last < to; last++ {
						covered[last] = true
					}
				}
			}
			for i := range repeated {
				if !covered[i] {
					b.Fatalf("incomplete with %v: the word at byte %d", flags, spans[i][0])
				}
			}
		}
	}
	b.ReportMetric(float64(len(repeated)), "repeated-words")
}
