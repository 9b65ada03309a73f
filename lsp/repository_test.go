package lsp_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

func (e *editor) git(args ...string) {
	e.t.Helper()
	options := []string{"-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "maintenance.auto=false"}
	cmd := exec.Command("git", append(options, args...)...)
	cmd.Dir = e.root
	cmd.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1")
	if out, err := cmd.CombinedOutput(); err != nil {
		e.t.Fatalf("git %v: %v\n%s", args, err, out)
	}
}

func (e *editor) commit() {
	e.t.Helper()
	e.git("add", "--all")
	e.git("commit", "--quiet", "--allow-empty", "--message", "change")
}

// newRepository is newEditor with the files committed.
func newRepository(t *testing.T, content files) *editor {
	t.Helper()
	e := newEditor(t, content)
	e.git("init", "--quiet", "--initial-branch=main")
	e.commit()
	return e
}

// scanned starts the server, and waits until it has read the workspace.
func (e *editor) scanned(params ...string) *editor {
	e.t.Helper()
	e.launch().initialize(params...)
	e.count("scan")
	return e
}

func TestACommitClearsTheWarningWithNoKeystroke(t *testing.T) {
	for _, system := range []string{"linux", "darwin", "windows"} {
		t.Run(system, func(t *testing.T) {
			t.Parallel()
			e := newRepository(t, twins)
			e.env = []string{"REFRAIN_WATCH_AS=" + system}
			e.write("a.md", fortnight)
			e.scanned()
			e.open("a.md", fortnight)
			e.open("b.md", policy)
			e.expect("a.md", missed)
			e.expect("b.md", missed)
			e.commit()
			for _, name := range []string{"a.md", "b.md"} {
				if d := e.expect(name, drifted)[0]; !d.Data.Known || d.Severity != hint {
					t.Errorf("%s has %+v", name, d)
				}
			}
			e.git("reset", "--quiet", "--soft", "HEAD~1")
			e.expect("a.md", missed)
		})
	}
}

func TestAPullingClientIsToldOfTheTwinAndOfTheCommit(t *testing.T) {
	e := newRepository(t, twins).scanned(pulling)
	pull := func(name string) string { return e.raw("textDocument/diagnostic", lspclient.Document(e.uri(name))) }
	// pullsAfter asks only when it is told to, as an editor does for a document that is not edited.
	pullsAfter := func(event func(), name, rule string) {
		t.Helper()
		heard := len(e.messages("workspace/diagnostic/refresh", ""))
		event()
		e.until(func() string {
			now := len(e.messages("workspace/diagnostic/refresh", ""))
			if now == heard {
				return "no request to refresh " + name + " brought " + rule
			}
			heard = now
			got := pull(name)
			return unless(strings.Contains(got, rule), "%s has %s", name, got)
		})
	}
	e.open("a.md", policy)
	e.open("b.md", policy)
	if got := pull("b.md"); !strings.Contains(got, `"data":{"known":true}`) {
		t.Errorf("the old copy is %s", got)
	}
	pullsAfter(func() { e.edit("a.md", change{Text: fortnight}) }, "b.md", missed)
	// a.md has not been pulled, and hover still knows of its finding.
	e.hoverWith("a.md", 0, 2, "was edited here")
	e.write("a.md", fortnight)
	pullsAfter(e.commit, "b.md", drifted)
}

// worksFromHere checks that the copies on disk are known, and that an edit to one is caught.
func (e *editor) worksFromHere() {
	e.t.Helper()
	e.open("a.md", policy)
	if d := e.expect("a.md", repeated)[0]; !d.Data.Known {
		e.t.Errorf("before any edit: %+v", d)
	}
	e.edit("a.md", change{Text: fortnight})
	e.expect("a.md", missed)
}

func TestARepositoryWithNoCommit(t *testing.T) {
	e := newEditor(t, twins)
	e.git("init", "--quiet")
	e.scanned().hear("window/logMessage", "make a first commit")
	e.worksFromHere()
	e.write("a.md", fortnight)
	e.commit()
	e.expect("a.md", drifted)
}

func TestWithNoGitInstalled(t *testing.T) {
	e := newRepository(t, twins)
	e.env = []string{"PATH=" + t.TempDir()}
	e.scanned().hear("window/logMessage", "install git")
	e.worksFromHere()
}

func TestAShallowCloneHasAllThatAnEditorNeeds(t *testing.T) {
	origin := newRepository(t, files{"a.md": fortnight, "b.md": policy})
	origin.write("a.md", policy)
	origin.commit()
	e := newEditor(t, nil)
	e.git("clone", "--quiet", "--depth=1", lspclient.URI(origin.root), ".")
	e.write("a.md", fortnight)
	e.scanned().open("b.md", policy)
	e.expect("b.md", missed)
	e.worksFromHere()
}

func TestAMergeInProgress(t *testing.T) {
	e := newRepository(t, twins)
	e.git("checkout", "--quiet", "-b", "side")
	e.write("a.md", fortnight)
	e.commit()
	e.git("checkout", "--quiet", "main")
	e.commit()
	e.scanned().open("b.md", policy)
	e.expect("b.md", repeated)
	e.git("merge", "--quiet", "--no-commit", "--no-ff", "side")
	e.hear("window/logMessage", "a merge is in progress")
	if d := e.expect("b.md", drifted)[0]; !d.Data.Known {
		t.Errorf("what the merge brought is %+v", d)
	}
}

func TestTheRepositorysOwnProgramsNeverRun(t *testing.T) {
	e := newRepository(t, files{"a.md": policy, "b.md": policy, ".gitattributes": "*.md filter=x diff=x\n"})
	script := filepath.Join(t.TempDir(), "script")
	check(t, os.WriteFile(script, []byte("#!/bin/sh\n: >\"$0.ran\"\nexit 1\n"), 0o755))
	e.write("a.md", fortnight)
	e.commit()
	for _, key := range []string{"core.fsmonitor", "filter.x.clean", "filter.x.smudge", "diff.x.textconv"} {
		e.git("config", key, script)
	}
	e.scanned().open("a.md", fortnight)
	e.expect("a.md", drifted)
	e.git("update-ref", "HEAD", "HEAD~1")
	e.expect("a.md", missed)
	if _, err := os.Stat(script + ".ran"); err == nil {
		t.Fatal("the script ran")
	}
	e.git("status")
	if _, err := os.Stat(script + ".ran"); err != nil {
		t.Errorf("even git status does not run the script: %v", err)
	}
}
