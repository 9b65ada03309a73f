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
	s := &jsonStream{Writer: NewWriter(w), paths: c.Paths}
	s.number(`{"files":`, c.Files)
	s.list(`,"findings":`, len(c.Findings), "\n", func(i int) {
		f := c.Findings[i]
		s.text(`{"rule":`, string(f.Rule))
		s.text(`,"message":`, f.Message)
		s.number(`,"words":`, f.Words)
		s.list(`,"occurrences":`, len(f.Places), "", func(i int) { s.place(f.Places[i]) })
		s.WriteByte('}')
	})
	s.list(`,"skipped":`, len(c.Skipped), "\n", func(i int) {
		s.text(`{"path":`, c.Paths.Relative(c.Skipped[i].Path))
		s.text(`,"reason":`, c.Skipped[i].Reason)
		s.WriteByte('}')
	})
	s.WriteString("}\n")
	return s.Flush()
}

// WriteMatchesJSON writes the result of a search with one place on each line.
func WriteMatchesJSON(w io.Writer, m analysis.Matches, paths *Paths) error {
	s := &jsonStream{Writer: NewWriter(w), paths: paths}
	s.number(`{"total":`, m.Total)
	s.list(`,"occurrences":`, len(m.Places), "\n", func(i int) { s.place(m.Places[i]) })
	s.WriteString("}\n")
	return s.Flush()
}

// jsonStream writes values as they come, so a million places need no second
// copy in memory. Each method writes its first argument, then a value.
type jsonStream struct {
	*bufio.Writer
	paths   *Paths
	scratch bytes.Buffer
}

func (s *jsonStream) number(before string, n int) {
	s.WriteString(before)
	s.Write(strconv.AppendInt(s.AvailableBuffer(), int64(n), 10))
}

func (s *jsonStream) text(before, value string) {
	s.WriteString(before)
	s.scratch.Reset()
	_ = WriteJSON(&s.scratch, value) // a string always encodes
	s.Write(bytes.TrimSuffix(s.scratch.Bytes(), []byte("\n")))
}

func (s *jsonStream) list(before string, n int, gap string, item func(i int)) {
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

func (s *jsonStream) place(place analysis.Place) {
	p := s.paths.Place(place)
	s.text(`{"path":`, p.Path)
	s.number(`,"line":`, p.Line)
	s.number(`,"column":`, p.Column)
	s.number(`,"endLine":`, p.EndLine)
	s.number(`,"endColumn":`, p.EndColumn)
	s.WriteByte('}')
}
