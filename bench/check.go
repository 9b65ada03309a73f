package main

import (
	"encoding/json"
	"io"
	"os/exec"
	"strings"
)

func (b *bench) coldChecks() {
	b.coldCheck("kernel's manual", b.corpus("linux"), b.samples(5))
	b.coldCheck("Go's standard library", b.corpus("gosrc"), b.samples(3))
}

func (b *bench) coldCheck(name, root string, runs int) {
	b.describeCheck(name, root) // which also warms the page cache for both
	var ourTime, ourPeak, peerTime, peerPeak series
	var peerSaid strings.Builder
	for range b.turns(runs) {
		took, peak := timed(root, io.Discard, b.refrain, "check")
		ourTime.add(took)
		ourPeak = append(ourPeak, peak)
		if b.jscpd != "" {
			peerSaid.Reset()
			took, peak = timed(root, &peerSaid, b.jscpd, "--silent", "--no-colors", "--no-tips", ".")
			peerTime.add(took)
			peerPeak = append(peerPeak, peak)
		}
	}
	b.spread("refrain, time", ourTime, "ms")
	b.spread("refrain, peak memory", ourPeak, "MB")
	if b.jscpd == "" {
		return
	}
	b.note("jscpd says: %s", strings.TrimSpace(peerSaid.String()))
	b.spread("jscpd, time", peerTime, "ms")
	b.spread("jscpd, peak memory", peerPeak, "MB")
	b.better(name+", faster than jscpd", peerTime.median()/ourTime.median(), 10)
	b.better(name+", smaller than jscpd", peerPeak.median()/ourPeak.median(), 10)
}

// describeCheck says how much work refrain did, since the peer's differs.
func (b *bench) describeCheck(name, root string) {
	cmd := exec.Command(b.refrain, "check", "--format", "json")
	cmd.Dir = root
	out := must(cmd.StdoutPipe())
	check(cmd.Start())
	var report struct {
		Files             int
		Findings, Skipped []struct{}
	}
	err := json.NewDecoder(out).Decode(&report)
	_ = cmd.Wait() // findings make the status 1; a failure leaves no JSON
	check(err)
	b.note("%s: refrain reads %d files, skips %d, and has %d findings",
		name, report.Files, len(report.Skipped), len(report.Findings))
}
