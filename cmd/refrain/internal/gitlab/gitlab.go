// Package gitlab writes findings as GitLab's Code Quality report.
package gitlab

import (
	"crypto/sha256"
	"fmt"
	"io"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

type issue struct {
	Description string        `json:"description"`
	CheckName   analysis.Rule `json:"check_name"`
	Fingerprint string        `json:"fingerprint"`
	Severity    string        `json:"severity"`
	Location    location      `json:"location"`
}

type location struct {
	Path  string `json:"path"`
	Lines lines  `json:"lines"`
}

type lines struct {
	Begin int `json:"begin"`
	End   int `json:"end"`
}

var severities = map[analysis.Severity]string{
	analysis.SeverityWarning:     "major",
	analysis.SeverityInformation: "minor",
	analysis.SeverityHint:        "info",
}

// Write writes an array with an issue for each finding, worst first. Files in the folder checkout are named from it.
func Write(w io.Writer, c *report.Check, checkout string) error {
	pathOf := c.Paths.FromCheckout(checkout)
	prints := c.Fingerprints(pathOf)
	issues := make([]issue, 0, len(c.Findings))
	for _, i := range c.WorstFirst() {
		f := c.Findings[i]
		focus := f.Places[f.Focus]
		place := c.Paths.Place(focus)
		description := report.Safe(f.FocusMessage)
		if origin := f.Origin(); origin != "" {
			description += " (" + origin + ")"
		}
		issues = append(issues, issue{
			Description: description,
			CheckName:   f.Rule,
			Fingerprint: fmt.Sprintf("%.16x", sha256.Sum256([]byte(prints[i]))),
			Severity:    severities[f.Severity()],
			Location:    location{pathOf(focus.Text.Path()), lines{place.Line, place.EndLine}},
		})
	}
	return report.WriteJSON(w, issues)
}
