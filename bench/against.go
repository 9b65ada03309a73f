package main

import (
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// tolerance is the ratio of new to old above which a figure is listed as worse.
const tolerance = 1.1

// keysPerTurn is enough for the first key of a turn, which finds cold caches, to stay out of a p99.
const keysPerTurn = 250

// pass lets the other build take its turn, if there is one. Call it only where nothing is being timed.
func (b *bench) pass() {
	if b.yield != nil {
		b.yield(struct{}{})
	}
}

// turns counts from 0 to n, and passes before each.
func (b *bench) turns(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range n {
			if b.pass(); !yield(i) {
				return
			}
		}
	}
}

// A comparison runs each part for two builds, as coroutines, so that the
// machine's changes of speed fall on both alike.
type comparison struct {
	figures int
	worse   []string
}

func (c *comparison) runPart(b *bench, p part) error {
	var sides [2]*bench
	var failures [2]error
	var running []func() (struct{}, bool)
	for i, binary := range []string{b.against, b.refrain} {
		side := &bench{refrain: binary, corpora: b.corpora, gitClone: b.gitClone, quick: b.quick, seed: b.seed}
		side.comparing = true
		side.scratch = filepath.Join(b.scratch, fmt.Sprint(i))
		if err := os.MkdirAll(side.scratch, 0o755); err != nil {
			return err
		}
		next, stop := iter.Pull(func(yield func(struct{}) bool) {
			side.yield = yield
			failures[i] = side.runPart(p)
		})
		defer stop()
		sides[i], running = side, append(running, next)
	}
	for len(running) > 0 {
		running = slices.DeleteFunc(running, func(next func() (struct{}, bool)) bool {
			_, more := next()
			return !more
		})
	}
	for i, name := range []string{"old", "new"} {
		if failures[i] != nil {
			failures[i] = fmt.Errorf("the %s build: %w", name, failures[i])
			b.note("FAILED: %v", failures[i])
		}
	}
	if err := errors.Join(failures[:]...); err != nil {
		return err
	}
	c.print(p, sides[0].rows, sides[1].rows)
	return nil
}

// print takes the rows of one part, which are in the same order for both builds.
func (c *comparison) print(p part, before, after []row) {
	const columns = "  %-56s %8s %8s %-6s %7s"
	fmt.Printf(columns+"\n", "", "old", "new", "", "new/old")
	for i, old := range before {
		now := after[i]
		switch {
		case old.unit == "" && old == now:
			fmt.Printf("  both: %s\n", old.name)
		case old.unit == "":
			fmt.Printf("  old: %s\n  new: %s\n", old.name, now.name)
		default:
			ratio := 1.0
			if now.value != old.value { // both may be 0
				ratio = now.value / old.value
			}
			line := fmt.Sprintf(columns, old.name, figure(old.value), figure(now.value), old.unit, fmt.Sprintf("%.2f", ratio))
			c.figures++
			if ratio > tolerance {
				c.worse = append(c.worse, fmt.Sprintf("  %-8s%s", p.name, line))
				line += "  WORSE"
			}
			fmt.Println(line)
		}
	}
}

func (c *comparison) summary(took time.Duration) {
	fmt.Printf("\n%d of %d figures are more than a tenth worse, in %s.\n", len(c.worse), c.figures, took.Round(time.Second))
	for _, line := range c.worse {
		fmt.Println(line)
	}
}
