package plain

import (
	"fmt"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const (
	excerptLines = 3
	gutterWidth  = 9
	minRowWidth  = 20
)

// excerpt shows the first lines that hold one of marks, which are in order. With
// no marks it shows the first line of place.
func (p printer) excerpt(place analysis.Place, marks []analysis.Place, style report.Style) {
	text := place.Text
	if len(marks) == 0 {
		marks = []analysis.Place{{Text: text, Start: place.Start, End: place.Start}}
	}
	line := 0
	for shown := 0; len(marks) > 0; line++ {
		line = max(line, text.LineOf(marks[0].Start))
		if shown == excerptLines {
			fmt.Fprintln(p, p.Paint(report.Faint, fmt.Sprintf("%6s │ to line %d", "…", text.LineOf(place.End)+1)))
			return
		}
		start, content := text.LineStart(line), text.Line(line)
		if strings.TrimSpace(content) != "" {
			fmt.Fprintf(p, "%s%s\n", p.Paint(report.Faint, fmt.Sprintf("%6d │ ", line+1)), p.row(content, start, marks, style))
			shown++
		}
		for len(marks) > 0 && marks[0].End <= start+len(content)+1 {
			marks = marks[1:]
		}
	}
}

// row fits line, which begins at offset start, to the terminal with its first mark in view.
func (p printer) row(line string, start int, marks []analysis.Place, style report.Style) string {
	width := max(p.Width-gutterWidth, minRowWidth)
	var row, run strings.Builder
	at := 0
	if first := marks[0].Start - start; first > width*2/3 && len(line) > width {
		at = report.RuneStart(line, first-width/3)
		run.WriteString("…")
		width--
	}
	inMark := false
	endRun := func() {
		if inMark {
			row.WriteString(p.Paint(style, run.String()))
		} else {
			row.WriteString(run.String())
		}
		run.Reset()
	}
	for at < len(line) {
		cluster, shown, cells := firstCluster(line[at:])
		if width -= cells; width < 0 || width == 0 && at+len(cluster) < len(line) {
			endRun()
			return row.String() + "…"
		}
		for len(marks) > 0 && marks[0].End <= start+at {
			marks = marks[1:]
		}
		if marked := len(marks) > 0 && marks[0].Start <= start+at; marked != inMark {
			endRun()
			inMark = marked
		}
		run.WriteString(shown)
		at += len(cluster)
	}
	endRun()
	return row.String()
}

// firstCluster returns what a reader takes for the first character of s, how it
// is shown, and its cells. It counts at least one, so that every row ends.
func firstCluster(s string) (cluster, shown string, cells int) {
	const longest = 64
	cluster, _, _, _ = uniseg.FirstGraphemeClusterInString(s[:report.RuneStart(s, min(len(s), longest))], -1)
	if cluster == "" {
		cluster = s[:1]
	}
	if shown = report.Safe(cluster); shown == "\t" {
		shown = "    "
	}
	return cluster, shown, max(1, uniseg.StringWidth(shown))
}
