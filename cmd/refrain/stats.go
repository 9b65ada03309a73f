package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/chart"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

func newStatsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "stats {FILE | --text STRING}",
		Short: "Count the different substrings of a text, and chart them by length",
		Long: `Count the factors (substrings) of one text, and find its longest repeat.

C(k) is the number of different factors of length k. The sooner it nears the
length of the text, the less the text repeats itself. A factor is branching if
two or more different letters or words follow it. FILE may be - for standard
input. All of it is counted, markup included.`,
		Example: `  refrain stats novel.txt --unit words
  refrain stats --text aaaabcabc --format json
  refrain stats novel.txt --max-k 100 --format svg > complexity.svg
  grep -v '^>' genome.fa | tr -d '\r\n' | refrain stats -`,
	}
	cmd.Flags().String("text", "", "measure `STRING` instead of a file")
	unit := addChoiceFlag(cmd, "unit", "what to count", "letters", "words")
	maxK := cmd.Flags().Int("max-k", 32, "give C(k) up to length `K`")
	format := addChoiceFlag(cmd, "format", "output format", "text", "json", "svg")
	addOneFileFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *maxK < 0 {
			return fmt.Errorf("--max-k must be 0 or more, not %d", *maxK)
		}
		name, content, err := statsInput(cmd, args)
		if err != nil {
			return err
		}
		counts, out := countFactors(name, content, *unit, *maxK), cmd.OutOrStdout()
		switch *format {
		case "json":
			return report.WriteJSON(out, counts)
		case "svg":
			return counts.WriteSVG(out)
		}
		return counts.WriteText(out, report.TerminalOf(out))
	}
	return cmd
}

func statsInput(cmd *cobra.Command, args []string) (name, content string, err error) {
	text := cmd.Flags().Lookup("text")
	switch {
	case text.Changed && len(args) > 0:
		return "", "", errors.New("stats takes a file or --text, not both")
	case text.Changed:
		content, err = argumentText(text.Value.String())
		return "Text", content, err
	case len(args) != 1:
		return "", "", errors.New("stats takes one file, - for standard input, or --text STRING")
	}
	if info, err := os.Stat(args[0]); err == nil && info.IsDir() && args[0] != "-" {
		return "", "", fmt.Errorf("%s is a folder, and stats measures one file", args[0])
	}
	texts, err := readTexts(cmd, args)
	switch {
	case err != nil:
		return "", "", err
	case len(texts) != 1:
		return "", "", fmt.Errorf("%s could not be read as text", args[0])
	}
	if analysis.IsFASTA(texts[0]) {
		fmt.Fprintln(cmd.ErrOrStderr(),
			"refrain: stats counts FASTA headers and line breaks too; for one sequence alone, see 'refrain stats --help'")
	}
	if args[0] == "-" {
		return "Standard input", texts[0].String(), nil
	}
	return report.NewPaths().Relative(texts[0].Path()), texts[0].String(), nil
}

func countFactors(name, content, unit string, maxK int) chart.Counts {
	stats := analysis.Measure(content, map[string]analysis.Unit{"letters": analysis.Letters, "words": analysis.Words}[unit], maxK)
	return chart.Counts{
		Name: name, Unit: strings.TrimSuffix(unit, "s"),
		Length: stats.Length, DistinctFactors: stats.DistinctFactors, Complexity: stats.Complexity,
		LongestRepeat: chart.Repeat(stats.LongestRepeat), Nodes: stats.Nodes, Branching: stats.Branching,
	}
}
