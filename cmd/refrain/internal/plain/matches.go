package plain

import (
	"io"
	"strings"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// A line of up to longLine bytes is printed whole. A longer one is cut to
// longLineReach bytes around the match, or many matches in it would be quadratic.
const (
	longLine      = 1000
	longLineReach = 40
)

// WriteMatches writes path:line:column:text for each place. The lines of a match
// that runs over a line wrap are joined by spaces.
func WriteMatches(w io.Writer, places []analysis.Place, paths *report.Paths, t report.Terminal) error {
	p := printer{report.NewWriter(w), t, paths}
	for _, place := range places {
		content := place.Text.String()
		start, end := report.Widen(place, longLine)
		if end-start > longLine {
			start, end = report.Widen(place, longLineReach)
		}
		before, after := report.Ellipses(content, start, end)
		p.WriteString(p.Paint(report.Faint, p.paths.Address(place)+":"))
		p.WriteString(before)
		p.WriteString(report.Safe(content[start:place.Start]))
		p.WriteString(p.Paint(report.Match, report.Safe(strings.ReplaceAll(place.String(), "\n", " "))))
		p.WriteString(report.Safe(content[place.End:end]))
		p.WriteString(after)
		if err := p.WriteByte('\n'); err != nil {
			return err
		}
	}
	return p.Flush()
}
