package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/plain"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

type findOptions struct {
	query  analysis.Query
	count  bool
	format *string
}

func newFindCommand() *cobra.Command {
	var o findOptions
	cmd := &cobra.Command{
		Use:   "find TEXT [PATH...]",
		Short: "List every place where a phrase occurs",
		Long: `Find prints path:line:column:text for each place where the words of TEXT occur,
whatever their case and the line wraps, punctuation and markup between them.

Exit status, as in grep: 0 is found, 1 is not found, 2 is an error.`,
		Example: `  refrain find "within 30 days" docs
  refrain find --typos 1 "recieve a refund"
  refrain find --exact --count "TODO("
  refrain find --exact -- --force`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("find needs the TEXT to look for\nSee 'refrain find --help'")
			}
			o.query.Text = args[0]
			return o.run(cmd, pathsOrDot(args[1:]))
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&o.query.Exact, "exact", false, "match any substring as written, overlapping matches included")
	flags.IntVar(&o.query.Typos, "typos", 0, "allow `N` edits in the whole phrase; a swap of neighbours is one")
	flags.BoolVar(&o.count, "count", false, "print only the number of matches")
	flags.IntVar(&o.query.Limit, "limit", 1_000_000, "list at most `N` matches, or all with 0")
	o.format = addChoiceFlag(cmd, "format", "how to print the matches", "text", "json")
	addFileFlags(cmd)
	flags.SortFlags = false
	return cmd
}

func (o *findOptions) validate() error {
	switch q := o.query; {
	case q.Text == "":
		return errors.New("the text to find is empty")
	case q.Typos < 0:
		return errors.New("--typos must be 0 or more")
	case q.Limit < 0:
		return errors.New("--limit must be 0 or more")
	case q.Exact && q.Typos > 0:
		return errors.New("--exact and --typos cannot be used together")
	}
	return nil
}

func (o *findOptions) run(cmd *cobra.Command, paths []string) error {
	if err := o.validate(); err != nil {
		return err
	}
	s := startStatus(cmd.ErrOrStderr())
	w, err := loadWorkspace(cmd, paths, s, true)
	if err != nil {
		s.finish(nil)
		return err
	}
	defer w.Close()
	query := o.query
	if o.count {
		query.Limit = 1
	}
	matches, err := w.Find(cmd.Context(), query)
	s.finish(w.Skipped())
	if err != nil {
		return err
	}
	if err := o.write(cmd, matches); err != nil {
		return err
	}
	if !o.count && len(matches.Places) < matches.Total {
		fmt.Fprintf(cmd.ErrOrStderr(), "refrain: listed the first %d of %d matches; --limit 0 lists all\n",
			len(matches.Places), matches.Total)
	}
	if matches.Total == 0 {
		return errFindings
	}
	return nil
}

func (o *findOptions) write(cmd *cobra.Command, matches analysis.Matches) error {
	out := cmd.OutOrStdout()
	if o.count {
		matches.Places = nil
	}
	switch {
	case *o.format == "json":
		return report.WriteMatchesJSON(out, matches, report.NewPaths())
	case o.count:
		_, err := fmt.Fprintln(out, matches.Total)
		return err
	}
	return plain.WriteMatches(out, matches.Places, report.NewPaths(), report.TerminalOf(out))
}
