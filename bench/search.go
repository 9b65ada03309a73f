package main

import (
	"io"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strings"
)

func (b *bench) search() {
	root := b.corpus("linux")
	s := b.startRefrain(root)
	s.awaitScan()
	phrases, fragments := queries(root, b.samples(100))
	phrase := b.searchFor(s, root, "phrase search", phrases, false, 100)
	b.atMost("phrase search, median", phrase.median(), 2, "ms")
	b.searchFor(s, root, "exact search", fragments, true, 40)
}

func (b *bench) searchFor(s *server, root, name string, queries []string, exact bool, target float64) (ours series) {
	var peer, totals series
	for i := range b.turns(len(queries)) {
		query := queries[i]
		total, took := s.find(query, exact)
		if total == 0 {
			failf("%s did not find %q", name, query)
		}
		ours.add(took)
		totals = append(totals, float64(total))
		if b.rg != "" {
			took, _ = timed(root, io.Discard, b.rg, "--no-config", "-F", "-e", query, ".")
			peer.add(took)
		}
	}
	b.spread(name+", matches", totals, "places")
	b.spread("refrain, "+name, ours, "ms")
	if b.rg != "" {
		b.spread("rg -F, the same queries", peer, "ms")
		b.better(name+" faster than rg", peer.median()/ours.median(), target)
	}
	return ours
}

var wordRun = regexp.MustCompile(` ([A-Za-z]+(?: [A-Za-z]+){1,4}) `)

// queries draws phrases of 2 to 5 words from random files, and fragments of 6
// to 24 letters from them, which may start and end inside a word. Each is asked
// once, so no cache can help.
func queries(root string, n int) (phrases, fragments []string) {
	random, names := rand.New(rand.NewPCG(3, 4)), filesIn(root)
	for len(phrases) < n {
		runs := wordRun.FindAllStringSubmatch(read(filepath.Join(root, names[random.IntN(len(names))])), -1)
		if len(runs) == 0 {
			continue
		}
		run := runs[random.IntN(len(runs))][1]
		if len(run) < 6 {
			continue
		}
		words := strings.Fields(run)
		phrases = append(phrases, strings.Join(words[:min(len(words), 2+random.IntN(4))], " "))
		length := min(len(run), 6+random.IntN(19))
		fragments = append(fragments, run[random.IntN(len(run)-length+1):][:length])
	}
	return phrases, fragments
}
