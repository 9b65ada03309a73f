package main

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
)

const passage = `Seven herons waited beside the frozen canal while distant bells announced another market
morning and tired bakers carried warm loaves through narrow streets toward their stalls.
`

// enter makes the working directory a new one that holds files.
func enter(tb testing.TB, files map[string]string) {
	tb.Helper()
	tb.Chdir(tb.TempDir())
	for name, content := range files {
		must(tb, os.WriteFile(name, []byte(content), 0o644))
	}
}

// output runs a command that must not fail, and returns its stdout.
func output(tb testing.TB, args ...string) string {
	tb.Helper()
	var stdout, stderr strings.Builder
	if status := run(args, nil, &stdout, &stderr); status > exitFindings {
		tb.Fatalf("refrain %q: status %d\n%s", args, status, &stderr)
	}
	return stdout.String()
}

type sarifResult struct {
	Message             struct{ Text string }
	PartialFingerprints map[string]string
	RelatedLocations    []struct {
		PhysicalLocation struct {
			ArtifactLocation struct{ URI string }
			Region           struct{ StartLine, StartColumn int }
		}
	}
}

func sarifResults(t *testing.T, files map[string]string) []sarifResult {
	t.Helper()
	enter(t, files)
	var log struct {
		Runs []struct{ Results []sarifResult }
	}
	must(t, json.Unmarshal([]byte(output(t, "check", "--format", "sarif")), &log))
	return log.Runs[0].Results
}

func TestSARIFFingerprintsSurviveEditsAround(t *testing.T) {
	fingerprints := func(files map[string]string) (prints []string) {
		for _, r := range sarifResults(t, files) {
			prints = append(prints, r.PartialFingerprints["refrain/v1"])
		}
		return prints
	}
	const doubles = "Go to to bed.\n\nRun to to work.\n"
	before := fingerprints(map[string]string{"a.md": passage, "b.md": passage, "d.md": doubles})
	after := fingerprints(map[string]string{
		"a.md": "# Title\n\n" + strings.ReplaceAll(passage, " the ", "\nthe "), "b.md": "\n\n" + passage, "c.md": passage,
		"d.md": "Preface.\n\n" + doubles,
	})
	if !slices.Equal(before, after) {
		t.Errorf("fingerprints changed from %q to %q", before, after)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(before)))) != 3 {
		t.Errorf("want three different fingerprints, got %q", before)
	}
}

func TestSARIFLinksRelatedPlaces(t *testing.T) {
	r := sarifResults(t, map[string]string{"a.md": passage, "b [{0}].md": "\n😀 " + passage})[0]
	if len(r.RelatedLocations) != 1 {
		t.Fatalf("related places: %+v", r.RelatedLocations)
	}
	at := r.RelatedLocations[0].PhysicalLocation
	if at.ArtifactLocation.URI != "b%20%5B%7B0%7D%5D.md" || at.Region.StartLine != 2 || at.Region.StartColumn != 3 {
		t.Errorf("related place: %+v", at)
	}
	if link := `[b \[{{0}}\].md:2](1)`; !strings.Contains(r.Message.Text, link) {
		t.Errorf("message %q lacks %q", r.Message.Text, link)
	}
}
