package engine

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

var seeds = flag.Int("seeds", 42, "how many random workspaces each property test tries")

func randomOptions(seed int) Options {
	return Options{MinWords: []int{20, 20, 12, 5, 30, 2, 20}[seed%7], MinTokens: 15, Prose: true, Code: true, Drift: seed%4 != 3}
}

// lowerBounds makes any group a crowd for one seed in three, and any copy a long one for every other.
func lowerBounds(t *testing.T, seed int) {
	const usualCrowd, usualStage = 500, 256
	t.Cleanup(func() { crowd, firstStage = usualCrowd, usualStage })
	crowd = []int{usualCrowd, usualCrowd, 2}[seed%3]
	firstStage = []int{usualStage, 2}[seed/6%2]
}

func TestUpdatedEqualsFresh(t *testing.T) {
	for seed := range *seeds {
		lowerBounds(t, seed)
		w, ts, options := newWriter(seed), newTexts(nil, nil, nil), randomOptions(seed)
		e := ts.build(options)
		if seed%8 == 0 {
			e.minRebuild = 40
		}
		for step := range 50 {
			changed := map[*Source]bool{}
			for range 1 + w.IntN(3) {
				changed[w.edit(ts)] = true
			}
			var sources []Source
			for s := range changed {
				sources = append(sources, *s)
			}
			e.Update(sources, ts)
			if got, want := ts.describe(e, true), ts.describe(ts.build(options), true); got != want {
				t.Fatalf("seed %d, step %d:\nupdated %s\nfresh   %s", seed, step, got, want)
			}
		}
	}
}

func TestSoundAndComplete(t *testing.T) {
	for seed := range 20 * *seeds {
		lowerBounds(t, seed)
		w, ts, options := newWriter(seed), newTexts(nil, nil, nil), randomOptions(seed)
		for range 10 + w.IntN(40) {
			w.edit(ts)
		}
		covered := map[occurrenceID]bool{}
		for _, g := range ts.groups(ts.build(options)) {
			if problem := unsound(g, options); problem != "" {
				t.Fatalf("seed %d: %s", seed, problem)
			}
			for _, s := range g.Sites {
				for at := s.Start; at < s.End; at++ {
					covered[occurrenceID{int(s.Text()), at}] = true
				}
			}
		}
		for o := range repeatedWords(ts, options.MinWords) {
			if !covered[o] && !inPeriodicRun(ts[o.text].Symbols, o.at, options.MinWords) {
				t.Fatalf("seed %d: word %v repeats, but is in none of %s", seed, o, ts.describe(ts.build(options), false))
			}
		}
	}
}

type occurrenceID struct{ text, at int }

func symbolsOf(s *Site) []int32 { return s.text.Symbols[s.Start:s.End] }

func unsound(g *Group, options Options) string {
	if len(g.Sites) < 2 {
		return "a group of one"
	}
	for i, s := range g.Sites {
		switch {
		case i > 0 && g.Sites[i-1].text == s.text && g.Sites[i-1].End > s.Start:
			return "places overlap"
		case slices.Contains(symbolsOf(s), token.Barrier):
			return "a place holds a muted block"
		case !g.Drifted && (!slices.Equal(symbolsOf(s), symbolsOf(g.Sites[0])) || s.Words() < options.MinWords):
			return "exact places differ or are short"
		}
	}
	for _, l := range g.links {
		a, b := symbolsOf(&l.a), symbolsOf(&l.b)
		m := heaviestCommonSubsequence(a, b)
		if a[0] != b[0] || a[len(a)-1] != b[len(b)-1] || m < 20*align.Word || 10*m < 4*(align.Weight(a)+align.Weight(b)) || slices.Equal(a, b) {
			return fmt.Sprintf("%v is no drifted copy of %v", a, b)
		}
	}
	return ""
}

func heaviestCommonSubsequence(a, b []int32) int {
	above := make([]int, len(b)+1)
	for _, x := range a {
		row := []int{0}
		for j, y := range b {
			if row = append(row, max(row[j], above[j+1])); x == y {
				row[j+1] = max(row[j+1], above[j]+align.WeightOf(x))
			}
		}
		above = row
	}
	return above[len(b)]
}

// repeatedWords returns the words in any window of the minimum length that occurs again without overlap.
func repeatedWords(ts texts, minWords int) map[occurrenceID]bool {
	windows := map[string][]occurrenceID{}
	for i, t := range ts {
		for at := range t.Symbols {
			for end, weight := at, 0; end < len(t.Symbols) && t.Symbols[end] != token.Barrier; end++ {
				if weight += align.WeightOf(t.Symbols[end]); weight >= minWords*align.Word {
					key := seedKey(t.Symbols[at : end+1])
					windows[key] = append(windows[key], occurrenceID{i, at})
					break
				}
			}
		}
	}
	repeated := map[occurrenceID]bool{}
	for key, all := range windows {
		length := len(key) / 4
		for _, o := range all {
			if slices.ContainsFunc(all, func(p occurrenceID) bool { return p.text != o.text || max(p.at-o.at, o.at-p.at) >= length }) {
				for at := o.at; at < o.at+length; at++ {
					repeated[occurrenceID{o.text, at}] = true
				}
			}
		}
	}
	return repeated
}

// inPeriodicRun reports whether a word lies in a stretch of two periods or more
// that is as long as a passage, or in which a seed occurs twice.
func inPeriodicRun(symbols []int32, at, minWords int) bool {
	for period := 1; 2*period <= len(symbols); period++ {
		for start, i := 0, 0; i+period <= len(symbols); i++ {
			if i+period < len(symbols) && symbols[i] == symbols[i+period] && symbols[i] != token.Barrier {
				continue
			}
			if i-start >= max(period, min(8, minWords-period)) && start <= at && at < i+period {
				return true
			}
			start = i + 1
		}
	}
	return false
}
