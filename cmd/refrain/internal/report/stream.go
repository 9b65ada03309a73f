package report

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"io"

	"github.com/refrain-lsp/refrain/analysis"
)

// NewWriter returns a buffer sized for reports of many megabytes.
func NewWriter(w io.Writer) *bufio.Writer { return bufio.NewWriterSize(w, 64<<10) }

// FindingJSON is a finding as JSON has it.
type FindingJSON struct {
	Rule        analysis.Rule `json:"rule"`
	Message     string        `json:"message"`
	Words       int           `json:"words"`
	Occurrences []Place       `json:"occurrences"`
	Kind        analysis.Kind `json:"kind"`
	Suspect     *Pointer      `json:"suspect,omitempty"`
	EditsAndCommit
}

// A Pointer picks out one occurrence of a finding, with the message as seen from there.
type Pointer struct {
	Occurrence int    `json:"occurrence"`
	Message    string `json:"message"`
	// Spot is the name that a renaming has missed.
	Spot *Place `json:"spot,omitempty"`
}

type skippedJSON struct {
	Path   string `json:"path"`
	Reason string `json:"reason"`
}

// Finding returns f as JSON has it.
func (p *Paths) Finding(f Finding) FindingJSON {
	places := make([]Place, len(f.Places))
	for i, place := range f.Places {
		places[i] = p.Place(place)
	}
	finding := FindingJSON{Rule: f.Rule, Message: f.Message, Words: f.Words, Occurrences: places, Kind: f.Kind}
	finding.EditsAndCommit = f.EditsAndCommit()
	if f.Suspect > 0 || len(f.Spots) > 0 {
		finding.Suspect = &Pointer{Occurrence: f.Suspect, Message: f.MessageAt(f.Suspect)}
		if f.Rule == analysis.SimilarCode {
			spot := p.Place(f.Spots[0])
			finding.Suspect.Spot = &spot
		}
	}
	return finding
}

// WriteCheckJSON writes c with one finding on each line.
func WriteCheckJSON(w io.Writer, c *Check) error {
	o := NewJSONObject(w)
	o.Member("files", c.Files)
	if c.ranked {
		o.Member("total", len(c.Findings))
	}
	listed := c.Listed()
	o.Lines("findings", len(listed), func(i int) any { return c.Paths.Finding(c.Findings[listed[i]]) })
	o.Lines("skipped", len(c.Skipped), func(i int) any {
		return skippedJSON{Path: c.Paths.Relative(c.Skipped[i].Path), Reason: c.Skipped[i].Reason}
	})
	o.Lines("muted", len(c.Muted), func(i int) any {
		return skippedJSON{Path: c.Paths.Relative(c.Muted[i].Path), Reason: c.Muted[i].Reason}
	})
	if len(c.Cuts) > 0 {
		o.Lines("cut", len(c.Cuts), func(i int) any {
			return skippedJSON{Path: c.Paths.Relative(c.Cuts[i].Path), Reason: c.Cuts[i].Reason}
		})
	}
	if len(c.Editions) > 0 {
		o.Lines("editions", len(c.Editions), func(i int) any {
			var paths []string
			for _, path := range c.Editions[i] {
				paths = append(paths, c.Paths.Relative(path))
			}
			return paths
		})
	}
	return o.Close()
}

// WriteMatchesJSON writes the result of a search with one place on each line.
func WriteMatchesJSON(w io.Writer, m analysis.Matches, paths *Paths) error {
	o := NewJSONObject(w)
	o.Member("total", m.Total)
	var place Place
	o.Lines("occurrences", len(m.Places), func(i int) any {
		place = paths.Place(m.Places[i])
		return &place
	})
	return o.Close()
}

// A JSONObject writes an object whose lists have one value on each line, a
// layout that no encoder offers. It holds one line in memory at a time.
type JSONObject struct {
	out     *bufio.Writer
	members int
	encoder *json.Encoder // writes to encoded
	encoded bytes.Buffer
	err     error
}

// NewJSONObject starts an object on w. Close ends it.
func NewJSONObject(w io.Writer) *JSONObject {
	o := &JSONObject{out: NewWriter(w)}
	o.encoder = newEncoder(&o.encoded)
	o.out.WriteByte('{')
	return o
}

// Member writes a name and its value.
func (o *JSONObject) Member(name string, value any) {
	o.name(name)
	o.value(value)
}

// Lines writes a name, and an array of the n values that item returns.
func (o *JSONObject) Lines(name string, n int, item func(i int) any) {
	o.name(name)
	o.out.WriteByte('[')
	for i := range n {
		if i > 0 {
			o.out.WriteByte(',')
		}
		o.out.WriteByte('\n')
		o.value(item(i))
	}
	if n > 0 {
		o.out.WriteByte('\n')
	}
	o.out.WriteByte(']')
}

// Close ends the object, and returns the first error in encoding or writing it.
func (o *JSONObject) Close() error {
	o.out.WriteString("}\n")
	return cmp.Or(o.err, o.out.Flush())
}

func (o *JSONObject) name(name string) {
	if o.members++; o.members > 1 {
		o.out.WriteByte(',')
	}
	o.value(name)
	o.out.WriteByte(':')
}

func (o *JSONObject) value(v any) {
	o.encoded.Reset()
	if err := o.encoder.Encode(v); o.err == nil {
		o.err = err
	}
	o.out.Write(bytes.TrimSuffix(o.encoded.Bytes(), []byte("\n")))
}
