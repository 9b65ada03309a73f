package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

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
