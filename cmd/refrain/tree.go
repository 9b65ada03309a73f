package main

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/drawing"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

func newTreeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tree WORD",
		Short: "Draw the suffix tree of a word, or its trie, DAG or array",
		Long: fmt.Sprintf(`Draw a suffix structure of a word of up to %d letters.

  tree       the compact tree, with (i, j) labels and suffix links
  trie       one letter an edge, with its terminal nodes
  dag        the compact tree with its equal subtrees merged
  automaton  the trie with its equal subtrees merged
  array      the suffixes in lexical order, with their LCPs

Positions start at 1. No end marker is added; end the word with $ to see one.`, drawing.MaxLetters),
		Example: `  refrain tree mississippi
  refrain tree banana --kind array
  refrain tree abaab --steps --format svg > steps.svg
  refrain tree cocoa --kind dag --format dot | dot -Tpng > dag.png`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("tree takes one word, and got %d; quote a word that has spaces", len(args))
			}
			return nil
		},
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	kind := addChoiceFlag(cmd, "kind", "the structure to draw", "tree", "trie", "dag", "automaton", "array")
	steps := cmd.Flags().Bool("steps", false, "show each insertion of McCreight's algorithm")
	format := addChoiceFlag(cmd, "format", "output format", "text", "json", "dot", "svg")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		word, err := argumentText(args[0])
		if err != nil {
			return err
		}
		picture, err := drawing.New(word, drawing.Kind(*kind), *steps)
		if err != nil {
			return err
		}
		switch *format {
		case "json":
			return report.WriteJSON(cmd.OutOrStdout(), picture)
		case "dot":
			return picture.WriteDOT(cmd.OutOrStdout())
		case "svg":
			return picture.WriteSVG(cmd.OutOrStdout())
		}
		return picture.WriteText(cmd.OutOrStdout())
	}
	return cmd
}

// argumentText gives an argument the letters that it would have in a file.
func argumentText(s string) (string, error) {
	if !utf8.ValidString(s) {
		return "", errors.New("the text is not valid UTF-8")
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(s, "\ufeff")), nil
}
