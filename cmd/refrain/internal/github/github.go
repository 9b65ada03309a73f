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

// Write writes one annotation for each finding. GitHub looks files up from the
// top of the checkout, so they are named relative to checkout when they lie in it.
func Write(w io.Writer, c *report.Check, checkout string) error {
	out := report.NewWriter(w)
	inCheckout := report.PathsFrom(checkout)
	for _, f := range c.Findings {
		focus := f.Places[f.Focus]
		place := c.Paths.Place(focus)
		if path := inCheckout.Relative(focus.Text.Path()); checkout != "" && !strings.HasPrefix(path, "../") {
			place.Path = path
		}
		level := "notice"
		if analysis.RuleNamed(f.Rule).Severity == analysis.SeverityWarning {
			level = "warning"
		}
		fmt.Fprintf(out, "::%s file=%s,line=%d,endLine=%d", level, escapeProperty(place.Path), place.Line, place.EndLine)
		// GitHub takes columns only for an annotation within one line.
		if place.Line == place.EndLine {
			fmt.Fprintf(out, ",col=%d,endColumn=%d", place.Column, place.EndColumn)
		}
		fmt.Fprintf(out, ",title=%s::%s\n", escapeProperty(string(f.Rule)), escapeData(report.SafeLines(f.FocusMessage)))
	}
	return out.Flush()
}
