package explore

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// spot is an occurrence in a list of sequences.
type spot struct{ source, offset int }

// sequences is the brute-force twin of an index over FASTA records.
type sequences []string

func randomSequences(r *rand.Rand) sequences {
	alphabet := []string{"A", "AC", "ACG", "AACCN"}[r.IntN(4)]
	s := make(sequences, 1+r.IntN(5))
	for i := range s {
		for range r.IntN(16) {
			s[i] += string(alphabet[r.IntN(len(alphabet))])
		}
		if i > 0 && r.IntN(5) == 0 {
			s[i] = s[i-1][r.IntN(len(s[i-1])+1):]
		}
	}
	return s
}

func (s sequences) index(t *testing.T) *Index {
	t.Helper()
	var b strings.Builder
	for i, letters := range s {
		half := len(letters) / 2
		fmt.Fprintf(&b, ">s%d of %d\n%s\n%s\n", i, len(s), letters[:half], strings.ToLower(letters[half:]))
	}
	c, err := Letters([]*text.Text{text.New("s.fa", b.String())})
	if err != nil {
		t.Fatal(err)
	}
	return NewIndex(c)
}

func (s sequences) factors() map[string][]spot {
	spots := map[string][]spot{}
	for source, letters := range s {
		for i := range letters {
			for j := i; j < len(letters) && letters[j] != 'N'; j++ {
				spots[letters[i:j+1]] = append(spots[letters[i:j+1]], spot{source, i})
			}
		}
	}
	return spots
}

// grown returns a factor at a spot with one more letter on the left, and on the right.
func (s sequences) grown(factor string, at spot) (left, right string) {
	padded := "N" + s[at.source] + "N"
	return padded[at.offset:][:len(factor)+1], padded[at.offset+1:][:len(factor)+1]
}

func spotsOf(x *Index, repeats []Repeat) map[string][]spot {
	spots := map[string][]spot{}
	for _, r := range repeats {
		for _, f := range x.Occurrences(r) {
			spots[x.Spell(r.Factor)] = append(spots[x.Spell(r.Factor)], spot{x.owner(int(f.start)), x.Locate(f).Offset})
		}
	}
	return spots
}

func eachCase(t *testing.T, check func(s sequences, x *Index, minLength int)) {
	t.Helper()
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		s := randomSequences(r)
		check(s, s.index(t), 1+r.IntN(4))
	}
}

func TestMaximalRepeatsAgreeWithBruteForce(t *testing.T) {
	eachCase(t, func(s sequences, x *Index, minLength int) {
		all := s.factors()
		want := maps.Clone(all)
		maps.DeleteFunc(want, func(factor string, spots []spot) bool {
			left, right := s.grown(factor, spots[0])
			return len(factor) < minLength || len(spots) < 2 ||
				len(all[left]) == len(spots) || len(all[right]) == len(spots)
		})
		repeats, err := x.MaximalRepeats(minLength)
		if got := spotsOf(x, repeats); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%q at %d:\ngot  %v, %v\nwant %v", s, minLength, got, err, want)
		}
		if !slices.IsSortedFunc(repeats, func(a, b Repeat) int { return int(b.size)*b.Count() - int(a.size)*a.Count() }) {
			t.Fatalf("%q: not ranked: %v", s, repeats)
		}
	})
}

func (s sequences) shared(minLength int) (longest int, passages map[string][]spot, found []int) {
	common := s.factors()
	maps.DeleteFunc(common, func(_ string, spots []spot) bool { return spots[0].source == spots[len(spots)-1].source })
	passages, found = map[string][]spot{}, make([]int, len(s))
	covered := map[spot]bool{}
	for factor, spots := range common {
		if longest = max(longest, len(factor)); len(factor) < minLength {
			continue
		}
		for _, at := range spots {
			if left, right := s.grown(factor, at); common[left] == nil && common[right] == nil {
				passages[factor] = spots
			}
			for i := range factor {
				covered[spot{at.source, at.offset + i}] = true
			}
		}
	}
	for at := range covered {
		found[at.source]++
	}
	return longest, passages, found
}

func TestSharedAgreesWithBruteForce(t *testing.T) {
	eachCase(t, func(s sequences, x *Index, minLength int) {
		longest, passages, found := s.shared(minLength)
		got, err := x.Shared(minLength)
		if err != nil || len(x.Spell(got.Longest)) != longest || !slices.Equal(got.Found, found) {
			t.Fatalf("%q at %d: got %+v, %v; want longest %d, found %v", s, minLength, got, err, longest, found)
		}
		if got := spotsOf(x, got.Passages); !reflect.DeepEqual(got, passages) {
			t.Fatalf("%q at %d:\ngot  %v\nwant %v", s, minLength, got, passages)
		}
	})
}

func TestOverlapsAgreeWithBruteForce(t *testing.T) {
	eachCase(t, func(s sequences, x *Index, minLength int) {
		var want []Overlap
		for i, from := range s {
			for j, to := range s {
				for n := len(to); n >= minLength && i != j; n-- {
					if strings.HasSuffix(from, to[:n]) && !strings.Contains(to[:n], "N") {
						want = append(want, Overlap{int32(i), int32(j), int32(n)})
						break
					}
				}
			}
		}
		if got, err := x.Overlaps(minLength); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%q at %d:\ngot  %v, %v\nwant %v", s, minLength, got, err, want)
		}
	})
}

func TestStuttersAgreesWithBruteForce(t *testing.T) {
	eachCase(t, func(s sequences, x *Index, minLength int) {
		runs := periodicRuns{Index: x, known: map[int32]run{}}
		ranked, err := x.rankedRepeats(minLength)
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range ranked {
			factor, period := x.Spell(r.Factor), 1
			for !strings.HasPrefix(factor, factor[period:]) {
				period++
			}
			if want := len(factor)-period >= max(period, minLength); runs.isPeriodic(r, minLength) != want {
				t.Fatalf("%q at %d: %s should give %v", s, minLength, factor, want)
			}
		}
	})
}
