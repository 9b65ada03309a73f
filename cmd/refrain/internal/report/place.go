package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis"
)

// Place converts byte offsets to lines and columns.
func (p *Paths) Place(place analysis.Place) Place {
	start, end := place.Text.Position(place.Start), place.Text.Position(place.End)
	return Place{
		Path: p.Relative(place.Text.Path()),
		Line: start.Line + 1, Column: start.Column + 1,
		EndLine: end.Line + 1, EndColumn: end.Column + 1,
	}
}

// Address returns where a place starts, as path:line:column on one line.
func (p *Paths) Address(place analysis.Place) string {
	at := place.Text.Position(place.Start)
	return fmt.Sprintf("%s:%d:%d", Safe(p.Relative(place.Text.Path())), at.Line+1, at.Column+1)
}

// Named returns the index of the place that the message at f.Places[from] names,
// so that the copy shown beside it is the one spoken of. Failing that, it returns
// the first other place. f has two places or more.
func (p *Paths) Named(f analysis.Finding, from int) int {
	message := f.MessageAt(from)
	for i, place := range f.Places {
		file := p.Relative(place.Text.Path()) + ":"
		if place.Text == f.Places[from].Text {
			file = "line "
		}
		if i != from && strings.HasPrefix(message, file+strconv.Itoa(place.Text.LineOf(place.Start)+1)+" ") {
			return i
		}
	}
	if from == 0 {
		return 1
	}
	return 0
}

// Widen returns the bounds of the whole lines that a place lies on, but at most
// reach bytes from it, so that its cost does not grow with the length of a line.
func Widen(place analysis.Place, reach int) (start, end int) {
	content := place.Text.String()
	start = RuneStart(content, max(0, place.Start-reach))
	start += strings.LastIndexByte(content[start:place.Start], '\n') + 1
	end = RuneStart(content, min(len(content), place.End+reach))
	if i := strings.IndexByte(content[place.End:end], '\n'); i >= 0 {
		end = place.End + i
	}
	return start, end
}

// RuneStart moves offset back to the start of the code point that it lies in.
func RuneStart(s string, offset int) int {
	for 0 < offset && offset < len(s) && !utf8.RuneStart(s[offset]) {
		offset--
	}
	return offset
}

// Ellipses returns "…" for each end of content[start:end] that cuts a line short.
func Ellipses(content string, start, end int) (before, after string) {
	if start > 0 && content[start-1] != '\n' {
		before = "…"
	}
	if end < len(content) && content[end] != '\n' {
		after = "…"
	}
	return before, after
}
