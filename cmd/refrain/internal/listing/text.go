package listing

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const (
	shownLetters = 60 // of a repeat's text
	shownPlaces  = 3
)

// A Page prints results for people.
type Page struct {
	Unit      analysis.Unit
	MinLength int

	out      *bufio.Writer
	paths    *report.Paths
	terminal report.Terminal
}

func (p *Page) start(w io.Writer) {
	p.out = report.NewWriter(w)
	p.paths = report.NewPaths()
	p.terminal = report.TerminalOf(w)
}

// WriteRepeats writes a table of repeats, each with its first places. all says
// that none was filtered out.
func (p Page) WriteRepeats(w io.Writer, repeats []analysis.Repeat, all bool) error {
	p.start(w)
	switch {
	case len(repeats) > 0:
		p.table(repeats)
	case all:
		fmt.Fprintf(p.out, "No repeats of %s or more.\n", p.amount(p.MinLength))
	default:
		fmt.Fprintf(p.out, "Nothing of %s or more is overused; --top 0 lists all repeats.\n", p.amount(p.MinLength))
	}
	return p.out.Flush()
}

// WriteComparison writes c, with at most top rows in each list, or all for 0.
func (p Page) WriteComparison(w io.Writer, c *analysis.Comparison, top int) error {
	p.start(w)
	if c.LongestCommon.Text == "" {
		fmt.Fprintf(p.out, "The texts have no %s in common.\n", p.noun())
		return p.out.Flush()
	}
	fmt.Fprintf(p.out, "Longest in common, %s: %s\n", p.amount(c.LongestCommon.Length), p.excerpt(c.LongestCommon.Text))
	if len(c.Shared) == 0 {
		fmt.Fprintf(p.out, "No shared passages of %s or more.\n", p.amount(p.MinLength))
		return p.out.Flush()
	}
	p.shares(c.Texts, top)

	p.heading(fmt.Sprintf("%s of %s or more", report.Count(len(c.Shared), "shared passage"), p.amount(p.MinLength)))
	p.table(firstRows(c.Shared, top))
	p.leftOut(len(c.Shared), top)

	if len(c.Overlaps) > 0 {
		p.heading(report.Count(len(c.Overlaps), "overlap") + " of an end with a start")
	}
	for _, o := range firstRows(c.Overlaps, top) {
		fmt.Fprintf(p.out, "%s -> %s: %s\n", p.name(c.Texts[o.From]), p.name(c.Texts[o.To]), p.amount(o.Length))
	}
	p.leftOut(len(c.Overlaps), top)
	return p.out.Flush()
}

// shares puts the texts with the largest share first, so that a cut list still
// shows the one contaminated read in thousands.
func (p *Page) shares(texts []analysis.ComparedText, top int) {
	texts = slices.Clone(texts)
	slices.SortStableFunc(texts, func(a, b analysis.ComparedText) int {
		return cmp.Compare(b.Shared*max(a.Length, 1), a.Shared*max(b.Length, 1))
	})
	p.heading("Found in the other texts")
	for _, t := range firstRows(texts, top) {
		share := percent(t.Shared, t.Length)
		fmt.Fprintf(p.out, "%6s  %s: %s of %s\n", share, p.name(t), report.Number(t.Shared), p.amount(t.Length))
	}
	p.leftOut(len(texts), top)
}

// percent keeps 0% and 100% for nothing and everything.
func percent(part, whole int) string {
	switch part {
	case 0:
		return "0%"
	case whole:
		return "100%"
	}
	return fmt.Sprintf("%.1f%%", min(max(100*float64(part)/float64(whole), 0.1), 99.9))
}

func (p *Page) table(repeats []analysis.Repeat) {
	countWidth, lengthWidth := len("count"), len(p.noun()+"s")
	for _, r := range repeats {
		countWidth = max(countWidth, len(report.Number(r.Count)))
		lengthWidth = max(lengthWidth, len(report.Number(r.Length)))
	}
	row := func(count, length, rest string) string {
		return fmt.Sprintf("%*s  %*s  %s", countWidth, count, lengthWidth, length, rest)
	}
	fmt.Fprintln(p.out, p.terminal.Paint(report.Faint, row("count", p.noun()+"s", "text and places")))
	for _, r := range repeats {
		fmt.Fprintln(p.out, row(report.Number(r.Count), report.Number(r.Length), p.excerpt(r.Text())))
		fmt.Fprintln(p.out, row("", "", "  "+p.terminal.Paint(report.Faint, p.places(r))))
	}
}

// places names a file only where it changes.
func (p *Page) places(r analysis.Repeat) string {
	var parts []string
	previous := ""
	for _, o := range r.Occurrences(shownPlaces) {
		place := p.paths.Place(o.Place)
		name, where := place.Path, fmt.Sprintf("%d:%d", place.Line, place.Column)
		if o.Record != "" {
			name, where = o.Record, fmt.Sprintf("%d-%d", o.Offset+1, o.Offset+r.Length)
		}
		if key := place.Path + "\x00" + o.Record; key != previous {
			where = report.Safe(name) + ":" + where
			previous = key
		}
		parts = append(parts, where)
	}
	if r.Count > len(parts) {
		return fmt.Sprintf("%s and %s more", strings.Join(parts, ", "), report.Number(r.Count-len(parts)))
	}
	return strings.Join(parts, ", ")
}

// excerpt quotes letters, where space at the edges would otherwise not show.
func (p *Page) excerpt(s string) string {
	end, rest := 0, ""
	for n := 0; n < shownLetters && end < len(s); n++ {
		_, size := utf8.DecodeRuneInString(s[end:])
		end += size
	}
	if end < len(s) {
		if space := strings.LastIndexByte(s[:end+1], ' '); p.Unit == analysis.Words && space > end/2 {
			end = space
		}
		rest = "…"
	}
	shown := report.Safe(s[:end])
	if p.Unit == analysis.Letters {
		shown = `"` + shown + `"`
	}
	return p.terminal.Paint(report.Match, shown) + rest
}

func (p *Page) heading(s string) {
	fmt.Fprintf(p.out, "\n%s\n", p.terminal.Paint(report.Bold, s+":"))
}

func (p *Page) leftOut(rows, top int) {
	if top > 0 && rows > top {
		fmt.Fprintf(p.out, "and %s more; --top 0 lists all\n", report.Number(rows-top))
	}
}

func firstRows[T any](rows []T, top int) []T {
	if top > 0 && len(rows) > top {
		return rows[:top]
	}
	return rows
}

func (p *Page) name(t analysis.ComparedText) string { return report.Safe(nameOf(t, p.paths)) }

func (p *Page) amount(n int) string { return report.Count(n, p.noun()) }

func (p *Page) noun() string {
	if p.Unit == analysis.Letters {
		return "letter"
	}
	return "word"
}
