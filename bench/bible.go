package main

import (
	"fmt"
	"index/suffixarray"
	"strings"
	"time"
)

func (b *bench) bible() {
	path := b.corpus("kjv/kjv.txt")
	text := read(path)
	var array, opening, counts, meanwhile series
	var t *typist
	for range b.turns(b.samples(5)) {
		if t != nil {
			t.stop()
		}
		data := []byte(text)
		began := time.Now()
		suffixarray.New(data)
		array.add(time.Since(began))

		t = newTypist(b.startRefrain(""))
		began = time.Now()
		t.open(path, text)
		opening.add(t.awaitCurrent().Sub(began))
		counts.add(t.typeUntilCounted(&meanwhile))
	}
	b.spread("index/suffixarray builds", array, "ms")
	b.spread("open to first diagnostics", opening, "ms")
	b.spread("first factor counts, while typing", counts, "ms")
	b.spread("keystroke to diagnostics, meanwhile", meanwhile, "ms")
	ratio := counts.median() / array.median()
	b.verdict(ratio <= 8, fmt.Sprintf("first factor counts: %s times the array's build, must be at most 8", figure(ratio)))
	b.atMost("slowest keystroke meanwhile", meanwhile.worst(), 100, "ms")

	keys := t.strokes(b.samples(1000))
	check((<-t.countFactors()).Err)
	var hovers series
	for i := range b.samples(1000) {
		if i%keysPerTurn == 0 {
			b.pass()
		}
		said, took := t.hover(t.anyWord())
		if !strings.Contains(said, "F = ") {
			failf("a hover lacks the factor counts: %q", said)
		}
		hovers.add(took)
	}
	b.spread("keystroke to diagnostics", keys, "ms")
	b.spread("hover", hovers, "ms")
	b.megabytes("peak memory", t.peakMemory())
	b.atMost("keystroke p99", keys.p99(), 25, "ms")
	b.atMost("hover p99", hovers.p99(), 10, "ms")
}

// typeUntilCounted asks for the factor counts, and types 20 keys a second until they come.
func (t *typist) typeUntilCounted(keys *series) time.Duration {
	began := time.Now()
	counted := t.countFactors()
	for time.Since(began) < patience {
		keys.add(t.stroke())
		select {
		case reply := <-counted:
			check(reply.Err)
			return reply.At.Sub(began)
		case <-time.After(50 * time.Millisecond):
		}
	}
	failf("the factor counts never came")
	return 0
}
