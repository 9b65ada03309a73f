package analysis_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/refrain-lsp/refrain/analysis"
)

func ExampleLoad() {
	ctx := context.Background()
	w, err := analysis.Load(ctx, []string{"-"}, analysis.Options{Stdin: strings.NewReader("Open the\nthe door.")})
	if err != nil {
		log.Fatal(err)
	}
	findings, err := w.Findings(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range findings {
		fmt.Printf("%s: %q\n", f.Rule, f.Places[0])
	}
	// Output: doubled-word: "the\nthe"
}

func ExampleWorkspace_Report() {
	w := analysis.New(analysis.Options{Flags: map[string]any{"min-words": 5}})
	defer w.Close()
	w.SetDocument(analysis.Document{Path: "first", Version: 1, Content: "Boil the water, then let it cool."})
	w.SetDocument(analysis.Document{Path: "second", Version: 1, Content: "Always boil the water;\nthen let it rest."})
	report, _ := w.Report("second")
	fmt.Println(report.Marks[0].Message)
	// Output: 6 words also appear in first:1
}

func ExampleMeasure() {
	stats := analysis.Measure("aaaabcabc", analysis.Letters, 3)
	fmt.Println(stats.Complexity, stats.LongestRepeat.Text)
	// Output: [1 3 4 5] aaa
}
