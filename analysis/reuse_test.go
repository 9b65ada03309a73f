package analysis_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

// BenchmarkReusedAnswers checks each answer beside its source, and counts those that share a finding
// with it. REFRAIN_REUSE_CORPUS names a folder with the answers, orig_taskX.txt and labels.csv of the
// Corpus of Plagiarised Short Answers, which Paul Clough and Mark Stevenson built and labelled.
func BenchmarkReusedAnswers(b *testing.B) {
	folder := os.Getenv("REFRAIN_REUSE_CORPUS")
	if folder == "" {
		b.Skip("REFRAIN_REUSE_CORPUS is not set; see docs/performance.md")
	}
	labels, err := os.ReadFile(filepath.Join(folder, "labels.csv"))
	if err != nil {
		b.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(labels))).ReadAll()
	if err != nil || len(rows) < 2 {
		b.Fatalf("labels.csv has %d rows: %v", len(rows), err)
	}
	spansFiles := func(f analysis.Finding) bool { return f.Places[0].Text != f.Places[len(f.Places)-1].Text }
	for b.Loop() {
		counts := map[string]float64{"reused-caught": 0, "independent-caught": 0}
		for _, row := range rows[1:] {
			answer, source, kind := row[0], "orig_task"+row[1]+".txt", "reused"
			if answer == source {
				continue
			} else if row[2] == "non" {
				kind = "independent"
			}
			counts[kind]++
			if slices.ContainsFunc(check(b, nil, filepath.Join(folder, answer), filepath.Join(folder, source)), spansFiles) {
				counts[kind+"-caught"]++
			}
		}
		for unit, count := range counts {
			b.ReportMetric(count, unit)
		}
	}
}
