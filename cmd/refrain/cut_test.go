package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

func TestACutSearchSaysSo(t *testing.T) {
	shorter, fibonacci := "alpha\n\n", "alpha\n\nbeta\n\n"
	for range 12 {
		shorter, fibonacci = fibonacci, fibonacci+shorter
	}
	enter(t, map[string]string{"hard.txt": fibonacci, "a.txt": passage, "b.txt": passage})
	if got := output(t, "check"); !strings.Contains(got, "The search was cut short in hard.txt: periodic runs") {
		t.Errorf("the text ends in %q", got[strings.LastIndex(got, "Checked"):])
	}
	var report struct {
		Cut []struct{ Path, Reason string }
	}
	must(t, json.Unmarshal([]byte(output(t, "check", "--format", "json")), &report))
	if len(report.Cut) != 1 || report.Cut[0].Path != "hard.txt" || report.Cut[0].Reason == "" {
		t.Errorf("the JSON has %+v", report.Cut)
	}
	if got := output(t, "check", "--format", "json", "a.txt", "b.txt"); strings.Contains(got, `"cut"`) {
		t.Errorf("nothing was cut, but the JSON is %s", got)
	}
}

// All 600 copies share the passage. So do all but the first with one more word, and all but two with two more.
func TestAThinnedFindingCountsThePlacesThatItLeavesOut(t *testing.T) {
	var copies strings.Builder
	for i := range 600 {
		ending := []string{"", "soon", "soon after", "soon after dawn"}[min(i, 3)]
		fmt.Fprintf(&copies, "head%d %s %s tail%d\n\n```\nx\n```\n\n", i, passage, ending, i)
	}
	enter(t, map[string]string{"a.md": copies.String()})
	got := output(t, "check", "--rules", "repeated-passage")
	if !strings.Contains(got, "; not listed: 596 places within longer copies") {
		t.Errorf("got %.300s", got)
	}
}
