// Package chart shows the factor counts of a text: in words, with a chart of
// C(k), the number of different factors of each length k.
package chart

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// Counts is what is known about one text. It is also the JSON of refrain stats.
type Counts struct {
	Name string `json:"-"`
	Unit string `json:"-"` // "letter" or "word"

	Length          int    `json:"length"`
	DistinctFactors int64  `json:"distinctFactors"`
	Complexity      []int  `json:"complexity"` // from C(0), so never empty
	LongestRepeat   Repeat `json:"longestRepeat"`
	Nodes           int    `json:"nodes"`
	Branching       int    `json:"branchingFactors"`
}

// A Repeat is a factor that occurs Count times.
type Repeat struct {
	Text   string `json:"text"`
	Length int    `json:"length"`
	Count  int    `json:"count"`
}

const excerptWidth = 56

func (c Counts) title() string {
	return report.Safe(c.Name) + ": " + plural(c.Length, c.Unit)
}

func (c Counts) caption() string {
	return "C(k): different factors (substrings) of k " + c.Unit + "s"
}

func (c Counts) summary() []string {
	lines := []string{
		"Different factors  " + grouped(c.DistinctFactors) + ", with the empty one",
		"Branching factors  " + grouped(c.Branching),
		"Suffix tree        " + plural(c.Nodes, "node"),
	}
	r := c.LongestRepeat
	if r.Length == 0 {
		return append(lines, "Longest repeat     none")
	}
	return append(lines,
		fmt.Sprintf("Longest repeat     %s, %s times", plural(r.Length, c.Unit), grouped(r.Count)),
		"                   "+excerpt(r.Text))
}

// excerpt quotes the start of text on one short line that is safe to print.
func excerpt(text string) string {
	var b strings.Builder
	// Counting bytes as well ends a flood of marks, which have no width.
	for i, r := range text {
		if i > 8*excerptWidth || uniseg.StringWidth(b.String()) >= excerptWidth {
			return `"` + b.String() + `…"`
		}
		b.WriteString(strings.ReplaceAll(report.Safe(string(r)), "\t", `\t`))
	}
	return `"` + b.String() + `"`
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return grouped(n) + " " + noun + "s"
}

// grouped spells a count with commas between the thousands.
func grouped[N int | int64](n N) string {
	s := strconv.FormatInt(int64(n), 10)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}
