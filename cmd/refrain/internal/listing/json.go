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

// WriteRepeatsJSON writes repeats with one on each line.
func WriteRepeatsJSON(w io.Writer, repeats []analysis.Repeat) error {
	s := newStream(w)
	s.List(`{"repeats":`, len(repeats), "\n", func(i int) {
		s.Value(`{"text":`, repeats[i].Text())
		s.repeat(`,"length":`, repeats[i])
	})
	s.WriteString("}\n")
	return s.Flush()
}

// WriteComparisonJSON writes c with one text, passage or overlap on each line.
func WriteComparisonJSON(w io.Writer, c *analysis.Comparison) error {
	s := newStream(w)
	s.Value(`{"longestCommon":{"text":`, c.LongestCommon.Text)
	s.Number(`,"length":`, c.LongestCommon.Length)
	s.List(`},"texts":`, len(c.Texts), "\n", func(i int) {
		t := c.Texts[i]
		s.Value(`{"name":`, nameOf(t, s.paths))
		s.Value(`,"path":`, s.paths.Relative(t.Text.Path()))
		s.Number(`,"length":`, t.Length)
		s.Number(`,"shared":`, t.Shared)
		s.Value(`,"share":`, float64(t.Shared)/float64(max(t.Length, 1)))
		s.WriteByte('}')
	})
	s.List(`,"shared":`, len(c.Shared), "\n", func(i int) { s.repeat(`{"length":`, c.Shared[i]) })
	s.List(`,"overlaps":`, len(c.Overlaps), "\n", func(i int) {
		o := c.Overlaps[i]
		s.Value(`{"from":`, nameOf(c.Texts[o.From], s.paths))
		s.Value(`,"to":`, nameOf(c.Texts[o.To], s.paths))
		s.Number(`,"length":`, o.Length)
		s.WriteByte('}')
	})
	s.WriteString("}\n")
	return s.Flush()
}

func nameOf(t analysis.ComparedText, paths *report.Paths) string {
	if t.Record != "" {
		return t.Record
	}
	return paths.Relative(t.Text.Path())
}

// A stream holds only one repeat's places in memory at a time.
type stream struct {
	*report.JSONStream
	paths *report.Paths
}

func newStream(w io.Writer) *stream { return &stream{report.NewJSONStream(w), report.NewPaths()} }

// repeat writes the rest of an object, from the value of its length on.
func (s *stream) repeat(before string, r analysis.Repeat) {
	s.Number(before, r.Length)
	s.Number(`,"count":`, r.Count)
	all := r.Occurrences(0)
	var o occurrence
	s.List(`,"occurrences":`, len(all), "", func(i int) {
		if o = (occurrence{Place: s.paths.Place(all[i].Place)}); all[i].Record != "" {
			o.Record, o.First, o.Last = all[i].Record, all[i].Offset+1, all[i].Offset+r.Length
		}
		s.Value("", &o)
	})
	s.WriteByte('}')
}
