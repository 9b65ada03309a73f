package main

import (
	"fmt"
	"math"
	"slices"
	"time"
)

// A series holds the samples of one figure.
type series []float64

func (s *series) add(d time.Duration) { *s = append(*s, milliseconds(d)) }

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

// at returns the sample of nearest rank, for a share from 0 to 1.
func (s series) at(share float64) float64 {
	if len(s) == 0 {
		failf("there are no samples")
	}
	return slices.Sorted(slices.Values(s))[max(0, int(math.Ceil(share*float64(len(s))))-1)]
}

func (s series) median() float64 { return s.at(0.5) }
func (s series) p99() float64    { return s.at(0.99) }
func (s series) worst() float64  { return s.at(1) }

// figure writes three digits, or all of a greater whole number.
func figure(x float64) string {
	if x >= 100 || x < 0.001 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}

// A table prints figures as they come, and keeps the verdicts.
type table struct {
	met    int
	missed []string
	title  string

	// While two builds are compared, rows gets all that would be printed.
	comparing bool
	rows      []row
}

// A row is a figure of which less is better, or a note, which has no unit.
type row struct {
	name  string
	value float64
	unit  string
}

func (t *table) keep(name string, x float64, unit string) {
	t.rows = append(t.rows, row{name, x, unit})
}

func (t *table) print(format string, args ...any) {
	if !t.comparing {
		fmt.Printf("  "+format+"\n", args...)
	}
}

func (t *table) heading(title string) {
	t.title = title
	fmt.Printf("\n%s\n", title)
}

func (t *table) note(format string, args ...any) {
	t.keep(fmt.Sprintf(format, args...), 0, "")
	t.print(format, args...)
}

func (t *table) megabytes(name string, x float64) {
	t.keep(name, x, "MB")
	t.print("%-44s %7s MB", name, figure(x))
}

func (t *table) spread(name string, s series, unit string) {
	t.keep(name, s.median(), unit)
	tail := ""
	if len(s) >= 100 {
		t.keep(name+", p99", s.p99(), unit)
		tail = ", p99 " + figure(s.p99())
	}
	t.print("%-44s %7s %s median (%s to %s%s; n=%d)",
		name, figure(s.median()), unit, figure(s.at(0)), figure(s.worst()), tail, len(s))
}

func (t *table) atMost(name string, x, limit float64, unit string) {
	t.keep(name+" (target: "+figure(limit)+")", x, unit)
	t.verdict(x <= limit, fmt.Sprintf("%s: %s %s, must be at most %s", name, figure(x), unit, figure(limit)))
}

// better judges how many times better than a peer refrain is.
func (t *table) better(name string, ratio, target float64) {
	t.verdict(ratio >= target, fmt.Sprintf("%s: %s times, must reach %s", name, figure(ratio), figure(target)))
}

func (t *table) verdict(ok bool, line string) {
	if ok {
		t.met++
		t.print("met     %s", line)
		return
	}
	t.missed = append(t.missed, t.title+": "+line)
	t.print("MISSED  %s", line)
}

func (t *table) summary(took time.Duration) {
	fmt.Printf("\n%d targets met and %d missed, in %s.\n", t.met, len(t.missed), took.Round(time.Second))
	for _, line := range t.missed {
		t.note("%s", line)
	}
}
