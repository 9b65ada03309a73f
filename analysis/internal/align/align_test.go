package align

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// growAll grows every run that two texts share.
func growAll(a, b *token.Stream) (matches []Match) {
	var al Aligner
	for i := range a.Symbols {
		for j := range b.Symbols {
			if i == 0 || j == 0 || a.Symbols[i-1] != b.Symbols[j-1] {
				sideA := Side{Symbols: a.Symbols, Flags: a.Flags, At: i, End: len(a.Symbols)}
				sideB := Side{Symbols: b.Symbols, Flags: b.Flags, At: j, End: len(b.Symbols)}
				if al.Begin(&sideA, &sideB, false) {
					matches = append(matches, al.Grow(&sideA, &sideB, false, MinMatched)...)
				}
			}
		}
	}
	return matches
}

func readBoth(a, b string) (*token.Stream, *token.Stream) {
	reader, markdown := scan.NewReader(token.NewVocabulary(), scan.Rules{}, nil), format.Detect("a.md", "", "")
	return &reader.Read(a, markdown).Stream, &reader.Read(b, markdown).Stream
}

// drifts tries every alignment against the definition of a drifted copy. If whole is set,
// the stretches must be all of a and b.
func drifts(a, b []int32, whole bool) bool {
	type state struct {
		matched, run int // each counted only as far as it matters; a run of 8 stays 8
		differs      bool
	}
	// best[i][j] has, for the alignments that end by matching a[i] to b[j], the greatest m - 2u.
	best := make([][]map[state]int, len(a))
	for i := range a {
		best[i] = make([]map[state]int, len(b))
		for j := range b {
			if a[i] != b[j] {
				continue
			}
			here := map[state]int{}
			if best[i][j] = here; !whole || i+j == 0 {
				here[state{1, 1, false}] = 1
			}
			for p := max(0, i-9); p < i; p++ {
				for q := max(0, j-9); q < j; q++ {
					gap := i - p - 1 + j - q - 1
					for s, score := range best[p][q] {
						if gap > 0 && s.run < 8 {
							s.run = 0
						}
						s, score = state{min(s.matched+1, 20), min(s.run+1, 8), s.differs || gap > 0}, score+1-2*gap
						if old, ok := here[s]; !ok || score > old {
							here[s] = score
						}
					}
				}
			}
			if score, ok := here[state{20, 8, true}]; ok && score >= 0 && (!whole || i == len(a)-1 && j == len(b)-1) {
				return true
			}
		}
	}
	return false
}

func longestRun(a, b []int32) (longest int) {
	for i := range a {
		for j := range b {
			n := 0
			for i+n < len(a) && j+n < len(b) && a[i+n] == b[j+n] {
				n++
			}
			longest = max(longest, n)
		}
	}
	return longest
}

// editedPair returns a sentence and a copy with a few edits. One word in four is from a set of
// so many common ones, if there are any, and the rest are all different.
func editedPair(r *rand.Rand, common int) (a, b *token.Stream) {
	made := 0
	words := func(n int) (some []string) {
		for range n {
			if made++; common > 0 && r.IntN(4) == 0 {
				some = append(some, fmt.Sprint("c", r.IntN(common)))
			} else {
				some = append(some, fmt.Sprint("w", made))
			}
		}
		return some
	}
	original := words(20 + r.IntN(40))
	edited := slices.Clone(original)
	for range 1 + r.IntN(5) {
		at, size := r.IntN(len(edited)+1), []int{2, 4, 11}[r.IntN(3)]
		edited = slices.Replace(edited, at, min(len(edited), at+r.IntN(size)), words(r.IntN(size))...)
	}
	return readBoth(strings.Join(original, " "), strings.Join(edited, " "))
}

// The walk is greedy. Where all words differ that loses nothing, but a common
// word can lead it off the one alignment that qualifies.
func TestAgainstTheDefinition(t *testing.T) {
	for common, missesPerCent := range map[int]int{0: 0, 6: 1} {
		r := rand.New(rand.NewPCG(1, uint64(common)))
		found, missed := 0, 0
		for i := range 1500 {
			a, b := editedPair(r, common)
			matches := growAll(a, b)
			// Beside an exact run that is a finding by itself, only the whole sentence has to drift.
			if len(matches) > 0 {
				found++
			} else if !slices.Equal(a.Symbols, b.Symbols) &&
				drifts(a.Symbols, b.Symbols, longestRun(a.Symbols, b.Symbols) >= 20) {
				missed++
			}
			for _, m := range matches {
				if !drifts(a.Symbols[m.StartA:m.EndA], b.Symbols[m.StartB:m.EndB], true) {
					t.Fatalf("pair %d: %+v is no drifted copy in\n%v\n%v", i, m, a.Symbols, b.Symbols)
				}
			}
		}
		if found < 500 || 100*missed > missesPerCent*(found+missed) {
			t.Errorf("with %d common words: found %d, missed %d", common, found, missed)
		}
	}
}

func TestEdgesAndTables(t *testing.T) {
	const run = "seven herons waited beside the frozen canal while distant bells announced another market morning " +
		"and tired bakers carried warm loaves"
	table := func(codec string) (rows string) {
		for level := range 8 {
			rows += fmt.Sprintf("| `VIDEO_CODEC_PROFILE_%s_LEVEL_%d_MAIN_TIER` | Level %d |\n", codec, level, level)
		}
		return rows
	}
	for _, c := range []struct {
		name, a, b string
		want       int
	}{
		{"the sentence ends alike", run + " for sale today. Then", run + " to the poor today. Now", 1},
		{"the sentence starts alike", "So. Yesterday at dawn " + run, "No. Yesterday some forty " + run, 1},
		{"a chance word in the sentence", run + " for sale in town", run + " and rolls in baskets", 0},
		{"the next sentence ends alike", run + ". We ate there.", run + ". Nobody slept there.", 0},
		{"tables of long names", table("A"), table("B"), 0},
	} {
		if got := growAll(readBoth(c.a, c.b)); len(got) != c.want {
			t.Errorf("%s: got %+v", c.name, got)
		}
	}
}
