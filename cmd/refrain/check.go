package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// terminalTop is how many findings a terminal gets unless --top says otherwise.
const terminalTop = 20

type checkOptions struct {
	format      *string
	since       string
	top         int
	maxRepeated percent
}

func newCheckCommand() *cobra.Command {
	var o checkOptions
	cmd := &cobra.Command{
		Use:   "check [PATH...]",
		Short: "Report doubled words, repeated passages, drifted copies and repeated code",
		Long: `Check reads the files and folders named (default ".", and "-" is standard input),
and reports what repeats within them and between them.

Rules: doubled-word, repeated-passage, drifted-copy, repeated-code. Three more run
only when --rules names them: similar-code, repeated-phrase, and missed-edit,
which compares with git's HEAD or the ref of --since.

Exit status: 0 is clean, 1 is findings, 2 is an error.`,
		Example: `  refrain check
  refrain check --top 20
  refrain check docs README.md --min-words 12
  refrain check --rules doubled-word,repeated-phrase chapter1.md
  refrain check --since origin/main --format github
  refrain check --max-repeated 5
  refrain check --format html > report.html`,
		RunE: func(cmd *cobra.Command, args []string) error { return o.run(cmd, pathsOrDot(args)) },
	}
	o.format = addFindingsFormatFlag(cmd)
	cmd.Flags().IntVar(&o.top, "top", 0,
		"list the `N` findings most worth acting on, best first; 0 ranks all (default 20 for text on a terminal)")
	cmd.Flags().StringVar(&o.since, "since", "", "keep only the findings that touch lines changed since the git `REF`")
	cmd.Flags().Var(&o.maxRepeated, "max-repeated", "exit with 1 only if more than `PERCENT` of the text is repeated")
	addRuleFlags(cmd)
	addFileFlags(cmd)
	cmd.Flags().SortFlags = false
	return cmd
}

func (o *checkOptions) run(cmd *cobra.Command, paths []string) error {
	if o.top < 0 {
		return errors.New("--top cannot be negative; 0 ranks all findings")
	}
	c, err := printReport(cmd, *o.format, func(s *status) (report.Check, error) { return o.check(cmd, paths, s) })
	if err != nil {
		return err
	}
	return o.verdict(cmd, c)
}

func (o *checkOptions) check(cmd *cobra.Command, paths []string, s *status) (report.Check, error) {
	w, err := loadWorkspace(cmd, paths, s, false)
	if err != nil {
		return report.Check{}, err
	}
	defer w.Close()
	findings, err := w.Findings(cmd.Context())
	if err != nil {
		return report.Check{}, err
	}
	counts := func(analysis.Place) bool { return true }
	if cmd.Flags().Changed("since") {
		if counts, err = w.ChangedSince(cmd.Context(), o.since, paths, findings); err != nil {
			return report.Check{}, fmt.Errorf("--since: %w", err)
		}
	}
	c := newReport(w, focusFindings(findings, counts))
	c.Since = o.since
	c.Repeated, c.Total = w.Share(findings)
	switch {
	case cmd.Flags().Changed("top") || *o.format == "markdown":
		c.Rank(o.top)
	case *o.format == "text" && report.TerminalOf(cmd.OutOrStdout()).Width > 0:
		c.Rank(terminalTop)
	}
	return c, nil
}

// focusFindings points each finding at the first of its places that counts, and drops a finding that has none.
func focusFindings(findings []analysis.Finding, counts func(analysis.Place) bool) []report.Finding {
	kept := make([]report.Finding, 0, len(findings))
	for _, f := range findings {
		focus := slices.IndexFunc(f.Places, counts)
		if focus == 0 || analysis.RuleNamed(f.Rule).OfChange {
			kept = append(kept, report.Finding{Finding: f, FocusMessage: f.Message})
		} else if focus > 0 {
			kept = append(kept, report.Finding{Finding: f, Focus: focus, FocusMessage: f.MessageAt(focus)})
		}
	}
	return kept
}

func (o *checkOptions) verdict(cmd *cobra.Command, c *report.Check) error {
	switch {
	case !o.maxRepeated.set && len(c.Findings) > 0:
		return errFindings
	case o.maxRepeated.set && c.Percent() > o.maxRepeated.value:
		fmt.Fprintf(cmd.ErrOrStderr(), "refrain: %.4g%% of the text is repeated, and --max-repeated is %s%%\n",
			c.Percent(), &o.maxRepeated)
		return errFindings
	}
	return nil
}

// percent is a flag from 0 to 100, with or without the sign.
type percent struct {
	value float64
	set   bool
}

func (p *percent) String() string { return strconv.FormatFloat(p.value, 'f', -1, 64) }
func (p *percent) Type() string   { return "percent" }

func (p *percent) Set(s string) error {
	value, err := strconv.ParseFloat(strings.TrimSuffix(s, "%"), 64)
	if inRange := 0 <= value && value <= 100; err != nil || !inRange {
		return errors.New("give a number from 0 to 100")
	}
	*p = percent{value, true}
	return nil
}
