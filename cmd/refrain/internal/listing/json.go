// Package listing prints the results of the commands repeats and compare.
package listing

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"strconv"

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
	s.list(`{"repeats":`, len(repeats), "\n", func(i int) {
		s.value(`{"text":`, repeats[i].Text())
		s.repeat(`,"length":`, repeats[i])
	})
	s.WriteString("}\n")
	return s.Flush()
}

// WriteComparisonJSON writes c with one text, passage or overlap on each line.
func WriteComparisonJSON(w io.Writer, c *analysis.Comparison) error {
	s := newStream(w)
	s.value(`{"longestCommon":{"text":`, c.LongestCommon.Text)
	s.number(`,"length":`, c.LongestCommon.Length)
	s.list(`},"texts":`, len(c.Texts), "\n", func(i int) {
		t := c.Texts[i]
		s.value(`{"name":`, nameOf(t, s.paths))
		s.value(`,"path":`, s.paths.Relative(t.Text.Path()))
		s.number(`,"length":`, t.Length)
		s.number(`,"shared":`, t.Shared)
		s.value(`,"share":`, float64(t.Shared)/float64(max(t.Length, 1)))
		s.WriteByte('}')
	})
	s.list(`,"shared":`, len(c.Shared), "\n", func(i int) { s.repeat(`{"length":`, c.Shared[i]) })
	s.list(`,"overlaps":`, len(c.Overlaps), "\n", func(i int) {
		o := c.Overlaps[i]
		s.value(`{"from":`, nameOf(c.Texts[o.From], s.paths))
		s.value(`,"to":`, nameOf(c.Texts[o.To], s.paths))
		s.number(`,"length":`, o.Length)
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

// stream writes values as they come, so that only one repeat's places are in
// memory at a time. Each method writes its first argument, then a value.
type stream struct {
	*bufio.Writer
	paths   *report.Paths
	encoder *json.Encoder
	encoded bytes.Buffer
}

func newStream(w io.Writer) *stream {
	s := &stream{Writer: report.NewWriter(w), paths: report.NewPaths()}
	s.encoder = json.NewEncoder(&s.encoded)
	s.encoder.SetEscapeHTML(false)
	return s
}

func (s *stream) number(before string, n int) {
	s.WriteString(before)
	s.Write(strconv.AppendInt(s.AvailableBuffer(), int64(n), 10))
}

func (s *stream) value(before string, v any) {
	s.encoded.Reset()
	_ = s.encoder.Encode(v) // strings and finite numbers always encode
	s.WriteString(before)
	s.Write(bytes.TrimSuffix(s.encoded.Bytes(), []byte("\n")))
}

func (s *stream) list(before string, n int, gap string, item func(i int)) {
	s.WriteString(before)
	s.WriteByte('[')
	for i := range n {
		if i > 0 {
			s.WriteByte(',')
		}
		s.WriteString(gap)
		item(i)
	}
	s.WriteByte(']')
}

// repeat writes the rest of an object, from the value of its length on.
func (s *stream) repeat(before string, r analysis.Repeat) {
	s.number(before, r.Length)
	s.number(`,"count":`, r.Count)
	all := r.Occurrences(0)
	var o occurrence
	s.list(`,"occurrences":`, len(all), "", func(i int) {
		if o = (occurrence{Place: s.paths.Place(all[i].Place)}); all[i].Record != "" {
			o.Record, o.First, o.Last = all[i].Record, all[i].Offset+1, all[i].Offset+r.Length
		}
		s.value("", &o)
	})
	s.WriteByte('}')
}
