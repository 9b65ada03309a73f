package main

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/plain"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const lendingRule = "Bring every tool back within 30 days, clean and with all of its parts. If nobody is waiting,\n" +
	"you can renew the loan once, either at our desk or by phone before the due date.\n"

// reviewOf reviews a repository in which a.md and b.md held lendingRule, and a.md has become edited.
func reviewOf(t *testing.T, edited string) *report.Check {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	for _, name := range []string{"a.md", "b.md"} {
		must(t, os.WriteFile(name, []byte(lendingRule), 0o644))
	}
	for _, args := range []string{"init", "add .", "-c user.name=test -c user.email=test@example.invalid commit -m start"} {
		must(t, exec.Command("git", strings.Fields(args)...).Run())
	}
	must(t, os.WriteFile("a.md", []byte(edited), 0o644))
	w, err := analysis.Review(t.Context(), analysis.Change{}, analysis.Options{})
	must(t, err)
	defer w.Close()
	findings, err := w.Findings(t.Context())
	must(t, err)
	return new(newReport(w, pointed(findings)))
}

func TestATerminalMarksOnlyTheEditedWordsOfBothPlaces(t *testing.T) {
	c := reviewOf(t, strings.NewReplacer("30", "14", "clean", "dry").Replace(lendingRule))
	var out strings.Builder
	terminal := report.Terminal{Width: 200, Color: true}
	must(t, plain.WriteCheck(&out, c, terminal))
	for _, want := range []string{
		terminal.Paint(report.Changed, "14") + " days, " + terminal.Paint(report.Changed, "dry"),
		terminal.Paint(report.Warning, "30") + " days, " + terminal.Paint(report.Warning, "clean"),
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q lacks %q", &out, want)
		}
	}
}

func TestAMissedEditKeepsItsFingerprint(t *testing.T) {
	fingerprints := func(edited string) []string {
		c := reviewOf(t, edited)
		if len(c.Findings) != 1 {
			t.Fatalf("%d findings in %q", len(c.Findings), edited)
		}
		return c.Fingerprints(c.Paths.Relative)
	}
	edited := strings.Replace(lendingRule, "30", "14", 1)
	first := fingerprints(edited)
	if moved := fingerprints("# Loans\n\n" + strings.Replace(edited, " back ", "\nback ", 1)); !slices.Equal(first, moved) {
		t.Errorf("new lines changed %v to %v", first, moved)
	}
	if other := fingerprints(strings.Replace(lendingRule, "once", "14", 1)); slices.Equal(first, other) {
		t.Errorf("another edit to the same word has %v too", other)
	}
}
