package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

func TestGitLabFingerprintsAreUniqueAndSurviveEditsAround(t *testing.T) {
	fingerprints := func(preface string) (prints []string) {
		enter(t, map[string]string{
			"a.md": preface + passage, "b.md": passage, "c.md": preface + "Go to to bed.\n\nRun to to work.\n",
		})
		var issues []struct{ Fingerprint string }
		must(t, json.Unmarshal([]byte(output(t, "check", "--format", "gitlab")), &issues))
		for _, issue := range issues {
			prints = append(prints, issue.Fingerprint)
		}
		return prints
	}
	before := fingerprints("")
	if after := fingerprints("# Title\n\n"); !slices.Equal(before, after) {
		t.Errorf("fingerprints changed from %q to %q", before, after)
	}
	if slices.Sort(before); len(slices.Compact(before)) != 3 {
		t.Errorf("want three different fingerprints, got %q", before)
	}
}

// manyDoubles returns a text with n doubled words.
func manyDoubles(n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, "Go to to room%d.\n\n", i)
	}
	return b.String()
}

func TestMarkdownFitsAJobSummary(t *testing.T) {
	const doubles = 6000
	enter(t, map[string]string{strings.Repeat("long", 50) + ".md": manyDoubles(doubles)})
	page := output(t, "check", "--format", "markdown")
	left := doubles - strings.Count(page, "\n- ")
	if len(page) > 1<<20 || !strings.Contains(page, "leaves out "+report.Number(left)+" more findings") {
		t.Errorf("%d bytes, which lack %d findings and end in %q", len(page), left, page[len(page)-100:])
	}
}

func TestSARIFKeepsTheWorstThatGitHubTakes(t *testing.T) {
	enter(t, map[string]string{"a.md": passage, "b.md": passage, "c.md": manyDoubles(5000)})
	var stdout, stderr strings.Builder
	run([]string{"check", "--format", "sarif"}, nil, &stdout, &stderr)
	const note = "the worst 5,000 of 5,001 findings"
	log := stdout.String()
	if n := strings.Count(log, `"ruleId":"doubled-word"`); n != 5000 || strings.Count(log, `"ruleId"`) != n {
		t.Errorf("%d doubled words among %d results", n, strings.Count(log, `"ruleId"`))
	}
	if !strings.Contains(log, note) || !strings.Contains(stderr.String(), note) {
		t.Errorf("the log or stderr lacks %q: %s", note, &stderr)
	}
}

func TestSARIFSaysThatPlacesWereCut(t *testing.T) {
	files := map[string]string{}
	for i := range 1001 {
		files[fmt.Sprint(i, ".md")] = passage
	}
	if results := sarifResults(t, files); len(results) != 1 || len(results[0].RelatedLocations) != 999 {
		t.Errorf("want one result with 999 related places among %d", len(results))
	}
	if !strings.Contains(output(t, "check", "--format", "sarif"), "at most 999 other places") {
		t.Error("the log does not say what it lacks")
	}
}
