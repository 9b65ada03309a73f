package chart

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const maxBar = 56

// WriteText writes the counts, and a bar for each k from 1 up.
func (c Counts) WriteText(w io.Writer, terminal report.Terminal) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s\n\n%s\n", terminal.Paint(report.Bold, c.title()), strings.Join(c.summary(), "\n"))
	if len(c.Complexity) == 1 {
		return out.Flush()
	}
	fmt.Fprintf(out, "\n%s\n", terminal.Paint(report.Bold, c.caption()))
	peak := slices.Max(c.Complexity)
	kWidth, countWidth := len(fmt.Sprint(len(c.Complexity)-1)), len(grouped(peak))
	cells := maxBar
	if terminal.Width > 0 {
		cells = min(max(terminal.Width-kWidth-countWidth-4, 1), maxBar)
	}
	for k := 1; k < len(c.Complexity); k++ {
		count := c.Complexity[k]
		painted := terminal.Paint(report.Match, bar(count, peak, cells))
		fmt.Fprintf(out, "%*d  %*s %s\n", kWidth, k, countWidth, grouped(count), painted)
	}
	return out.Flush()
}

// bar draws n in eighths of a cell, and never less than one.
func bar(n, peak, cells int) string {
	eighths := max(n*cells*8/peak, 1)
	return strings.Repeat("█", eighths/8) + []string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}
