package main

import (
	"strings"
	"testing"
	"time"
)

func TestALogIsToldOfCommitsAtEachTick(t *testing.T) {
	var log strings.Builder
	s := &status{stderr: &log, stop: make(chan struct{})}
	s.setCommits(1200, 5000)
	ticks := make(chan time.Time)
	s.drawing.Go(func() { s.logCommits(ticks) })
	ticks <- time.Time{}
	s.finish(nil)
	if want := "refrain: examined 1,200 of 5,000 commits\n"; log.String() != want {
		t.Errorf("got %q, want %q", log.String(), want)
	}
}
