package main

import (
	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/listing"
)

func newRepeatsCommand() *cobra.Command {
	o := exploreOptions{defaultWords: 3, defaultLetters: 12}
	cmd := &cobra.Command{
		Use:   "repeats [PATH...]",
		Short: "List the most overused phrases, or all maximal repeats",
		Long: `Repeats lists the phrases that take up the most text: length times count.

It reads prose as the rules do, without markup and code blocks. It leaves out
phrases made only of common words, and those that restate one higher in the list.
With --top 0 it reads all text and lists every maximal repeat.`,
		Example: `  refrain repeats novel.txt
  refrain repeats chapters --min-length 5 --top 50
  refrain repeats genome.fa --min-length 14 --top 0 --format json`,
		RunE: func(cmd *cobra.Command, args []string) error { return runRepeats(cmd, &o, pathsOrDot(args)) },
	}
	o.addFlags(cmd, "list the first `N` phrases, or all maximal repeats with 0")
	return cmd
}

func runRepeats(cmd *cobra.Command, o *exploreOptions, paths []string) error {
	texts, page, err := o.read(cmd, paths)
	if err != nil {
		return err
	}
	var repeats []analysis.Repeat
	if o.top == 0 {
		repeats, err = analysis.Repeats(texts, page.Unit, page.MinLength)
	} else {
		repeats, err = analysis.Overused(texts, page.Unit, page.MinLength, o.top)
	}
	if err != nil {
		return err
	}
	if *o.format == "json" {
		return listing.WriteRepeatsJSON(cmd.OutOrStdout(), repeats)
	}
	return page.WriteRepeats(cmd.OutOrStdout(), repeats, o.top == 0)
}
