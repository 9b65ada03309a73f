// Package plain writes findings and matches as lines of text, in the
// path:line:column form that editors and terminals can follow.
package plain

import (
	"bufio"
	"fmt"
	"io"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// terminalPlaces is how many other places of a group are listed on a terminal.
const terminalPlaces = 5

type printer struct {
	*bufio.Writer
	report.Terminal
	paths *report.Paths
}

// WriteCheck writes a line for each finding, then the summary. On a terminal
// each finding also gets an excerpt.
func WriteCheck(w io.Writer, c *report.Check, t report.Terminal) error {
	p := printer{report.NewWriter(w), t, c.Paths}
	for _, i := range c.Listed() {
		f := c.Findings[i]
		fmt.Fprintf(p, "%s: %s %s%s\n", p.Paint(report.Bold, p.paths.Address(f.Places[f.Focus])),
			report.Safe(f.FocusMessage), p.Paint(report.Faint, "["+string(f.Rule)+"]"), p.kind(f))
		if origin := f.Origin(); origin != "" {
			fmt.Fprintf(p, "    %s\n", p.Paint(report.Faint, origin))
		}
		if t.Width == 0 {
			p.otherPlaces(f, len(f.Places))
			continue
		}
		p.excerpts(f)
		p.otherPlaces(f, terminalPlaces)
		p.WriteByte('\n')
	}
	if note := c.UnlistedNote(); note != "" && t.Width > 0 {
		fmt.Fprintln(p, note)
	}
	fmt.Fprintln(p, c.Summary())
	return p.Flush()
}

// kind sets slips and variants apart from the other copies, on a terminal.
func (p printer) kind(f report.Finding) string {
	switch {
	case p.Width == 0 || f.Kind == analysis.KindCopy || f.Severity() == analysis.SeverityWarning:
		return ""
	case f.Kind == analysis.KindSlip:
		return " " + p.Paint(report.Warning, string(f.Kind))
	}
	return " " + p.Paint(report.Faint, string(f.Kind))
}

// otherPlaces is silent for a pair, whose message already names the other place.
func (p printer) otherPlaces(f report.Finding, limit int) {
	if len(f.Places) <= 2 {
		return
	}
	others := f.Others(limit)
	for _, place := range others {
		fmt.Fprintf(p, "    %s %s\n", f.OthersLabel(), p.paths.Address(place))
	}
	if more := len(f.Places) - 1 - len(others); more > 0 {
		fmt.Fprintf(p, "    and at %s\n", report.Count(more, "more place"))
	}
}

func (p printer) excerpts(f report.Finding) {
	focus := f.Places[f.Focus]
	switch {
	case len(f.Edits) > 0:
		now, old := report.EditedWords(f.Finding, 1)
		p.excerpt(focus, now, report.Changed)
		fmt.Fprintf(p, "    %s\n", p.Paint(report.Faint, p.paths.Address(f.Places[1])))
		p.excerpt(f.Places[1], old, report.Warning)
	case analysis.RuleNamed(f.Rule).Inexact:
		other := f.Places[p.paths.Named(f.Finding, f.Focus)]
		here, there := analysis.DifferencesFor(f.Rule, focus, other)
		// In a long copy the slip could lie beyond the few lines that are shown.
		if len(f.Spots) == 2 && f.Focus == f.Suspect {
			here, there = f.Spots[:1], f.Spots[1:]
		} else if len(f.Spots) == 2 && f.Rule == analysis.SimilarCode {
			here, there = f.Spots[1:], f.Spots[:1]
		}
		p.excerpt(focus, here, report.Changed)
		fmt.Fprintf(p, "    %s\n", p.Paint(report.Faint, p.paths.Address(other)))
		p.excerpt(other, there, report.Changed)
	case analysis.RuleNamed(f.Rule).Severity == analysis.SeverityWarning:
		p.excerpt(focus, []analysis.Place{focus}, report.Warning)
	default:
		p.excerpt(focus, []analysis.Place{focus}, report.Match)
	}
}
