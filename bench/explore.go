package main

import (
	"io"
	"math/rand/v2"
	"path/filepath"
)

func (b *bench) exploring() {
	b.writeStrains("a.fa", "b.fa")
	for _, c := range []struct {
		name      string
		arguments []string
	}{
		{"repeats of the Bible's words", []string{"repeats", b.corpus("kjv/kjv.txt")}},
		{"repeats of its letters", []string{"repeats", "--unit", "letters", b.corpus("kjv/kjv.txt")}},
		{"compare of two strains", []string{"compare", "a.fa", "b.fa"}},
	} {
		var times, peaks series
		for range b.turns(b.samples(3)) {
			took, peak := timed(b.scratch, io.Discard, append([]string{b.refrain}, c.arguments...)...)
			times.add(took)
			peaks = append(peaks, peak)
		}
		b.atMost(c.name+", median time", times.median(), 5000, "ms")
		b.atMost(c.name+", peak memory", peaks.worst(), 500, "MB")
	}
}

// writeStrains writes a sequence of 5 million random bases, and then one in which a hundredth are drawn again.
func (b *bench) writeStrains(first, second string) {
	random, bases := rand.New(rand.NewPCG(1, 2)), make([]byte, 5_000_000)
	for _, name := range []string{first, second} {
		for i := range bases {
			if name == first || random.IntN(100) == 0 {
				bases[i] = "ACGT"[random.IntN(4)]
			}
		}
		write(filepath.Join(b.scratch, name), ">"+name+"\n"+string(bases)+"\n")
	}
}
