package analysis_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

const paragraph = "Customers may return any unopened item within 30 days of delivery for a full refund, " +
	"provided that they keep the original receipt and contact our support desk before shipping it back."

// A fixture is a live workspace on a temporary folder.
type fixture struct {
	*analysis.Workspace
	t       *testing.T
	root    string
	version int
}

// newFixture takes pairs of a name and its content.
func newFixture(t *testing.T, flags map[string]any, files ...string) *fixture {
	t.Helper()
	root, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	noPanic := func(n analysis.Note) {
		if strings.HasPrefix(n.Message, "internal error") {
			t.Error(n.Message)
		}
	}
	f := &fixture{Workspace: analysis.New(analysis.Options{Flags: flags, OnNote: noPanic}), t: t, root: root}
	t.Cleanup(f.Close)
	for pair := range slices.Chunk(files, 2) {
		f.write(pair[0], pair[1])
	}
	f.SetRoots([]string{root})
	f.settle()
	return f
}

func (f *fixture) path(name string) string { return filepath.Join(f.root, name) }

func (f *fixture) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

// write saves a file as editors do, so that the watcher never meets half of it.
func (f *fixture) write(name, content string) {
	f.t.Helper()
	temporary := filepath.Join(filepath.Dir(f.root), "saving")
	f.must(os.MkdirAll(filepath.Dir(f.path(name)), 0o755))
	f.must(os.WriteFile(temporary, []byte(content), 0o644))
	f.must(os.Rename(temporary, f.path(name)))
}

func (f *fixture) settle(changed ...string) {
	f.t.Helper()
	for _, name := range changed {
		f.FilesChanged([]string{f.path(name)})
	}
	f.must(f.Wait(f.t.Context()))
}

func (f *fixture) set(name, content string) {
	f.version++
	f.SetDocument(analysis.Document{Path: f.path(name), Version: f.version, Content: content})
}

// marks returns the messages in a file, with their rules.
func (f *fixture) marks(name string) (lines []string) {
	report, _ := f.Report(f.path(name))
	for _, m := range report.Marks {
		lines = append(lines, fmt.Sprintf("%s [%s]", m.Message, m.Rule))
	}
	return lines
}

func (f *fixture) expect(name string, want ...string) {
	f.t.Helper()
	if got := f.marks(name); !slices.Equal(got, want) {
		f.t.Errorf("%s has %q, want %q", name, got, want)
	}
}

func show(places []analysis.Place) string {
	var shown []string
	for _, p := range places {
		shown = append(shown, fmt.Sprintf("%s:%d-%d", filepath.Base(p.Text.Path()), p.Start, p.End))
	}
	return strings.Join(shown, " ")
}
