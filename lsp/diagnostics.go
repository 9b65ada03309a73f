package lsp

import (
	"fmt"
	"hash/maphash"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
)

// Diagnostics are encoded on every keystroke, hundreds at a time, so they are
// appended straight to a reused buffer and make no garbage.

const source = "refrain"

func severityOf(rule analysis.Rule) protocol.DiagnosticSeverity {
	switch analysis.RuleNamed(rule).Severity {
	case analysis.SeverityWarning:
		return protocol.DiagnosticSeverityWarning
	case analysis.SeverityHint:
		return protocol.DiagnosticSeverityHint
	default:
		return protocol.DiagnosticSeverityInformation
	}
}

// isCopy tells the rules about copied text from those about style.
func isCopy(rule analysis.Rule) bool { return analysis.RuleNamed(rule).Copy }

// appendDiagnostics appends a JSON array. The last message tells how many
// were left out, which keeps the list within its limit.
func (s *server) appendDiagnostics(b []byte, report analysis.Report) []byte {
	var last quotedURI
	b = append(b, '[')
	for i, mark := range report.Marks {
		if i > 0 {
			b = append(b, ',')
		}
		if i == len(report.Marks)-1 && report.Omitted > 0 {
			mark.Message += fmt.Sprintf(" (%d more in this file left out; see max-diagnostics)", report.Omitted)
		}
		b = s.appendDiagnostic(b, mark, &last)
	}
	return append(b, ']')
}

// A quotedURI remembers the file of the last related place, which is often that of the next.
type quotedURI struct {
	text   *analysis.Text
	quoted []byte
}

func (s *server) appendDiagnostic(b []byte, mark analysis.Mark, last *quotedURI) []byte {
	b = appendRange(append(b, `{"range":`...), s.can.encoding.span(mark.Place))
	b = appendInt(append(b, `,"severity":`...), int(severityOf(mark.Rule)))
	b = append(append(b, `,"code":"`...), mark.Rule...)
	b = appendString(append(b, `","source":"`+source+`","message":`...), mark.Message)
	if len(mark.Others) == 0 {
		return append(b, '}')
	}
	label := analysis.RuleNamed(mark.Rule).Related
	b = append(b, `,"relatedInformation":[`...)
	for i, other := range mark.Others {
		if i > 0 {
			b = append(b, ',')
		}
		if unlisted := mark.Count - 1 - len(mark.Others); i == len(mark.Others)-1 && unlisted > 0 {
			label += ", and in " + counted(unlisted, "more place")
		}
		if other.Text != last.text {
			last.text, last.quoted = other.Text, appendString(last.quoted[:0], s.spellings.of(other.Text.Path()))
		}
		b = append(append(b, `{"location":{"uri":`...), last.quoted...)
		b = appendRange(append(b, `,"range":`...), s.can.encoding.span(other))
		b = append(append(b, `},"message":"`...), label...)
		b = append(b, `"}`...)
	}
	return append(b, "]}"...)
}

func appendRange(b []byte, r protocol.Range) []byte {
	b = appendInt(append(b, `{"start":{"line":`...), int(r.Start.Line))
	b = appendInt(append(b, `,"character":`...), int(r.Start.Character))
	b = appendInt(append(b, `},"end":{"line":`...), int(r.End.Line))
	b = appendInt(append(b, `,"character":`...), int(r.End.Character))
	return append(b, "}}"...)
}

func appendInt(b []byte, n int) []byte { return strconv.AppendInt(b, int64(n), 10) }

func appendString(b []byte, text string) []byte {
	const hex = "0123456789abcdef"
	if !utf8.ValidString(text) {
		text = strings.ToValidUTF8(text, "\uFFFD") // a file's name can be any bytes
	}
	b = append(b, '"')
	done := 0
	for i := range len(text) {
		c := text[i]
		if c >= ' ' && c != '"' && c != '\\' {
			continue
		}
		b = append(b, text[done:i]...)
		if c < ' ' {
			b = append(b, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		} else {
			b = append(b, '\\', c)
		}
		done = i + 1
	}
	return append(append(b, text[done:]...), '"')
}

var digestSeed = maphash.MakeSeed()

// digestOf stands for a list of diagnostics, so that none need be kept.
func digestOf(encoded []byte) uint64 { return maphash.Bytes(digestSeed, encoded) }
