// Package diagnostic writes marks as the protocol's diagnostics.
package diagnostic

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/address"
	"github.com/refrain-lsp/refrain/lsp/internal/position"
	"github.com/refrain-lsp/refrain/lsp/internal/wording"
)

// Source names the server in each diagnostic.
const Source = "refrain"

// A Writer writes for one client. It writes JSON itself, and not through the
// library's types, so that a List can keep each diagnostic's bytes.
type Writer struct {
	Encoding position.Encoding
	Names    *address.Spellings
	// Related says that the client shows related information. For any other, the message names the other places.
	Related bool
}

// appendItem appends one diagnostic, whose message ends by telling of so many omitted findings.
func (w Writer) appendItem(to []byte, mark *analysis.Mark, omitted int, last *uriCache) []byte {
	ending := ""
	if omitted > 0 {
		ending = fmt.Sprintf(" (%d more in this file left out; see max-diagnostics)", omitted)
	}
	to = w.appendFields(to, mark, ending)
	if w.Related && len(mark.Others) > 0 {
		to = w.appendRelated(to, mark, last)
	}
	return append(to, '}')
}

// Of returns the diagnostic of a mark, without related information.
func (w Writer) Of(mark *analysis.Mark) (d protocol.Diagnostic) {
	_ = protocol.Unmarshal(append(w.appendFields(nil, mark, ""), '}'), &d) // it was just written
	return d
}

// appendFields leaves the object open.
func (w Writer) appendFields(to []byte, mark *analysis.Mark, ending string) []byte {
	if !w.Related {
		ending += w.otherPlaces(mark)
	}
	to = w.appendRange(append(to, `{"range":`...), mark.Place)
	to = strconv.AppendInt(append(to, `,"severity":`...), int64(severityOf(mark)), 10)
	to = AppendString(append(to, `,"code":`...), string(mark.Rule))
	to = AppendString(append(to, `,"source":"`+Source+`","message":`...), mark.Message+ending)
	if mark.Known {
		to = append(to, `,"data":{"known":true}`...)
	}
	return to
}

func severityOf(mark *analysis.Mark) protocol.DiagnosticSeverity {
	switch mark.Severity {
	case analysis.SeverityWarning:
		return protocol.DiagnosticSeverityWarning
	case analysis.SeverityHint:
		return protocol.DiagnosticSeverityHint
	default:
		return protocol.DiagnosticSeverityInformation
	}
}

// otherPlaces lists them for the end of a message, unless that has named the only one.
func (w Writer) otherPlaces(mark *analysis.Mark) string {
	names := make([]string, len(mark.Others))
	for i, other := range mark.Others {
		names[i] = w.Names.NameOf(other, mark.Place.Text)
	}
	names = slices.Compact(names)
	list := strings.Join(names, ", ")
	if len(names) == 0 || len(names) == 1 && strings.Contains(mark.Message, list) {
		return ""
	}
	if unlisted := mark.Count - 1 - len(mark.Others); unlisted > 0 {
		list += " and " + wording.Thousands(int64(unlisted)) + " more"
	}
	return " (elsewhere: " + list + ")"
}

// A uriCache has the quoted URI of the last related place, which is often that of the next.
type uriCache struct {
	text   *analysis.Text
	quoted []byte
}

func (w Writer) appendRelated(to []byte, mark *analysis.Mark, last *uriCache) []byte {
	label := analysis.RuleNamed(mark.Rule).Related
	to = append(to, `,"relatedInformation":[`...)
	for i, other := range mark.Others {
		if other.Text != last.text {
			last.text, last.quoted = other.Text, AppendString(last.quoted[:0], w.Names.URI(other.Text.Path()))
		}
		if unlisted := mark.Count - 1 - len(mark.Others); unlisted > 0 && i == len(mark.Others)-1 {
			label += ", and in " + wording.Counted(unlisted, "more place")
		}
		to = append(append(to, `{"location":{"uri":`...), last.quoted...)
		to = w.appendRange(append(to, `,"range":`...), other)
		to = append(AppendString(append(to, `},"message":`...), label), "},"...)
	}
	return append(to[:len(to)-1], ']')
}

func (w Writer) appendRange(to []byte, place analysis.Place) []byte {
	r := w.Encoding.Span(place)
	to = strconv.AppendUint(append(to, `{"start":{"line":`...), uint64(r.Start.Line), 10)
	to = strconv.AppendUint(append(to, `,"character":`...), uint64(r.Start.Character), 10)
	to = strconv.AppendUint(append(to, `},"end":{"line":`...), uint64(r.End.Line), 10)
	to = strconv.AppendUint(append(to, `,"character":`...), uint64(r.End.Character), 10)
	return append(to, "}}"...)
}

// AppendString appends s as a JSON string.
func AppendString(to []byte, s string) []byte {
	to, _ = jsontext.AppendQuote(to, s) // it only tells of bytes that are not UTF-8, which it has replaced
	return to
}
