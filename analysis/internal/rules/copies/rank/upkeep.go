package rank

import (
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
)

// proseUpkeep is the chance that a maintainer would rather have one copy than these two, among so many places.
func proseUpkeep(a, b Stretch, places int) float64 {
	const middling = 80 // words
	words := float64(align.Weight(a.symbols())) / align.Word
	running := a.runningShare()
	chance := 0.8 * words / (words + middling) * (0.2 + 0.8*running*running)
	if a.Source == b.Source {
		chance *= 0.6 // the entries of one page are written to be read alone
	} else if numberedAlike(a.Key, b.Key) {
		chance *= 0.5
	}
	if places > 4 {
		chance *= 0.7 // stock text
	}
	return chance
}

// numberedAlike reports whether two paths differ in digits alone, as do those of versions or of a family of products.
func numberedAlike(a, b string) bool {
	isDigit := func(r rune) bool { return '0' <= r && r <= '9' }
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
		if a != "" && b != "" && (isDigit(rune(a[0])) || isDigit(rune(b[0]))) {
			a, b = strings.TrimLeftFunc(a, isDigit), strings.TrimLeftFunc(b, isDigit)
		}
	}
	return a == b
}

// codeUpkeep goes by how much code would go if one copy were kept. Tests and tables repeat by their nature.
func codeUpkeep(places []Stretch) float64 {
	const middling = 250 // tokens
	first := places[0]
	removable := float64(first.size()) * math.Sqrt(float64(len(places)-1))
	chance := 0.8 * removable / (removable + middling) * min(1, 0.2+variety(first))
	live := 0
	for _, p := range places {
		if !isTest(p.Key) {
			live++
		}
	}
	if live < 2 {
		chance *= 0.5
	}
	if last := places[len(places)-1]; first.Source != last.Source && suffixedAlike(first.Key, last.Key) {
		chance *= 0.6
	}
	return chance
}

// variety is near 1 for ordinary code, and near 0 for a table, which has few different tokens for its length.
func variety(s Stretch) float64 {
	const sample, ordinary = 100, 30 // tokens, and how many of them differ
	tokens := slices.Clone(s.symbols()[:min(s.size(), sample)])
	slices.Sort(tokens)
	return float64(len(slices.Compact(tokens))) / ordinary
}

// isTest reports whether a file, or the folder that it is in, is named as tests are.
func isTest(path string) bool {
	name := filepath.Base(path)
	name = strings.TrimSuffix(name, filepath.Ext(name))
	for _, ending := range []string{"_test", "_spec", ".test", ".spec", "Test", "Tests"} {
		if strings.HasSuffix(name, ending) {
			return true
		}
	}
	folder := filepath.Base(filepath.Dir(path))
	return strings.HasPrefix(name, "test_") || slices.Contains([]string{"test", "tests", "__tests__", "testdata"}, folder)
}

// suffixedAlike reports whether two files are named as one thing's ports are: poll_linux.go and poll_darwin.go.
func suffixedAlike(a, b string) bool {
	stemA, _, suffixedA := strings.Cut(filepath.Base(a), "_")
	stemB, _, suffixedB := strings.Cut(filepath.Base(b), "_")
	return suffixedA && suffixedB && stemA == stemB && filepath.Dir(a) == filepath.Dir(b)
}
