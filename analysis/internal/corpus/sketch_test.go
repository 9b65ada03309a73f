package corpus

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func randomText(r *rand.Rand, size, letters int) string {
	text := make([]byte, size)
	for i := range text {
		text[i] = 'a' + byte(r.IntN(letters))
	}
	return string(text)
}

func TestSketchLosesNoMatch(t *testing.T) {
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 0))
		texts := make([]string, 1+r.IntN(60))
		for i := range texts {
			texts[i] = randomText(r, []int{0, 3, 100, blockSize, r.IntN(9 * blockSize)}[r.IntN(5)], 2+int(seed))
		}
		s := newSketch(texts)
		for range 200 {
			i := r.IntN(len(texts))
			if texts[i] == "" {
				continue
			}
			// Matches that straddle two blocks are the hard ones.
			border := (r.IntN(len(texts[i]))+s.starts[i])/blockSize*blockSize - s.starts[i]
			at := min(max(0, border+5-r.IntN(2*overlap)), len(texts[i])-1)
			pattern, covered := texts[i][at:min(len(texts[i]), at+1+r.IntN(2*overlap))], false
			s.eachLikely(pattern, func(text, from, to int) { covered = covered || text == i && from <= at && at < to })
			if !covered {
				t.Fatalf("seed %d: lost %q at %d of text %d", seed, pattern, at, i)
			}
		}
	}
}

func TestSketchRulesOutMostBlocks(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	text, read := randomText(r, 200*blockSize, 26), 0
	newSketch([]string{text}).eachLikely(strings.ToUpper(text[:16]), func(_, from, to int) { read += to - from })
	if read > len(text)/20 {
		t.Errorf("%d of %d bytes must be read for a pattern that they lack", read, len(text))
	}
}
