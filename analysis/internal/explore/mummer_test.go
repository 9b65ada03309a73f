//go:build corpora

package explore

import (
	"fmt"
	"maps"
	"os/exec"
	"strings"
	"testing"
)

// pair is two places of a repeat, counted from 1.
type pair struct{ first, second, length int }

// TestLambdaAgreesWithMUMmer needs the corpora and MUMmer's repeat-match:
//
//	go test -tags corpora ./analysis/internal/explore
func TestLambdaAgreesWithMUMmer(t *testing.T) {
	const name = "dna/lambda.fa"
	x := indexOf(t, Letters, name, readCorpusFile(t, name))
	for _, minLength := range []int{14, 10} {
		got, want := maximalPairs(t, x, minLength), mummerPairs(t, corpusPath(name), minLength)
		if len(want) == 0 || !maps.Equal(got, want) {
			t.Errorf("at %d letters, our %d pairs are not MUMmer's %d", minLength, len(got), len(want))
		}
		t.Logf("%d pairs of %d letters or more", len(got), minLength)
	}
}

// maximalPairs spells the repeats as MUMmer does: as the pairs of their places
// that can grow on neither side. Each repeat must have one.
func maximalPairs(t *testing.T, x *Index, minLength int) map[pair]bool {
	t.Helper()
	repeats, err := x.MaximalRepeats(minLength)
	if err != nil {
		t.Fatal(err)
	}
	pairs := map[pair]bool{}
	for _, r := range repeats {
		before, places := len(pairs), x.Occurrences(r)
		for i, p := range places {
			for _, q := range places[i+1:] {
				if (p.start == 0 || x.symbols[p.start-1] != x.symbols[q.start-1]) && x.symbols[p.start+r.size] != x.symbols[q.start+r.size] {
					pairs[pair{int(p.start) + 1, int(q.start) + 1, int(r.size)}] = true
				}
			}
		}
		if len(pairs) == before {
			t.Errorf("%s is not maximal", x.Spell(r.Factor))
		}
	}
	return pairs
}

func mummerPairs(t *testing.T, path string, minLength int) map[pair]bool {
	t.Helper()
	out, err := exec.Command("repeat-match", "-f", "-n", fmt.Sprint(minLength), path).Output()
	if err != nil {
		t.Fatalf("repeat-match: %v", err)
	}
	pairs := map[pair]bool{}
	for line := range strings.Lines(string(out)) {
		var p, q, length int
		if _, err := fmt.Sscan(line, &p, &q, &length); err == nil {
			pairs[pair{min(p, q), max(p, q), length}] = true
		}
	}
	return pairs
}
