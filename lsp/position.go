package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
)

// An encoding is the unit in which the client counts columns. It converts
// between the client's positions and byte offsets.
type encoding string

const (
	utf8Units  encoding = "utf-8"
	utf16Units encoding = "utf-16"
	utf32Units encoding = "utf-32"
)

// pickEncoding takes UTF-16 whenever it can, because the other servers on a
// buffer use it and some editors cannot mix encodings.
func pickEncoding(offered []encoding) encoding {
	if !slices.Contains(offered, utf16Units) {
		for _, e := range offered {
			if e == utf8Units || e == utf32Units {
				return e
			}
		}
	}
	return utf16Units
}

func (e encoding) position(text *analysis.Text, offset int) protocol.Position {
	p := text.Position(offset)
	column := p.Column
	switch e {
	case utf8Units:
		column = p.Byte
	case utf16Units:
		column += p.Wide
	}
	return protocol.Position{Line: uint32(p.Line), Character: uint32(column)}
}

func (e encoding) span(place analysis.Place) protocol.Range {
	return protocol.Range{Start: e.position(place.Text, place.Start), End: e.position(place.Text, place.End)}
}

// offset takes a position past the end of its line, or of the text, as that end.
func (e encoding) offset(text *analysis.Text, p protocol.Position) int {
	if int64(p.Line) >= int64(text.Lines()) {
		return len(text.String())
	}
	return text.LineStart(int(p.Line)) + bytesBefore(text.Line(int(p.Line)), int64(p.Character), e)
}

func (e encoding) place(text *analysis.Text, r protocol.Range) analysis.Place {
	start, end := e.offset(text, r.Start), e.offset(text, r.End)
	return analysis.Place{Text: text, Start: min(start, end), End: max(start, end)}
}

// bytesBefore returns how many bytes of valid UTF-8 lie before a column of
// text's first line. A column inside a character means its start.
func bytesBefore[T string | []byte](text T, column int64, e encoding) int {
	oneByte, wide := e == utf8Units, e == utf16Units
	for at := 0; at < len(text); {
		size, units := 1, int64(1)
		switch lead := text[at]; {
		case lead == '\n' || lead == '\r':
			return at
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
