package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/listing"
)

func newCompareCommand() *cobra.Command {
	o := exploreOptions{defaultWords: 8, defaultLetters: 20}
	cmd := &cobra.Command{
		Use:   "compare A B...",
		Short: "Show what texts or sequences have in common",
		Long: `Compare gives the longest stretch that two of the texts share, how much of each
text is found in the others, the shared passages, and each pair of texts where
the end of one is the start of the other.

Each file is a text. In a FASTA file each record is one, so one file is enough.
Bases match regardless of case, and N matches nothing.`,
		Example: `  refrain compare draft1.md draft2.md
  refrain compare sample.fa vector.fa --min-length 30
  refrain compare reads.fa --format json`,
		RunE: func(cmd *cobra.Command, args []string) error { return runCompare(cmd, &o, args) },
	}
	o.addFlags(cmd, "print `N` rows of each list, or all with 0; JSON always has all")
	return cmd
}

func runCompare(cmd *cobra.Command, o *exploreOptions, paths []string) error {
	if len(paths) == 0 {
		return errors.New("compare needs the files to compare\nSee 'refrain compare --help'")
	}
	texts, page, err := o.read(cmd, paths)
	if err != nil {
		return err
	}
	comparison, err := analysis.Compare(texts, page.Unit, page.MinLength)
	if err != nil {
		return err
	}
	if *o.format == "json" {
		return listing.WriteComparisonJSON(cmd.OutOrStdout(), comparison)
	}
	return page.WriteComparison(cmd.OutOrStdout(), comparison, o.top)
}
