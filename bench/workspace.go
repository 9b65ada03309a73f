package main

import (
	"bytes"
	"fmt"
	"path/filepath"
	"time"
)

const passage = "Every autumn our village bakers gather beside the old mill to judge forty loaves, while curious " +
	"children carry baskets of warm bread through narrow streets toward waiting neighbours and friends."

// savingAndIdling has another program add a copy of an open passage to a
// closed file, and take it out again. The client does not report it.
func (b *bench) savingAndIdling() {
	root := b.writableManual()
	path, other := filepath.Join(root, apiFile), filepath.Join(root, "process/howto.rst")
	s := b.startRefrain(root)
	s.openLive(path, passage+"\n\n"+read(path))
	original := read(other)
	var saves series
	for range b.turns(b.samples(10)) {
		for _, text := range []string{passage + "\n\n" + original, original} {
			time.Sleep(200 * time.Millisecond)
			began := time.Now()
			write(other, text)
			saves.add(s.await("a saved file", func(params []byte) bool {
				return bytes.Contains(params, []byte("process/howto.rst")) == (text != original)
			}).Sub(began))
		}
	}
	b.spread("save to diagnostics in another file", saves, "ms")
	b.atMost("slowest save", saves.worst(), 300, "ms")

	time.Sleep(2 * time.Second)
	idle := time.Duration(b.samples(10)) * time.Second
	before := cpuTime(s.cmd.Process.Pid)
	time.Sleep(idle)
	// One tick of the kernel's clock is the least that it can tell from none.
	b.atMost(fmt.Sprintf("CPU time in %s of idling", idle), milliseconds(cpuTime(s.cmd.Process.Pid)-before), 10, "ms")
}

func (b *bench) firstDiagnostics() {
	root := b.writableManual()
	path := filepath.Join(root, apiFile)
	text := read(path)[:50_000]
	var first, scan series
	for range b.turns(b.samples(10)) {
		s := b.startRefrain(root)
		s.open(path, text)
		first.add(s.awaitCurrent().Sub(s.started))
		scan.add(s.awaitScan())
		s.stop()
	}
	b.spread("start to first diagnostics of a 50 KB file", first, "ms")
	b.spread("start to the end of the scan", scan, "ms")
	b.atMost("first diagnostics, median", first.median(), 100, "ms")
}

func (b *bench) growth() {
	ten := b.tenManuals()
	one := filepath.Join(ten, "0")
	commitAll(ten)
	path := filepath.Join(one, apiFile)
	var scan, peak, keys [2]series
	for range b.samples(3) {
		for i, root := range []string{one, ten} {
			b.pass()
			t := newTypist(b.startRefrain(root))
			scan[i].add(t.awaitScan())
			t.openLive(path, read(path))
			keys[i] = append(keys[i], t.strokes(b.samples(700))...)
			peak[i] = append(peak[i], t.peakMemory())
			t.stop()
		}
	}
	for i, size := range []string{"one manual", "ten"} {
		b.spread(size+", scan", scan[i], "ms")
		b.spread(size+", peak memory", peak[i], "MB")
		b.spread(size+", keystroke to diagnostics", keys[i], "ms")
	}
	b.atMost("keystroke median grows", keys[1].median()/keys[0].median(), 1.5, "times")
	b.atMost("keystroke p99 grows", keys[1].p99()/keys[0].p99(), 1.5, "times")
	b.atMost("scan time grows", scan[1].median()/scan[0].median(), 12, "times")
	b.atMost("peak memory grows", peak[1].median()/peak[0].median(), 12, "times")
}

// wear saves the open document and some other file in turn. It waits for the
// diagnostics of every tenth edit only, to be done in about a minute.
func (b *bench) wear() {
	root := b.writableManual()
	path, names := filepath.Join(root, apiFile), filesIn(root)
	t := newTypist(b.startRefrain(root))
	t.openLive(path, read(path))
	saves := b.samples(1000)
	for save := range saves { // without turns, since a pause would give the collector time that a user does not
		for key := 1; key <= 100; key++ {
			if t.press(); key%10 == 0 {
				t.awaitCurrent()
			}
		}
		if save%2 == 0 {
			t.save(path)
		} else {
			other := filepath.Join(root, names[t.random.IntN(len(names))])
			write(other, read(other)+fmt.Sprintf("\nRevised in round %d.\n", save))
		}
	}
	check((<-t.countFactors()).Err)

	fresh := b.startRefrain(root)
	fresh.openLive(path, t.text())
	time.Sleep(5 * time.Second) // for background work to end
	b.megabytes(fmt.Sprintf("memory after %d edits and %d saves", 100*saves, saves), t.memory())
	b.megabytes("a fresh server's, on the same text", fresh.memory())
	b.atMost("memory against the fresh server's", t.memory()/fresh.memory(), 1.2, "times")
}
