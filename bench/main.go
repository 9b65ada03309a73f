// Bench measures the built refrain binary from outside, beside jscpd and
// ripgrep, and shows each target as met or missed. Run it from the top of the
// repository, on an otherwise quiet Linux machine:
//
//	go run ./bench [-only typing,search] [-no-peers] [-quick] [-against BINARY] [-git-clone FOLDER]
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"
)

type part struct {
	name, title string
	run         func(*bench)
}

// Check, explore and hard come first: Linux counts this process's own peak memory
// toward that of a child it has waited for, and here it is still small.
var parts = []part{
	{"check", "Cold check", (*bench).coldChecks},
	{"explore", "Repeats and compare", (*bench).exploring},
	{"renamed", "Cold check of Go's standard library with similar-code", (*bench).similarCold},
	{"mutants", "Changed copies of real functions that are found", (*bench).mutants},
	{"code", "Typing in go/parser/parser.go, with Go's standard library open", (*bench).similarTyping},
	{"hard", "Hard input, and ten times as much", (*bench).hard},
	{"review", "Review of one commit to the kernel's manual", (*bench).review},
	{"history", "History of ten years of Git's manual", (*bench).history},
	{"typing", "Typing in virt/kvm/api.rst, with the kernel's manual open", (*bench).typing},
	{"dense", "Typing in 300 KB of the Bible, and in all of it", (*bench).typingAmongFindings},
	{"search", "Search in the kernel's manual", (*bench).search},
	{"disk", "Saving and idling in the kernel's manual", (*bench).savingAndIdling},
	{"start", "Start in the kernel's manual", (*bench).firstDiagnostics},
	{"bible", "The Bible as one open document", (*bench).bible},
	{"paste", "Big pastes, with the kernel's manual open", (*bench).pastes},
	{"growth", "A workspace ten times the kernel's manual", (*bench).growth},
	{"wear", "A long session in the kernel's manual", (*bench).wear},
}

// A bench holds what the parts share.
type bench struct {
	table
	refrain   string
	built     bool   // refrain was built from this source
	jscpd, rg string // empty without peers
	corpora   string
	gitClone  string // of Git's own repository, if there is one
	scratch   string
	quick     bool
	seed      uint64    // of the mutants
	servers   []*server // stopped after each part

	against string              // the build to compare with, if any
	yield   func(struct{}) bool // set while two builds take turns
}

func main() {
	var names []string
	for _, p := range parts {
		names = append(names, p.name)
	}
	b := &bench{}
	only := flag.String("only", strings.Join(names, ","), "run only these `parts`")
	noPeers := flag.Bool("no-peers", false, "leave out jscpd and ripgrep, and the targets that need them")
	flag.BoolVar(&b.quick, "quick", false, "take a tenth of the samples, which is too few to quote")
	flag.StringVar(&b.refrain, "refrain", "", "measure this `binary` instead of building one")
	flag.StringVar(&b.against, "against", "", "compare with this `binary`, in turns, and with no peers")
	flag.StringVar(&b.gitClone, "git-clone", "", "measure history in this `clone` of Git's own repository")
	flag.Uint64Var(&b.seed, "seed", 1, "draw the mutants with this `number`; even ones were used for tuning")
	flag.Parse()

	chosen := strings.Split(*only, ",")
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			fmt.Fprintf(os.Stderr, "bench: no part %q; there are %s\n", name, strings.Join(names, ", "))
			os.Exit(2)
		}
	}
	if err := b.run(chosen, !*noPeers && b.against == ""); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
}

func (b *bench) run(chosen []string, peers bool) (err error) {
	if runtime.GOOS != "linux" {
		return errors.New("memory and CPU time are read from /proc, so this needs Linux")
	}
	if b.scratch, err = os.MkdirTemp("", "refrain-bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	if err := attempt(func() { b.prepare(peers) }); err != nil {
		return err
	}
	began := time.Now()
	fmt.Println(machine())
	var c comparison
	for _, p := range parts {
		if !slices.Contains(chosen, p.name) {
			continue
		}
		b.heading(p.title + " (" + p.name + ")")
		if b.against == "" {
			err = errors.Join(err, b.runPart(p))
		} else {
			err = errors.Join(err, c.runPart(b, p))
		}
	}
	if b.against == "" {
		b.summary(time.Since(began))
	} else {
		c.summary(time.Since(began))
	}
	return err
}

func (b *bench) runPart(p part) error {
	failed := attempt(func() { p.run(b) })
	for _, s := range b.servers {
		s.stop()
	}
	b.servers = nil
	if failed != nil {
		b.note("FAILED: %v", failed)
		return fmt.Errorf("%s: %w", p.name, failed)
	}
	return nil
}

// samples scales a number of samples for a quick run.
func (b *bench) samples(n int) int {
	if b.quick {
		return max(1, n/10)
	}
	return n
}

// A failure abandons one part. Nothing here can go on after an error, and
// returning each would bury the measurements.
type failure struct{ error }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func failf(format string, args ...any) { check(fmt.Errorf(format, args...)) }

func attempt(work func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	work()
	return nil
}
