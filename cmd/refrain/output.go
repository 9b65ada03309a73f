package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/github"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/gitlab"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/markdown"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/page"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/plain"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/sarif"
)

// addFindingsFormatFlag adds --format to a command that prints findings.
func addFindingsFormatFlag(cmd *cobra.Command) *string {
	return addChoiceFlag(cmd, "format", "how to print the findings",
		"text", "json", "sarif", "github", "html", "markdown", "gitlab")
}

// writeFindings prints c in a format. What that format has no room for goes to stderr.
func writeFindings(cmd *cobra.Command, format string, c *report.Check) (err error) {
	out := cmd.OutOrStdout()
	var notes []string
	switch format {
	case "json":
		err = report.WriteCheckJSON(out, c)
	case "html":
		err = page.Write(out, c)
	case "markdown":
		err = markdown.Write(out, c)
	case "github":
		err = github.Write(out, c, os.Getenv("GITHUB_WORKSPACE"))
		notes = github.Notes(c)
	case "gitlab":
		err = gitlab.Write(out, c, os.Getenv("CI_PROJECT_DIR"))
		notes = []string{c.Summary()}
	case "sarif":
		notes, err = sarif.Write(out, c)
	default:
		err = plain.WriteCheck(out, c, report.TerminalOf(out))
	}
	if err != nil {
		return err
	}
	for _, note := range notes {
		fmt.Fprintln(cmd.ErrOrStderr(), note)
	}
	return nil
}

// runReport makes a report while it shows progress, prints it, and ends with status 1 if it has findings.
func runReport(cmd *cobra.Command, format string, build func(*status) (report.Check, error)) error {
	c, err := printReport(cmd, format, build)
	if err == nil && len(c.Findings) > 0 {
		return errFindings
	}
	return err
}

func printReport(cmd *cobra.Command, format string, build func(*status) (report.Check, error)) (*report.Check, error) {
	// An unset variable in a script must not turn the check into one that always passes.
	if rules, _ := cmd.Flags().GetStringSlice("rules"); cmd.Flags().Changed("rules") && len(rules) == 0 {
		return nil, errors.New("--rules names no rule")
	}
	s := startStatus(cmd.ErrOrStderr())
	c, err := build(s)
	s.noteMuted(c.Muted, cmd.Flags().Args())
	s.finish(c.Skipped)
	if err != nil {
		return nil, err
	}
	return &c, writeFindings(cmd, format, &c)
}

func newReport(w *analysis.Workspace, findings []report.Finding) report.Check {
	muted := w.Muted()
	return report.Check{
		Muted: muted, MutedInScope: len(muted), Editions: w.Editions(), Cuts: w.Cuts(),
		Version: version(), Files: w.Files(), Skipped: w.Skipped(), Findings: findings, Paths: report.NewPaths(),
	}
}

// pointed points each finding at the place that a change brought.
func pointed(findings []analysis.Finding) []report.Finding {
	all := make([]report.Finding, len(findings))
	for i, f := range findings {
		all[i] = report.Finding{Finding: f, Focus: f.Focus, FocusMessage: f.MessageAt(f.Focus)}
	}
	return all
}
