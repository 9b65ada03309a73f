package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const repositoryRoot = "../.."

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"refrain": main})
}

// TestScenarios runs each archive in testdata/scenarios, whose README lists the commands.
func TestScenarios(t *testing.T) { runScenarios(t, "scenarios") }

func runScenarios(t *testing.T, folder string) {
	top, err := filepath.Abs(repositoryRoot)
	must(t, err)
	testscript.Run(t, testscript.Params{
		Dir:                filepath.Join(top, "testdata", folder),
		RequireUniqueNames: true,
		Setup: func(env *testscript.Env) error {
			// Under the race detector each process would otherwise idle for a second.
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			env.Setenv("REPOSITORY", top)
			env.Setenv("GIT_CONFIG_NOSYSTEM", "1")
			env.Setenv("GIT_CEILING_DIRECTORIES", filepath.Dir(env.WorkDir))
			for _, role := range []string{"AUTHOR", "COMMITTER"} {
				env.Setenv("GIT_"+role+"_NAME", "test")
				env.Setenv("GIT_"+role+"_EMAIL", "test@example.invalid")
			}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status":   scriptCommand(2, scriptStatus),
			"findings": scriptCommand(0, scriptFindings),
			"reviewed": scriptCommand(0, scriptReviewed),
			"replace":  scriptCommand(3, scriptReplace),
			"write":    scriptCommand(2, scriptWrite),
			"copies":   scriptCommand(3, scriptCopies),
		},
	})
}

func scriptCommand(minArgs int, run func(*testscript.TestScript, []string)) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, negated bool, args []string) {
		if negated || len(args) < minArgs {
			ts.Fatalf("this command takes no ! and at least %d arguments", minArgs)
		}
		run(ts, args)
	}
}

func exitStatus(ts *testscript.TestScript, command ...string) int {
	err := ts.Exec(command[0], command[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	ts.Check(err)
	return 0
}

func scriptStatus(ts *testscript.TestScript, args []string) {
	if got := exitStatus(ts, args[1:]...); strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func scriptFindings(ts *testscript.TestScript, args []string) { listFindings(ts, "check", args) }
func scriptReviewed(ts *testscript.TestScript, args []string) { listFindings(ts, "review", args) }

func listFindings(ts *testscript.TestScript, command string, args []string) {
	status := exitStatus(ts, append([]string{"refrain", command, "--format", "json"}, args...)...)
	var result struct {
		Findings []struct {
			Rule        string
			Words       int
			Occurrences []report.Place
			Edits       []struct{ From, To string }
		}
	}
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &result))
	if status != min(len(result.Findings), 1) {
		ts.Fatalf("exit status %d with %d findings", status, len(result.Findings))
	}
	notes := ts.ReadFile("stderr")
	fmt.Fprint(ts.Stderr(), notes)
	out := ts.Stdout()
	for _, f := range result.Findings {
		fmt.Fprint(out, f.Rule, " ", f.Words)
		for _, p := range f.Occurrences {
			fmt.Fprintf(out, " %s:%d:%d-%d:%d", report.Safe(p.Path), p.Line, p.Column, p.EndLine, p.EndColumn)
		}
		for _, e := range f.Edits {
			fmt.Fprintf(out, " %q>%q", e.From, e.To)
		}
		fmt.Fprintln(out)
	}
}

func scriptWrite(ts *testscript.TestScript, args []string) {
	count := 1
	if len(args) > 2 {
		count = scriptNumber(ts, args[2])
	}
	writeScriptFile(ts, unescape(ts, args[0]), strings.Repeat(unescape(ts, args[1]), count))
}

func scriptReplace(ts *testscript.TestScript, args []string) {
	name, old := unescape(ts, args[0]), unescape(ts, args[1])
	content := ts.ReadFile(name)
	if !strings.Contains(content, old) {
		ts.Fatalf("%s lacks %q", name, old)
	}
	writeScriptFile(ts, name, strings.Replace(content, old, unescape(ts, args[2]), 1))
}

func scriptCopies(ts *testscript.TestScript, args []string) {
	content := ts.ReadFile(args[1])
	for i := range scriptNumber(ts, args[0]) {
		n := strconv.Itoa(i + 1)
		writeScriptFile(ts, strings.ReplaceAll(args[2], "%n", n), strings.ReplaceAll(content, "%n", n))
	}
}

func writeScriptFile(ts *testscript.TestScript, name, content string) {
	path := ts.MkAbs(name)
	ts.Check(os.MkdirAll(filepath.Dir(path), 0o755))
	ts.Check(os.WriteFile(path, []byte(content), 0o644))
}

func scriptNumber(ts *testscript.TestScript, s string) int {
	n, err := strconv.Atoi(s)
	ts.Check(err)
	return n
}

func unescape(ts *testscript.TestScript, s string) string {
	s, err := strconv.Unquote(`"` + s + `"`)
	ts.Check(err)
	return s
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
