package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/listing"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// exploreOptions are the flags that repeats and compare share.
type exploreOptions struct {
	defaultWords, defaultLetters int // minimum lengths

	unit, format   *string
	minLength, top int
}

func (o *exploreOptions) addFlags(cmd *cobra.Command, topUsage string) {
	flags := cmd.Flags()
	o.unit = addChoiceFlag(cmd, "unit", "what to count; FASTA files are always letters", "words", "letters")
	flags.IntVar(&o.minLength, "min-length", 0,
		fmt.Sprintf("leave out what is shorter than `N` (default %d words or %d letters)", o.defaultWords, o.defaultLetters))
	flags.IntVar(&o.top, "top", 20, topUsage)
	o.format = addChoiceFlag(cmd, "format", "how to print the result", "text", "json")
	addFileFlags(cmd)
	flags.SortFlags = false
}

// read returns the texts of paths, and the unit and minimum length that suit them.
func (o *exploreOptions) read(cmd *cobra.Command, paths []string) ([]*analysis.Text, listing.Page, error) {
	page := listing.Page{Unit: analysis.Words, MinLength: o.defaultWords}
	if o.top < 0 {
		return nil, page, errors.New("--top must be 0 or more")
	}
	if cmd.Flags().Changed("min-length") && o.minLength < 1 {
		return nil, page, errors.New("--min-length must be 1 or more")
	}
	texts, err := readTexts(cmd, paths)
	if err != nil {
		return nil, page, err
	}

	inWords := slices.DeleteFunc(slices.Clone(texts), analysis.IsFASTA)
	if *o.unit == "letters" || len(inWords) == 0 && len(texts) > 0 {
		page.Unit, page.MinLength = analysis.Letters, o.defaultLetters
	} else if sequences := len(texts) - len(inWords); sequences > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "refrain: skipped %s, since FASTA has no words; use --unit letters\n",
			report.Count(sequences, "file"))
		texts = inWords
	}
	if o.minLength > 0 {
		page.MinLength = o.minLength
	}
	return texts, page, nil
}
