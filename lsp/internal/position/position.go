// Package position converts between a client's lines and columns and byte offsets.
package position

import (
	"slices"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
)

// An Encoding is the unit in which the client counts columns. It converts
// between the client's positions and byte offsets.
type Encoding string

// The encodings.
const (
	UTF8  Encoding = "utf-8"
	UTF16 Encoding = "utf-16"
	UTF32 Encoding = "utf-32"
)

// PickEncoding takes UTF-16 whenever it can, because the other servers on a
// buffer use it and some editors cannot mix encodings.
func PickEncoding(offered []Encoding) Encoding {
	if !slices.Contains(offered, UTF16) {
		for _, e := range offered {
			if e == UTF8 || e == UTF32 {
				return e
			}
		}
	}
	return UTF16
}

// Position returns where an offset of text is.
func (e Encoding) Position(text *analysis.Text, offset int) protocol.Position {
	p := text.Position(offset)
	column := p.Column
	switch e {
	case UTF8:
		column = p.Byte
	case UTF16:
		column += p.Wide
	}
	return protocol.Position{Line: uint32(p.Line), Character: uint32(column)}
}

// Span returns the range of a place.
func (e Encoding) Span(place analysis.Place) protocol.Range {
	return protocol.Range{Start: e.Position(place.Text, place.Start), End: e.Position(place.Text, place.End)}
}

// Offset takes a position past the end of its line, or of the text, as that end.
func (e Encoding) Offset(text *analysis.Text, p protocol.Position) int {
	if int64(p.Line) >= int64(text.Lines()) {
		return text.Len()
	}
	return text.LineStart(int(p.Line)) + bytesBefore(text.Line(int(p.Line)), int64(p.Character), e)
}

// Place returns the bytes of a range, whichever way round its ends are.
func (e Encoding) Place(text *analysis.Text, r protocol.Range) analysis.Place {
	start, end := e.Offset(text, r.Start), e.Offset(text, r.End)
	return analysis.Place{Text: text, Start: min(start, end), End: max(start, end)}
}

// bytesBefore returns how many bytes of valid UTF-8 lie before a column of
// a line. A column inside a character means its start.
func bytesBefore(text string, column int64, e Encoding) int {
	oneByte, wide := e == UTF8, e == UTF16
	for at := 0; at < len(text); {
		size, units := 1, int64(1)
		switch lead := text[at]; {
		case lead < 0xC0:
		case lead < 0xE0:
			size = 2
		case lead < 0xF0:
			size = 3
		default:
			size = 4
		}
		if oneByte {
			units = int64(size)
		} else if wide && size == 4 {
			units = 2
		}
		if column -= units; column < 0 {
			return at
		}
		at += size
	}
	return len(text)
}
