package report

import (
	"encoding/json"
	"io"
)

// Place is a stretch of text as the user counts it: lines and columns start at
// 1, columns count code points, and the end is exclusive.
type Place struct {
	Path      string `json:"path"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
}

// WriteJSON writes v as one line of JSON, leaving <, > and & as they are.
func WriteJSON(w io.Writer, v any) error { return newEncoder(w).Encode(v) }

func newEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder
}
