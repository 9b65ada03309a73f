package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const (
	codeRules   = "repeated-code,similar-code"
	allButNames = "doubled-word,repeated-passage,drifted-copy,repeated-code"
)

var (
	jscpdQuiet    = []string{"--silent", "--no-colors", "--no-tips"}
	jscpdRenaming = []string{"--ignore-identifiers", "--ignore-literals"}
	jscpdEdits    = []string{"--max-gap-lines", "2", "--similarity=0.7"}
)

type mutation struct {
	name     string
	apply    func(mutator, function) mutant
	needed   float64 // percent
	likePeer bool    // as many must be found as jscpd finds
}

var mutations = []mutation{
	{name: "layout and comments", apply: mutator.layout},
	{name: "variables renamed", apply: rename(localNames), needed: 98},
	{name: "types and globals too", apply: rename(ownNames), needed: 98},
	{name: "all names changed", apply: rename(everyName), needed: 98},
	{name: "all literals changed", apply: mutator.literals, needed: 98},
	{name: "one line edited", apply: mutator.oneLine, needed: 95, likePeer: true},
	{name: "three lines in ten edited", apply: mutator.threeInTen, likePeer: true},
	{name: "renamed, one line edited", apply: mutator.renameEdit, needed: 95, likePeer: true},
	{name: "a variable forgotten, pointed at", apply: forget(localNames, 2), needed: 90},
	{name: "any name forgotten, pointed at", apply: forget(ownNames, 3), needed: 90},
}

// A stretch is some lines of a file, counted from 1.
type stretch struct {
	Path          string
	Line, EndLine int
}

// covers reports whether s has 70% of the lines of whole.
func (s stretch) covers(whole stretch) bool {
	shared := min(s.EndLine, whole.EndLine) - max(s.Line, whole.Line) + 1
	return filepath.Base(s.Path) == whole.Path && 10*shared >= 7*(whole.EndLine-whole.Line+1)
}

// A clone is a finding of either program.
type clone struct {
	Occurrences []stretch
	Suspect     struct{ Spot stretch }
}

// A planted pair is a function and its mutant, each in a file of its own.
type planted struct {
	language       string
	original, copy stretch
	forgotten      int // a line of the copy's file, or 0
}

func (p planted) isIn(c clone) bool {
	has := func(whole stretch) bool {
		return slices.ContainsFunc(c.Occurrences, func(s stretch) bool { return s.covers(whole) })
	}
	return has(p.original) && has(p.copy)
}

func (p planted) isPointedAt(c clone) bool {
	return p.isIn(c) && (p.forgotten == 0 || c.Suspect.Spot.Path == p.copy.Path && c.Suspect.Spot.Line == p.forgotten)
}

func (b *bench) mutants() {
	random := rand.New(rand.NewPCG(b.seed, 16))
	var samples [][]function
	for i := range languages {
		samples = append(samples, b.sample(&languages[i], b.samples(500), random))
	}
	for i, m := range mutations {
		root := filepath.Join(b.scratch, fmt.Sprint("mutants", i))
		var pairs []planted
		for _, functions := range samples {
			pairs = append(pairs, plant(root, functions, m, random)...)
		}
		found := b.tally(m.name, pairs, b.ourClones(root), planted.isPointedAt)
		if m.needed > 0 {
			b.verdict(found >= m.needed, fmt.Sprintf("%s: %.1f%%, must reach %.0f", m.name, found, m.needed))
		}
		if b.jscpd == "" {
			continue
		}
		if peer := b.tally("  jscpd finds the pair", pairs, b.peerClones(root), planted.isIn); m.likePeer {
			b.verdict(found >= peer, fmt.Sprintf("%s: %.1f%%, must reach jscpd's %.1f", m.name, found, peer))
		}
	}
}

func plant(root string, functions []function, m mutation, random *rand.Rand) (pairs []planted) {
	changer := mutator{Rand: random}
	for _, f := range functions {
		for _, i := range f.simpleLines() {
			changer.donors = append(changer.donors, strings.TrimSpace(f.lines[i]))
		}
	}
	for i, f := range functions {
		changed := m.apply(changer, f)
		if changed.lines == nil || !changed.isOverMinimum() {
			continue
		}
		above := strings.Count(f.before, "\n")
		save := func(f function, prefix string) stretch {
			name := fmt.Sprint(prefix, i, f.extension)
			write(filepath.Join(root, name), f.before+f.text()+f.after)
			return stretch{name, above + 1, above + len(f.lines)}
		}
		p := planted{language: f.name, original: save(f, "a"), copy: save(changed.function, "b")}
		if changed.forgotten > 0 {
			p.forgotten = above + changed.forgotten
		}
		pairs = append(pairs, p)
	}
	return pairs
}

// tally notes the share of pairs that count in each language, and returns that of all, in percent.
func (b *bench) tally(name string, pairs []planted, clones []clone, counts func(planted, clone) bool) float64 {
	byFile := map[string][]clone{}
	for _, c := range clones {
		for _, s := range c.Occurrences {
			byFile[filepath.Base(s.Path)] = append(byFile[filepath.Base(s.Path)], c)
		}
	}
	found, all, total := map[string]int{}, map[string]int{}, 0
	for _, p := range pairs {
		all[p.language]++
		if slices.ContainsFunc(byFile[p.copy.Path], func(c clone) bool { return counts(p, c) }) {
			found[p.language]++
			total++
		}
	}
	share := 100 * float64(total) / float64(len(pairs))
	line := fmt.Sprintf("%-32s %5.1f%%", name, share)
	for _, l := range languages {
		line += fmt.Sprintf("  %s %d/%d", l.name, found[l.name], all[l.name])
	}
	b.note("%s", line)
	return share
}

func (b *bench) ourClones(root string) []clone {
	var out bytes.Buffer
	finished(root, &out, b.refrain, "check", "--rules", codeRules, "--format", "json")
	var report struct{ Findings []clone }
	check(json.Unmarshal(out.Bytes(), &report))
	return report.Findings
}

func (b *bench) peerClones(root string) (clones []clone) {
	out := must(os.MkdirTemp(b.scratch, "jscpd"))
	finished(root, io.Discard, slices.Concat([]string{b.jscpd}, jscpdQuiet, jscpdRenaming, jscpdEdits,
		[]string{"--reporters", "json", "--output", out, "."})...)
	type side struct {
		Name       string
		Start, End int
	}
	var report struct {
		Duplicates []struct{ FirstFile, SecondFile side }
	}
	check(json.Unmarshal([]byte(read(filepath.Join(out, "jscpd-report.json"))), &report))
	for _, d := range report.Duplicates {
		first, second := d.FirstFile, d.SecondFile
		clones = append(clones, clone{
			Occurrences: []stretch{{first.Name, first.Start, first.End}, {second.Name, second.Start, second.End}},
		})
	}
	return clones
}

// costs holds those of some runs of one command.
type costs struct{ wall, cpu, peak series }

func (c *costs) run(root string, command ...string) {
	took, state := finished(root, io.Discard, command...)
	c.wall.add(took)
	c.cpu.add(state.UserTime() + state.SystemTime())
	c.peak = append(c.peak, peakKiB(state)*megabytesPerKiB)
}

func (b *bench) showCosts(name string, c costs) {
	b.spread(name+", time", c.wall, "ms")
	b.spread(name+", CPU time", c.cpu, "ms")
	b.spread(name+", peak memory", c.peak, "MB")
}

// similarCold runs jscpd only once, since that takes gigabytes.
func (b *bench) similarCold() {
	root := b.corpus("gosrc")
	var off, on, peer costs
	for range b.turns(b.samples(3)) {
		off.run(root, b.refrain, "check")
		on.run(root, b.refrain, "check", "--rules", allButNames+",similar-code")
	}
	b.showCosts("without the rule", off)
	b.showCosts("with it", on)
	if b.jscpd == "" {
		return
	}
	peer.run(root, slices.Concat([]string{b.jscpd, "."}, jscpdQuiet, jscpdRenaming)...)
	b.showCosts("jscpd with its renaming", peer)
	b.better("faster than jscpd", peer.wall.median()/on.wall.median(), 4)
	b.better("smaller than jscpd", peer.peak.median()/on.peak.median(), 5)
}

// similarTyping presses the same keys with the rule and without, in turns.
func (b *bench) similarTyping() {
	root := b.corpus("gosrc")
	path := filepath.Join(root, "go/parser/parser.go")
	var typists [2]*typist
	var keys [2]series
	for i, rules := range []string{allButNames + ",missed-edit", allButNames + ",missed-edit,similar-code"} {
		typists[i] = newTypist(b.startWith(root, object{"rules": strings.Split(rules, ",")}, b.refrain, "lsp", "--stdio"))
		typists[i].openLive(path, read(path))
		b.note("%d lines, %d diagnostics", len(typists[i].lines), len(typists[i].diagnostics()))
	}
	if !typists[1].shows("similar-code") {
		failf("no diagnostic is of similar-code, so that rule was not measured")
	}
	for range b.samples(10) {
		for i, t := range typists {
			keys[i] = append(keys[i], t.strokes(200)...)
		}
	}
	b.spread("keystroke without the rule", keys[0], "ms")
	b.spread("keystroke with it", keys[1], "ms")
	b.atMost("median with the rule over that without", keys[1].median()/keys[0].median(), 3, "times")
	b.atMost("p99 with the rule over that without", keys[1].p99()/keys[0].p99(), 3, "times")
}
