//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

type example struct {
	line    int
	command string
	output  []string
}

var runsRefrain = regexp.MustCompile(`(^|\| *)refrain\b`)

// TestManual runs the commands in the manual's console blocks from the top of the repository.
func TestManual(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(repositoryRoot, "docs", "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	front, err := filepath.Glob(filepath.Join(repositoryRoot, "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	ran := 0
	for _, page := range append(front, pages...) {
		content, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range examplesIn(string(content)) {
			if runsRefrain.MatchString(e.command) {
				t.Run(fmt.Sprintf("%s:%d", filepath.Base(page), e.line), e.run)
				ran++
			}
		}
	}
	if ran == 0 {
		t.Fatal("found no examples")
	}
}

func examplesIn(page string) []example {
	var examples []example
	var inBlock, inExample bool
	for i, line := range strings.Split(page, "\n") {
		command, isCommand := strings.CutPrefix(line, "$ ")
		switch {
		case strings.HasPrefix(line, "```"):
			inBlock, inExample = line == "```console", false
		case inBlock && isCommand:
			examples, inExample = append(examples, example{line: i + 1, command: command}), true
		case inExample:
			last := &examples[len(examples)-1]
			last.output = append(last.output, line)
		}
	}
	return examples
}

func (e example) run(t *testing.T) {
	t.Parallel()
	cmd := exec.Command("sh", "-c", e.command)
	cmd.Dir = repositoryRoot
	cmd.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0", "GITHUB_WORKSPACE=")
	got, err := cmd.CombinedOutput()
	if code := cmd.ProcessState.ExitCode(); code < exitClean || code > exitError {
		t.Fatalf("$ %s\n%s%v", e.command, got, err)
	}
	want := strings.Join(e.output, "\n")
	if !outputPattern(want).MatchString(trimLines(string(got))) {
		t.Errorf("$ %s\n%s\nbut the manual shows:\n%s", e.command, got, want)
	}
}

// outputPattern lets a line of three dots stand for any lines.
func outputPattern(want string) *regexp.Regexp {
	var pattern strings.Builder
	for line := range strings.Lines(trimLines(want)) {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(.*\n)*`)
		} else {
			pattern.WriteString(regexp.QuoteMeta(line))
		}
	}
	return regexp.MustCompile("^" + pattern.String() + "$")
}

// trimLines drops what a page cannot show: space at the ends of lines, and empty lines at the end.
func trimLines(s string) string {
	var b strings.Builder
	for line := range strings.Lines(strings.TrimRight(s, " \t\n")) {
		b.WriteString(strings.TrimRight(line, " \t\n") + "\n")
	}
	return b.String()
}
