package token

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

func TestOneWordManyTimesIsOneDouble(t *testing.T) {
	for _, f := range proseFormats() {
		for _, unit := range []string{"word ", "word\n"} {
			const n = 20_000
			if r := Read(NewVocabulary(), strings.Repeat(unit, n), f); len(r.Symbols) != n || len(r.Doubles) != 1 {
				t.Errorf("%s, %q: %d words, %d doubles", f.Name(), unit, len(r.Symbols), len(r.Doubles))
			}
		}
	}
}

// BenchmarkHardInput repeats each piece of markup, alone and with others, and reports the
// worst cost a byte at two sizes. Reading is linear if they are about equal.
func BenchmarkHardInput(b *testing.B) {
	r := rand.New(rand.NewPCG(7, 8))
	units := []string{"\\`` ", `\\$`, "[verse]\nsome plain words go here\n", "<!-- refrain-ignore --><p>a</p>", `<a " x="`, "[](", "- "}
	for _, piece := range pieces {
		units = append(units, piece, piece+"a ", piece+"a.\n", piece+"a\n\n", piece+randomText(r, 1), piece+randomText(r, 2))
	}
	v := NewVocabulary()
	const small, large, cheap = 20_000, 200_000, 100 // bytes, bytes, ns a byte
	cost := func(unit string, size int, f Format) float64 {
		text, best := strings.Repeat(unit, size/len(unit)), math.Inf(1)
		for try := 0; try < 3 && best >= cheap; try++ {
			start := time.Now()
			Read(v, text, f)
			best = min(best, float64(time.Since(start))/float64(size))
		}
		return best
	}
	var worstSmall, worstLarge float64
	for b.Loop() {
		for _, f := range proseFormats() {
			for _, unit := range units {
				if atSmall := cost(unit, small, f); atSmall >= cheap {
					atLarge := cost(unit, large, f)
					worstSmall, worstLarge = max(worstSmall, atSmall), max(worstLarge, atLarge)
					b.Logf("%s %q: %.0f and %.0f ns a byte", f.Name(), unit, atSmall, atLarge)
				}
			}
		}
	}
	b.ReportMetric(worstSmall, "ns/B-at-20KB")
	b.ReportMetric(worstLarge, "ns/B-at-200KB")
}
