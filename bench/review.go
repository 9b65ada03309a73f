package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// commitAll makes root a repository if it is none, and commits all in it. It packs them, as a clone has them.
func commitAll(root string) {
	for _, args := range [][]string{{"init", "-q"}, {"add", "-A", "-f"}, {"commit", "-qm", "Measure"}, {"repack", "-adq"}} {
		setUpIn(root, append([]string{
			"env", "GIT_CONFIG_GLOBAL=" + os.DevNull, "GIT_CONFIG_NOSYSTEM=1",
			"git", "-c", "user.name=bench", "-c", "user.email=bench@example.invalid", "-c", "gc.auto=0",
		}, args...)...)
	}
}

// manualWithTwin returns a repository of the kernel's manual in which the longest page shares a passage with another.
func (b *bench) manualWithTwin() string {
	root := b.writableManual()
	for _, name := range []string{apiFile, "process/howto.rst"} {
		path := filepath.Join(root, name)
		write(path, read(path)+"\n"+passage+"\n")
	}
	commitAll(root)
	return root
}

// hasReview is false for a build to compare with that is older than that command.
func (b *bench) hasReview() bool { return exec.Command(b.refrain, "help", "review").Run() == nil }

// A cost is the wall and processor times of a command's runs, those of the programs that it starts included.
type cost struct {
	wall, cpu series
	summary   string // the last line of the output
}

func (c *cost) measure(dir string, command ...string) {
	var out strings.Builder
	took, state := finished(dir, &out, command...)
	c.wall.add(took)
	c.cpu.add(state.UserTime() + state.SystemTime())
	printed := strings.TrimSpace(out.String())
	c.summary = printed[strings.LastIndexByte(printed, '\n')+1:]
}

// holdAgainst shows a cost, and judges it by that of a check.
func (b *bench) holdAgainst(name string, c, check cost, limit float64) {
	b.note("%s: %s", name, c.summary)
	b.spread(name+", time", c.wall, "ms")
	b.atMost(name+" against check, time", c.wall.median()/check.wall.median(), limit, "times")
	b.atMost(name+" against check, CPU time", c.cpu.median()/check.cpu.median(), limit, "times")
}

// review measures a commit that edits one copy of a passage, and adds to twenty other pages.
func (b *bench) review() {
	if !b.hasReview() {
		b.note("not measured: this build has no review")
		return
	}
	root := b.manualWithTwin()
	edited := filepath.Join(root, apiFile)
	write(edited, strings.Replace(read(edited), "forty loaves", "sixty loaves", 1))
	names := filesIn(root)
	for i := range 20 {
		path := filepath.Join(root, names[i*len(names)/20])
		write(path, read(path)+"\nRevised.\n")
	}
	commitAll(root)
	var checking, workingTree, tip cost
	for range b.turns(b.samples(10)) {
		checking.measure(root, b.refrain, "check")
		workingTree.measure(root, b.refrain, "review", "HEAD~")
		tip.measure(root, b.refrain, "review", "HEAD~", "HEAD")
	}
	if !strings.Contains(workingTree.summary, "1 missed edit") || tip.summary != workingTree.summary {
		failf("both forms should find the one missed edit, but say %q and %q", workingTree.summary, tip.summary)
	}
	b.spread("check, time", checking.wall, "ms")
	b.holdAgainst("review BASE", workingTree, checking, 1.5)
	b.holdAgainst("review BASE TIP", tip, checking, 1.5)
}

// history measures the ten years before the clone's HEAD.
func (b *bench) history() {
	if b.gitClone == "" || !b.hasReview() {
		b.note("not measured: this needs a build with history, and -git-clone FOLDER, a full clone of Git's repository")
		return
	}
	var seconds strings.Builder
	finished(b.gitClone, &seconds, "git", "log", "-1", "--format=%ct")
	after := time.Unix(must(strconv.ParseInt(strings.TrimSpace(seconds.String()), 10, 64)), 0).AddDate(-10, 0, 0)
	finished(b.corpus("linux"), io.Discard, b.refrain, "check") // which warms the page cache
	var checking, past cost
	for range b.turns(b.samples(3)) {
		for range 3 {
			checking.measure(b.corpus("linux"), b.refrain, "check")
		}
		past.measure(b.gitClone, b.refrain, "history", "Documentation", "--after", after.Format(time.RFC3339))
	}
	b.spread("check of the kernel's manual, time", checking.wall, "ms")
	b.holdAgainst("history", past, checking, 30)
}
