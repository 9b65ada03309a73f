package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

func newHistoryCommand() *cobra.Command {
	var format *string
	var past analysis.Past
	cmd := &cobra.Command{
		Use:   "history [PATH...]",
		Short: "List past edits that missed their copy, where the copy still has the old words",
		Long: `History compares each commit before HEAD with its parent, and passes over merges.
It lists the missed edits whose copy still has the old words at HEAD, newest
first, with their places at HEAD. PATH limits the changes that are judged; their
copies may be anywhere. It reads from git alone, so a bare clone serves.

Exit status: 0 is clean, 1 is findings, 2 is an error.`,
		Example: `  refrain history
  refrain history docs --after 2024-01-01
  refrain history --after "6 months ago" --format html > history.html`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("after") && past.After == "" {
				return errors.New("--after names no date")
			}
			past.Paths = args
			return runReport(cmd, *format, func(s *status) (report.Check, error) { return history(cmd, past, s) })
		},
	}
	format = addFindingsFormatFlag(cmd)
	cmd.Flags().StringVar(&past.After, "after", "",
		"examine only the commits after `DATE`, such as 2024-03-31 or \"6 months ago\"")
	addSettingFlags(cmd, func(f analysis.SettingFlag) bool { return f.Name != "rules" })
	cmd.Flags().SortFlags = false
	return cmd
}

func history(cmd *cobra.Command, past analysis.Past, s *status) (report.Check, error) {
	past.OnCommits = s.setCommits
	w, findings, commits, err := analysis.History(cmd.Context(), past, loadOptions(cmd, s))
	if err != nil {
		return report.Check{}, err
	}
	defer w.Close()
	c := newReport(w, pointed(findings))
	c.Scope = "Examined " + report.Count(commits, "commit")
	c.Past = true
	return c, nil
}
