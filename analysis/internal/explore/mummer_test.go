//go:build tools

package explore

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// pair is two places of a repeat, counted from 1.
type pair struct{ first, second, length int }

// genome returns a FASTA record of random bases with what real ones have besides:
// copies, some with mutations, and tandem repeats.
func genome(random *rand.Rand, length int) string {
	bases := make([]byte, 0, length)
	for len(bases) < length {
		switch kind := random.IntN(10); {
		case kind < 2 && len(bases) > 500:
			from := random.IntN(len(bases) - 500)
			bases = append(bases, bases[from:][:20+random.IntN(400)]...)
			if kind == 0 {
				bases[len(bases)-1-random.IntN(20)] = 'A'
			}
		case kind == 2 && len(bases) > 8:
			unit := bases[len(bases)-1-random.IntN(8):]
			bases = append(bases, bytes.Repeat(unit, 2+random.IntN(8))...)
		default:
			for range 300 {
				bases = append(bases, "ACGT"[random.IntN(4)])
			}
		}
	}
	return ">genome\n" + string(bases) + "\n"
}

func TestRepeatsAgreeWithMUMmer(t *testing.T) {
	for seed := range uint64(3) {
		compareWithMUMmer(t, genome(rand.New(rand.NewPCG(seed, 0)), 30_000))
	}
}

// `make test-tools` fetches this genome.
func TestLambdaAgreesWithMUMmer(t *testing.T) {
	compareWithMUMmer(t, readCorpusFile(t, "dna/lambda.fa"))
}

func compareWithMUMmer(t *testing.T, fasta string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "genome.fa")
	if err := os.WriteFile(path, []byte(fasta), 0o644); err != nil {
		t.Fatal(err)
	}
	x := indexOf(t, Letters, path, fasta)
	for _, minLength := range []int{14, 10} {
		got, want := maximalPairs(t, x, minLength), mummerPairs(t, path, minLength)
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
				differBefore := p.start == 0 || x.symbols[p.start-1] != x.symbols[q.start-1]
				if differBefore && x.symbols[p.start+r.size] != x.symbols[q.start+r.size] {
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
