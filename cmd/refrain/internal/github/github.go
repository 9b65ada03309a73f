// Package github writes findings as workflow commands, which GitHub Actions
// shows as annotations.
package github

import (
	"fmt"
	"io"
	"strings"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

var (
	escapeData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A").Replace
	escapeProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C").Replace
)

// shown is how many annotations of each level GitHub shows for a step. The rest are only in its log.
const shown = 10

// Write writes one annotation for each finding, worst first. Files in the folder checkout are named from it.
func Write(w io.Writer, c *report.Check, checkout string) error {
	out := report.NewWriter(w)
	pathOf := c.Paths.FromCheckout(checkout)
	for _, i := range c.WorstFirst() {
		f := c.Findings[i]
		focus := f.Places[f.Focus]
		place := c.Paths.Place(focus)
		fmt.Fprintf(out, "::%s file=%s,line=%d,endLine=%d",
			level(f), escapeProperty(pathOf(focus.Text.Path())), place.Line, place.EndLine)
		// GitHub takes columns only for an annotation within one line.
		if place.Line == place.EndLine {
			fmt.Fprintf(out, ",col=%d,endColumn=%d", place.Column, place.EndColumn)
		}
		// The log shows nothing but the message.
		message := c.Paths.Address(focus) + ": " + report.SafeLines(f.FocusMessage)
		if origin := f.Origin(); origin != "" {
			message += "\n" + origin
		}
		fmt.Fprintf(out, ",title=%s::%s\n", escapeProperty(string(f.Rule)), escapeData(message))
	}
	return out.Flush()
}

// Notes returns the lines that close the log: the summary, and how many annotations GitHub will not show.
func Notes(c *report.Check) []string {
	counts := map[string]int{}
	hidden := 0
	for _, i := range c.Listed() {
		f := c.Findings[i]
		if counts[level(f)]++; counts[level(f)] > shown {
			hidden++
		}
	}
	if hidden == 0 {
		return []string{c.Summary()}
	}
	return []string{c.Summary(), fmt.Sprintf(
		"GitHub shows %d annotations of a level, which leaves %s in this log alone; "+
			"--format markdown lists all for the job's summary.", shown, report.Count(hidden, "finding"))}
}

func level(f report.Finding) string {
	if f.Severity() == analysis.SeverityWarning {
		return "warning"
	}
	return "notice"
}
