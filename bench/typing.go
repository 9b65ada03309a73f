package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

func (b *bench) typing() {
	root := b.manualWithTwin()
	path := filepath.Join(root, apiFile)
	ours := newTypist(b.startRefrain(root))
	ours.openLive(path, read(path))
	b.note("refrain shows %d diagnostics", len(ours.diagnostics()))
	var peer *server
	if b.jscpd != "" {
		peer = b.start(root, b.jscpd, "--lsp")
		peer.open(path, read(path))
		peer.awaitCurrent()
		b.note("jscpd shows %d", len(peer.diagnostics()))
	}

	twinKeys, warned := ours.strokesInTwin(b.samples(1000))
	b.note("%d of %d keys in a passage with a twin showed a missed edit", warned, len(twinKeys))
	if warned == 0 && b.hasReview() {
		failf("no key showed a missed edit, so that rule was not measured")
	}

	var ourKeys, peerKeys series
	for range b.turns(b.samples(10)) {
		ourKeys = append(ourKeys, ours.strokes(300)...)
		if peer != nil {
			// It publishes only what has changed, so its key is one that moves every finding.
			sent, _ := peer.replace(spot{}, spot{}, "\n")
			peerKeys.add(peer.awaitCurrent().Sub(sent))
		}
	}
	b.spread("refrain, keystroke to diagnostics", ourKeys, "ms")
	b.spread("refrain, the same in a passage with a twin", twinKeys, "ms")
	b.megabytes("refrain, peak memory", ours.peakMemory())
	b.atMost("keystroke p99", ourKeys.p99(), 10, "ms")
	b.atMost("keystroke p99 in a passage with a twin", twinKeys.p99(), 10, "ms")
	b.atMost("peak memory", ours.peakMemory(), 250, "MB")
	if peer != nil {
		b.spread("jscpd, keystroke to diagnostics", peerKeys, "ms")
		b.megabytes("jscpd, peak memory", peer.peakMemory())
		b.better("our p99 under jscpd's median", peerKeys.median()/ourKeys.p99(), 1000)
		b.better("smaller than jscpd", peer.peakMemory()/ours.peakMemory(), 10)
	}
}

// typingAmongFindings types in a part of the Bible and in all of it, by turns, so that both meet the same noise.
func (b *bench) typingAmongFindings() {
	names := []string{"300 KB", "all of it"}
	var typists []*typist
	for i, text := range []string{b.bibleExcerpt(300_000), read(b.corpus("kjv/kjv.txt"))} {
		root := must(os.MkdirTemp(b.scratch, "bible"))
		path := filepath.Join(root, "bible.txt")
		write(path, text)
		commitAll(root)
		t := newTypist(b.startRefrain(root))
		t.openLive(path, text)
		b.note("%s: %d diagnostics", names[i], len(t.diagnostics()))
		typists = append(typists, t)
	}
	var keys [2]series
	for range b.samples(10) {
		for i, t := range typists {
			keys[i] = append(keys[i], t.strokes(200)...)
		}
	}
	for i, name := range names {
		b.spread(name+", keystroke to diagnostics", keys[i], "ms")
	}
	b.atMost("keystroke p99 in 300 KB", keys[0].p99(), 10, "ms")
	b.atMost("keystroke p99 in all of it, against that", keys[1].p99()/keys[0].p99(), 1.5, "times")
	if b.built {
		b.atMost("allocated for a key in all of it", b.allocatedForAKey()/1000, 64, "KB")
	}
}

var bytesPerKey = regexp.MustCompile(`(\d+) B/op`)

// allocatedForAKey returns bytes. They cannot be seen from outside, so it runs a benchmark of the source.
func (b *bench) allocatedForAKey() float64 {
	keys := fmt.Sprintf("%dx", b.samples(2000))
	cmd := exec.Command("go", "test", "./lsp", "-run", "^$", "-bench", "^BenchmarkKey$/^bible$", "-benchtime", keys)
	cmd.Env = append(os.Environ(), "REFRAIN_CORPORA="+b.corpora)
	out, err := cmd.CombinedOutput()
	found := bytesPerKey.FindSubmatch(out)
	if err != nil || found == nil {
		failf("BenchmarkKey gave no B/op: %v\n%s", err, out)
	}
	return must(strconv.ParseFloat(string(found[1]), 64))
}

// pastes times a hover sent right behind a change, from the sending of the change.
func (b *bench) pastes() {
	root := b.writableManual()
	path := filepath.Join(root, apiFile)
	t := newTypist(b.startRefrain(root))
	t.openLive(path, read(path))
	hoverAfter := func(sent time.Time) time.Duration {
		t.hover(t.anyWord())
		return time.Since(sent)
	}

	var afterPaste, pasteShown series
	big := b.bibleExcerpt(1_000_000)
	for range b.turns(b.samples(10)) {
		from := spot{line: t.anyWord().line}
		sent, end := t.replace(from, from, big)
		afterPaste.add(hoverAfter(sent))
		pasteShown.add(t.awaitCurrent().Sub(sent))
		t.replace(from, end, "")
		t.awaitCurrent()
		check((<-t.countFactors()).Err)
	}

	var afterKey, keyShown series
	block := b.bibleExcerpt(100_000)
	length := strings.Count(block, "\n")
	t.replace(spot{}, spot{}, block+"\n")
	t.replace(spot{}, spot{}, block+"\n")
	t.awaitCurrent()
	for range b.turns(b.samples(20)) {
		check((<-t.countFactors()).Err)
		at := t.wordIn(t.random.IntN(2 * length))
		// Taking the key back makes the two blocks equal again, for the next one.
		end := at
		for _, key := range []string{"x", ""} {
			var sent time.Time
			sent, end = t.replace(at, end, key)
			afterKey.add(hoverAfter(sent))
			keyShown.add(t.awaitCurrent().Sub(sent))
		}
	}
	b.spread("1 MB paste to hover", afterPaste, "ms")
	b.spread("1 MB paste to diagnostics", pasteShown, "ms")
	b.spread("key in a doubled 100 KB block to hover", afterKey, "ms")
	b.spread("key in that block to diagnostics", keyShown, "ms")
	b.atMost("slowest hover after a paste", afterPaste.worst(), 100, "ms")
	b.atMost("slowest hover after such a key", afterKey.worst(), 100, "ms")
}

// save writes the open document to its file, as an editor would.
func (s *server) save(path string) {
	write(path, s.text())
	check(s.Notify("textDocument/didSave", lspclient.Document(s.uri)))
}
