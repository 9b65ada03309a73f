// Package listing prints the results of the commands repeats and compare.
package listing

import (
	"io"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// occurrence is a place in the file. In a FASTA record it also has the numbers
// of its first and last letters, from 1, as sequence tools give them.
type occurrence struct {
	report.Place
	Record string `json:"record,omitempty"`
	First  int    `json:"first,omitempty"`
	Last   int    `json:"last,omitempty"`
}

// A passage is a repeat without its text.
type passage struct {
	Length      int          `json:"length"`
	Count       int          `json:"count"`
	Occurrences []occurrence `json:"occurrences"`
}

type repeat struct {
	Text string `json:"text"`
	passage
}

type longestCommon struct {
	Text   string `json:"text"`
	Length int    `json:"length"`
}

type comparedText struct {
	Name   string  `json:"name"`
	Path   string  `json:"path"`
	Length int     `json:"length"`
	Shared int     `json:"shared"`
	Share  float64 `json:"share"`
}

type overlap struct {
	From   string `json:"from"`
	To     string `json:"to"`
	Length int    `json:"length"`
}

// WriteRepeatsJSON writes repeats with one on each line.
func WriteRepeatsJSON(w io.Writer, repeats []analysis.Repeat) error {
	object, paths := report.NewJSONObject(w), report.NewPaths()
	object.Lines("repeats", len(repeats), func(i int) any {
		return repeat{Text: repeats[i].Text(), passage: passageOf(repeats[i], paths)}
	})
	return object.Close()
}

// WriteComparisonJSON writes c with one text, passage or overlap on each line.
func WriteComparisonJSON(w io.Writer, c *analysis.Comparison) error {
	object, paths := report.NewJSONObject(w), report.NewPaths()
	object.Member("longestCommon", longestCommon{Text: c.LongestCommon.Text, Length: c.LongestCommon.Length})
	object.Lines("texts", len(c.Texts), func(i int) any {
		t := c.Texts[i]
		return comparedText{
			Name:   nameOf(t, paths),
			Path:   paths.Relative(t.Text.Path()),
			Length: t.Length,
			Shared: t.Shared,
			Share:  float64(t.Shared) / float64(max(t.Length, 1)),
		}
	})
	object.Lines("shared", len(c.Shared), func(i int) any { return passageOf(c.Shared[i], paths) })
	object.Lines("overlaps", len(c.Overlaps), func(i int) any {
		o := c.Overlaps[i]
		return overlap{From: nameOf(c.Texts[o.From], paths), To: nameOf(c.Texts[o.To], paths), Length: o.Length}
	})
	return object.Close()
}

func nameOf(t analysis.ComparedText, paths *report.Paths) string {
	if t.Record != "" {
		return t.Record
	}
	return paths.Relative(t.Text.Path())
}

func passageOf(r analysis.Repeat, paths *report.Paths) passage {
	all := r.Occurrences(0)
	occurrences := make([]occurrence, len(all))
	for i, found := range all {
		o := &occurrences[i]
		o.Place = paths.Place(found.Place)
		if found.Record != "" {
			o.Record = found.Record
			o.First, o.Last = found.Offset+1, found.Offset+r.Length
		}
	}
	return passage{Length: r.Length, Count: r.Count, Occurrences: occurrences}
}
