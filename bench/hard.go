package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
)

// mostGrowth is how many times as long a command may take on ten times the input.
const mostGrowth = 15

func (b *bench) hard() {
	for _, in := range hardInputs {
		b.hardCommands(in)
	}
	b.typingAmongNearCopies()
}

// hardCommands times check on an input and on a tenth of it, as text and as code, and review after a small edit.
func (b *bench) hardCommands(in hardInput) {
	top := filepath.Join(b.scratch, "hard")
	defer func() { check(os.RemoveAll(top)) }()
	name := "input" + in.extension
	folders := [2]string{filepath.Join(top, "tenth"), filepath.Join(top, "all")}
	in.generate(filepath.Join(folders[0], name), in.size/10)
	in.generate(filepath.Join(folders[1], name), in.size)
	b.growthOf(in.name, folders, "check", "--top", "20")
	if b.hasReview() {
		for _, folder := range folders {
			commitAll(folder)
			overwriteMiddle(filepath.Join(folder, name))
		}
		b.growthOf(in.name+", review", folders, "review")
	}
	if in.asCode {
		for _, folder := range folders {
			check(os.Rename(filepath.Join(folder, name), filepath.Join(folder, "input.c")))
		}
		b.growthOf(in.name+", as code", folders, "check")
	}
}

func overwriteMiddle(path string) {
	file := must(os.OpenFile(path, os.O_WRONLY, 0))
	must(file.WriteAt([]byte("zz"), must(file.Stat()).Size()/2))
	check(file.Close())
}

// growthOf runs a command in both folders. The long run is made once, since it is less at the mercy of noise.
func (b *bench) growthOf(name string, folders [2]string, arguments ...string) {
	command := slices.Concat([]string{b.refrain}, arguments)
	var tenth cost
	for range b.turns(3) {
		tenth.measure(folders[0], command...)
	}
	took, state := finished(folders[1], io.Discard, command...)
	wall, cpu := milliseconds(took), milliseconds(state.UserTime()+state.SystemTime())
	b.keep(name, wall, "ms")
	growth := wall / tenth.wall.median()
	b.verdict(growth <= mostGrowth, fmt.Sprintf("%s: %s ms, then %s ms and %s MB; %s times (%s by CPU time), must be at most %d",
		name, figure(tenth.wall.median()), figure(wall), figure(peakKiB(state)*megabytesPerKiB),
		figure(growth), figure(cpu/tenth.cpu.median()), mostGrowth))
}

// typingAmongNearCopies holds the keys among 10,000 near copies against those in the kernel's manual.
func (b *bench) typingAmongNearCopies() {
	root := b.manualWithTwin()
	manual := newTypist(b.startRefrain(root))
	manual.openLive(filepath.Join(root, apiFile), read(filepath.Join(root, apiFile)))

	path := filepath.Join(b.scratch, "near", "copies.txt")
	hardInput{write: paragraphs(1)}.generate(path, 10_000)
	commitAll(filepath.Dir(path))
	crowd := newTypist(b.startRefrain(filepath.Dir(path)))
	crowd.openLive(path, read(path))

	var usual, hard series
	for range b.turns(b.samples(10)) {
		usual = append(usual, manual.strokes(100)...)
		hard = append(hard, crowd.strokes(10)...)
	}
	b.spread("keystroke in the kernel's manual", usual, "ms")
	b.spread("keystroke among 10,000 near copies", hard, "ms")
	b.atMost("near copies against the manual, median", hard.median()/usual.median(), 50, "times")
	b.atMost("near copies against the manual, p99", hard.p99()/usual.p99(), 50, "times")
}
