package main

import (
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const (
	// barInterval also delays the first drawing, so quick runs show no bar.
	barInterval = 200 * time.Millisecond
	// lineInterval is how often a log is told of the commits examined.
	lineInterval = 15 * time.Second
	// namedFiles is how many files a note names before it counts the rest.
	namedFiles = 5
)

// status is what goes to stderr while files are read: a progress bar on a
// terminal, and afterwards the notes, in an order that is the same on each run.
type status struct {
	stderr  io.Writer
	stop    chan struct{}
	drawing sync.WaitGroup

	mu       sync.Mutex // covers the fields below
	progress analysis.Progress
	commits  bool // progress counts commits, not files
	notes    []analysis.Note
}

func startStatus(stderr io.Writer) *status {
	s := &status{stderr: stderr, stop: make(chan struct{})}
	if report.TerminalOf(stderr).Width > 0 {
		s.drawing.Go(s.drawBar)
	} else {
		s.drawing.Go(func() {
			ticker := time.NewTicker(lineInterval)
			defer ticker.Stop()
			s.logCommits(ticker.C)
		})
	}
	return s
}

// logCommits writes a line at each tick, once commits are being examined.
func (s *status) logCommits(ticks <-chan time.Time) {
	for {
		select {
		case <-s.stop:
			return
		case <-ticks:
		}
		s.mu.Lock()
		p, commits := s.progress, s.commits
		s.mu.Unlock()
		if commits {
			fmt.Fprintf(s.stderr, "refrain: examined %s of %s\n", report.Number(p.Files), report.Count(p.Total, "commit"))
		}
	}
}

func (s *status) setProgress(p analysis.Progress) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.progress = p
}

func (s *status) setCommits(done, total int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.progress, s.commits = analysis.Progress{Files: done, Total: total}, true
}

func (s *status) addNote(n analysis.Note) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.notes = append(s.notes, n)
}

// noteMuted tells why nothing was judged in the muted files that are among the arguments.
func (s *status) noteMuted(muted []analysis.Muted, arguments []string) {
	named := map[string]bool{"-": true}
	for _, argument := range arguments {
		if path, err := filepath.Abs(argument); err == nil {
			named[path] = true
		}
	}
	for _, m := range muted {
		if named[m.Path] {
			s.addNote(analysis.Note{Path: m.Path, Message: m.Explain()})
		}
	}
}

// drawBar ignores the bar's errors: a failure to show progress must not fail the command.
func (s *status) drawBar() {
	ticker := time.NewTicker(barInterval)
	defer ticker.Stop()
	var bar *progressbar.ProgressBar
	for {
		select {
		case <-s.stop:
			if bar != nil {
				_ = bar.Clear()
			}
			return
		case <-ticker.C:
		}
		s.mu.Lock()
		p, commits := s.progress, s.commits
		s.mu.Unlock()
		// A single file may be standard input, which someone is typing.
		if p.Total < 2 {
			continue
		}
		if bar == nil {
			bar = progressbar.NewOptions(p.Total,
				progressbar.OptionSetWriter(s.stderr), progressbar.OptionSetDescription("Reading"),
				progressbar.OptionSetWidth(20), progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(false))
		}
		if bar.GetMax() != p.Total {
			bar.ChangeMax(p.Total)
		}
		// The bar is held short of its end, where it would stop drawing and clearing.
		_ = bar.Set(min(p.Files, p.Total-1))
		if commits {
			bar.Describe("Commits")
		} else if p.Done || p.Files >= p.Total {
			bar.Describe("Indexing")
		}
	}
}

// finish removes the bar and prints the notes, those that say the same on one line.
func (s *status) finish(skipped []analysis.Skipped) {
	close(s.stop)
	s.drawing.Wait()
	s.mu.Lock()
	defer s.mu.Unlock()
	paths := report.NewPaths()
	files := map[string][]string{}
	for _, n := range s.notes {
		files[n.Message] = append(files[n.Message], paths.Relative(n.Path))
	}
	for _, skip := range skipped {
		message := "skipped: " + skip.Reason
		files[message] = append(files[message], paths.Relative(skip.Path))
	}
	for _, message := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintln(s.stderr, "refrain:", report.Safe(nameFiles(files[message])+message))
	}
}

func nameFiles(paths []string) string {
	paths = slices.DeleteFunc(paths, func(path string) bool { return path == "" })
	slices.Sort(paths)
	switch {
	case len(paths) == 0:
		return ""
	case len(paths) > namedFiles:
		more := report.Count(len(paths)-namedFiles, "more file")
		return fmt.Sprintf("%s and %s: ", strings.Join(paths[:namedFiles], ", "), more)
	}
	return strings.Join(paths, ", ") + ": "
}
