package report

import (
	"bufio"
	"bytes"
	"io"
	"strconv"

	"github.com/refrain-lsp/refrain/analysis"
)

// NewWriter returns a buffer sized for reports of many megabytes.
func NewWriter(w io.Writer) *bufio.Writer { return bufio.NewWriterSize(w, 64<<10) }

// WriteCheckJSON writes c with one finding on each line.
func WriteCheckJSON(w io.Writer, c *Check) error {
	s := NewJSONStream(w)
	s.Number(`{"files":`, c.Files)
	s.List(`,"findings":`, len(c.Findings), "\n", func(i int) {
		f := c.Findings[i]
		s.Value(`{"rule":`, string(f.Rule))
		s.Value(`,"message":`, f.Message)
		s.Number(`,"words":`, f.Words)
		s.List(`,"occurrences":`, len(f.Places), "", func(i int) { s.place(c.Paths.Place(f.Places[i])) })
		s.WriteByte('}')
	})
	s.List(`,"skipped":`, len(c.Skipped), "\n", func(i int) {
		s.Value(`{"path":`, c.Paths.Relative(c.Skipped[i].Path))
		s.Value(`,"reason":`, c.Skipped[i].Reason)
		s.WriteByte('}')
	})
	s.WriteString("}\n")
	return s.Flush()
}

// WriteMatchesJSON writes the result of a search with one place on each line.
func WriteMatchesJSON(w io.Writer, m analysis.Matches, paths *Paths) error {
	s := NewJSONStream(w)
	s.Number(`{"total":`, m.Total)
	s.List(`,"occurrences":`, len(m.Places), "\n", func(i int) { s.place(paths.Place(m.Places[i])) })
	s.WriteString("}\n")
	return s.Flush()
}

// JSONStream writes values as they come, so a million places need no second
// copy in memory. Each method writes before, then a value. Flush reports errors.
type JSONStream struct {
	*bufio.Writer
	scratch bytes.Buffer
}

// NewJSONStream returns a stream that writes to w.
func NewJSONStream(w io.Writer) *JSONStream { return &JSONStream{Writer: NewWriter(w)} }

// Number writes n.
func (s *JSONStream) Number(before string, n int) {
	s.WriteString(before)
	s.Write(strconv.AppendInt(s.AvailableBuffer(), int64(n), 10))
}

// Value writes v, which must have a JSON form.
func (s *JSONStream) Value(before string, v any) {
	s.scratch.Reset()
	if err := WriteJSON(&s.scratch, v); err != nil {
		panic(err)
	}
	s.WriteString(before)
	s.Write(bytes.TrimSuffix(s.scratch.Bytes(), []byte("\n")))
}

// List writes an array whose n values item writes, with gap around each.
func (s *JSONStream) List(before string, n int, gap string, item func(i int)) {
	s.WriteString(before)
	s.WriteByte('[')
	for i := range n {
		if i > 0 {
			s.WriteByte(',')
		}
		s.WriteString(gap)
		item(i)
	}
	if n > 0 {
		s.WriteString(gap)
	}
	s.WriteByte(']')
}

func (s *JSONStream) place(p Place) {
	s.Value(`{"path":`, p.Path)
	s.Number(`,"line":`, p.Line)
	s.Number(`,"column":`, p.Column)
	s.Number(`,"endLine":`, p.EndLine)
	s.Number(`,"endColumn":`, p.EndColumn)
	s.WriteByte('}')
}
