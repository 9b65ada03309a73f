// Package markdown writes findings as a list for a job's summary or a pull request's comment.
package markdown

import (
	"fmt"
	"io"
	"strings"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const (
	// maxSize leaves room for the closing note within 1 MiB. GitHub drops all of a step's summary that is larger.
	maxSize = 1_000_000
	// maxOthers is how many other places of a finding are listed.
	maxOthers = 10
)

// Write writes the summary and then the findings, worst first, as many as fit.
func Write(w io.Writer, c *report.Check) error {
	var page strings.Builder
	fmt.Fprintf(&page, "### refrain\n\n%s\n\n", prose(c.Summary()))
	listed := 0
	for _, i := range c.WorstFirst() {
		entry := item(c.Findings[i], c.Paths)
		if page.Len()+len(entry) > maxSize {
			break
		}
		page.WriteString(entry)
		listed++
	}
	// An empty line ends the page, so that what is appended to it is no part of the list.
	if listed > 0 {
		page.WriteString("\n")
	}
	if left := len(c.Findings) - c.Unlisted() - listed; left > 0 {
		fmt.Fprintf(&page, "This list leaves out %s, to stay within 1 MB. `--format json` lists all.\n\n",
			report.Count(left, "more finding"))
	}
	if note := c.UnlistedNote(); note != "" {
		fmt.Fprintf(&page, "%s\n\n", prose(note))
	}
	if muted := mutedList(c); page.Len()+len(muted) <= maxSize {
		page.WriteString(muted)
	}
	_, err := io.WriteString(w, page.String())
	return err
}

// mutedList folds the muted files away. It is empty if the summary does not speak of all of them.
func mutedList(c *report.Check) string {
	const most = 20
	if len(c.Muted) == 0 || c.MutedInScope < len(c.Muted) {
		return ""
	}
	var list strings.Builder
	for _, m := range c.Muted[:min(len(c.Muted), most)] {
		fmt.Fprintf(&list, "- %s: %s\n", code(c.Paths.Relative(m.Path)), prose(m.Reason))
	}
	if more := len(c.Muted) - most; more > 0 {
		fmt.Fprintf(&list, "- and %s\n", report.Count(more, "more file"))
	}
	return "<details><summary>Muted files</summary>\n\n" + list.String() + "\n</details>\n\n"
}

func item(f report.Finding, paths *report.Paths) string {
	line := fmt.Sprintf("- %s: %s (*%s*)\n", code(paths.Address(f.Places[f.Focus])), prose(f.FocusMessage), f.Rule)
	if origin := f.Origin(); origin != "" {
		line += "  - " + prose(origin) + "\n"
	}
	if len(f.Edits) > 0 {
		line += "  - here: " + quote(f.Places[0]) + "\n  - its copy: " + quote(f.Places[1]) + "\n"
	}
	// The message of a pair names the other place.
	if len(f.Places) <= 2 {
		return line
	}
	var others []string
	for _, place := range f.Others(maxOthers) {
		others = append(others, code(paths.Address(place)))
	}
	if more := len(f.Places) - 1 - len(others); more > 0 {
		others = append(others, "and "+report.Count(more, "more place"))
	}
	return line + "  - " + f.OthersLabel() + " " + strings.Join(others, ", ") + "\n"
}

// quote returns a place, with what stands beside it on its lines, as one span of code.
func quote(place analysis.Place) string {
	const reach, longest = 60, 400
	content := place.Text.String()
	start, end := report.Widen(place, reach)
	end = min(end, report.RuneStart(content, min(len(content), start+longest)))
	before, after := report.Ellipses(content, start, end)
	return code(before + report.Safe(strings.Join(strings.Fields(content[start:end]), " ")) + after)
}
