package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

func newReviewCommand() *cobra.Command {
	var format *string
	var change analysis.Change
	cmd := &cobra.Command{
		Use:   "review [BASE [TIP]] [-- PATH...]",
		Short: "Report what a change brought in: edits that missed their copy, and doubled words",
		Long: `Review compares TIP with the commit where it and BASE branch. BASE defaults to
HEAD, and TIP to the working tree. A TIP and the staged text are read from git
alone, so a bare clone serves.

It runs missed-edit and doubled-word. Named with --rules, a rule for copies
reports those that the change created. PATH limits the changes that are judged;
their copies may be anywhere.

Exit status: 0 is clean, 1 is findings, 2 is an error.`,
		Example: `  refrain review
  refrain review --staged
  refrain review origin/main --format github
  refrain review HEAD~1 HEAD -- docs
  refrain review --rules missed-edit,repeated-passage,repeated-code`,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if change.Base, change.Tip, change.Paths, err = splitReviewArguments(args, cmd.ArgsLenAtDash()); err != nil {
				return err
			}
			return runReport(cmd, *format, func(s *status) (report.Check, error) { return review(cmd, change, s) })
		},
	}
	format = addFindingsFormatFlag(cmd)
	cmd.Flags().BoolVar(&change.Staged, "staged", false, "review what is staged, not the working tree")
	addRuleFlags(cmd)
	addFileFlags(cmd)
	cmd.Flags().SortFlags = false
	return cmd
}

// splitReviewArguments takes the number of arguments before "--", or -1.
func splitReviewArguments(args []string, dash int) (base, tip string, paths []string, err error) {
	refs := args
	if dash >= 0 {
		refs, paths = args[:dash], args[dash:]
	}
	switch {
	case len(refs) > 2:
		return "", "", nil, errors.New(`review takes at most a base and a tip; put "--" before paths`)
	case slices.Contains(refs, ""):
		return "", "", nil, errors.New("a ref is empty") // as an unset variable in a script makes it
	case len(refs) == 1 && strings.Contains(refs[0], ".."):
		// Both of git's ranges mean here what two refs do.
		base, tip, _ = strings.Cut(strings.Replace(refs[0], "...", "..", 1), "..")
		return cmp.Or(base, "HEAD"), cmp.Or(tip, "HEAD"), paths, nil
	}
	refs = append(slices.Clip(refs), "", "")
	return refs[0], refs[1], paths, nil
}

func review(cmd *cobra.Command, change analysis.Change, s *status) (report.Check, error) {
	w, err := analysis.Review(cmd.Context(), change, loadOptions(cmd, s))
	if err != nil {
		if errors.Is(err, analysis.ErrBadRef) && (exists(change.Base) || exists(change.Tip)) {
			err = fmt.Errorf("%w\nTo review only a path, put it after \"--\"", err)
		}
		return report.Check{}, err
	}
	defer w.Close()
	findings, err := w.Findings(cmd.Context())
	c := newReport(w, pointed(findings))
	c.MutedInScope = w.ChangedButMuted()
	c.Scope = "Reviewed " + report.Count(w.Changed()-c.MutedInScope, "changed file")
	return c, err
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
