package analysis_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

// newRepository is newFixture with the files committed, and makes the folder the working directory.
func newRepository(t *testing.T, flags map[string]any, files ...string) *fixture {
	t.Helper()
	f := newFixture(t, flags, files...)
	t.Chdir(f.root)
	f.git("init", "--quiet", "--initial-branch=main")
	f.commit("base")
	return f
}

func (f *fixture) tryGit(args ...string) (string, error) {
	cmd := exec.Command("git", append([]string{"-c", "user.name=Test", "-c", "user.email=test@example.com"}, args...)...)
	cmd.Dir, cmd.Env = f.root, append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1")
	out, err := cmd.CombinedOutput()
	return strings.TrimSpace(string(out)), err
}

func (f *fixture) git(args ...string) string {
	f.t.Helper()
	out, err := f.tryGit(args...)
	if err != nil {
		f.t.Fatalf("git %v: %v\n%s", args, err, out)
	}
	return out
}

// save writes pairs of a name and its content, and deletes a file whose content is empty.
func (f *fixture) save(files ...string) {
	f.t.Helper()
	for pair := range slices.Chunk(files, 2) {
		if pair[1] == "" {
			f.must(os.RemoveAll(f.path(pair[0])))
		} else {
			f.write(pair[0], pair[1])
		}
		f.settle(pair[0])
	}
}

func (f *fixture) commit(subject string, files ...string) string {
	f.t.Helper()
	f.save(files...)
	f.git("add", "--all")
	f.git("commit", "--quiet", "--allow-empty", "--message", subject)
	f.settle(".git", ".git/HEAD")
	return f.git("rev-parse", "HEAD")
}

func (f *fixture) review(change analysis.Change, flags map[string]any) []analysis.Finding {
	f.t.Helper()
	w, err := analysis.Review(f.t.Context(), change, analysis.Options{Flags: flags})
	f.must(err)
	findings, err := w.Findings(f.t.Context())
	f.must(err)
	return findings
}

// brought returns the live findings, without the copies that the base had.
func (f *fixture) brought() []analysis.Finding {
	f.t.Helper()
	findings, err := f.Findings(f.t.Context())
	f.must(err)
	return slices.DeleteFunc(findings, func(f analysis.Finding) bool { return f.Known })
}

// brief gives each finding as its rule, its edits and the files of its places.
func brief(findings []analysis.Finding) string {
	var lines []string
	for _, f := range findings {
		line := string(f.Rule)
		for _, e := range f.Edits {
			line += fmt.Sprintf(" [%s>%s]", e.From, e.To)
		}
		for _, p := range f.Places {
			line += " " + filepath.Base(p.Text.Path())
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}
