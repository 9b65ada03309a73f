package lsp

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/wording"
)

const source = "refrain"

func severityOf(mark analysis.Mark) protocol.DiagnosticSeverity {
	switch mark.Severity {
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

// isQuiet tells a known copy that the settings have turned down to a hint.
func isQuiet(mark analysis.Mark) bool { return mark.Known && mark.Severity == analysis.SeverityHint }

// A diagnosticList holds the diagnostics of one file at a time. They are made
// on every keystroke, hundreds at once, so its memory is used again.
type diagnosticList struct {
	items   []protocol.Diagnostic
	related []relatedPlace // of all items, in a row
}

// diagnostics converts a report. The result is valid until list is used again.
// The last message tells how many were left out, which keeps the list within its limit.
func (s *server) diagnostics(list *diagnosticList, report analysis.Report) []protocol.Diagnostic {
	if len(report.Marks) == 0 {
		return []protocol.Diagnostic{}
	}
	list.items = list.items[:0]
	list.related = list.related[:0]
	for i := range report.Marks {
		mark := &report.Marks[i]
		var ending string
		if i == len(report.Marks)-1 && report.Omitted > 0 {
			ending = fmt.Sprintf(" (%d more in this file left out; see max-diagnostics)", report.Omitted)
		}
		item := s.diagnostic(mark, ending)
		if first := len(list.related); len(mark.Others) > 0 && s.can.RelatedInformation {
			list.related = s.appendRelated(list.related, *mark)
			item.RelatedInformation = list.related[first:]
		}
		list.items = append(list.items, item)
	}
	return list.items
}

// diagnostic converts a mark, without related information, and adds ending to its message. The result
// points into the mark, which saves two allocations. It leaves the mark as it is, since hover may be reading it.
func (s *server) diagnostic(mark *analysis.Mark, ending string) protocol.Diagnostic {
	if !s.can.RelatedInformation {
		ending += s.otherPlaces(*mark)
	}
	message := &mark.Message
	if ending != "" {
		message = new(mark.Message + ending)
	}
	item := protocol.Diagnostic{
		Range:    s.can.Encoding.Span(mark.Place),
		Severity: severityOf(*mark),
		Code:     (*protocol.String)(&mark.Rule),
		Source:   protocol.NewOptional(source),
		Message:  (*protocol.String)(message),
	}
	if mark.Known {
		item.Data = knownData
	}
	return item
}

// knownData is shared by all known copies, of which a keystroke may publish hundreds.
var knownData = protocol.LSPAny(`{"known":true}`)

// otherPlaces lists them for the end of a message, unless that has named the only one.
func (s *server) otherPlaces(mark analysis.Mark) string {
	names := make([]string, len(mark.Others))
	for i, other := range mark.Others {
		names[i] = s.spellings.NameOf(other, mark.Place.Text)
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

type relatedPlace = protocol.DiagnosticRelatedInformation

func (s *server) appendRelated(related []relatedPlace, mark analysis.Mark) []relatedPlace {
	label := analysis.RuleNamed(mark.Rule).Related
	var text *analysis.Text // of the last place, which is often that of the next
	var at protocol.Location
	for _, other := range mark.Others {
		if other.Text != text {
			text = other.Text
			at.URI = uri.URI(s.spellings.URI(text.Path()))
		}
		at.Range = s.can.Encoding.Span(other)
		related = append(related, relatedPlace{Location: at, Message: label})
	}
	if unlisted := mark.Count - 1 - len(mark.Others); unlisted > 0 {
		related[len(related)-1].Message += ", and in " + wording.Counted(unlisted, "more place")
	}
	return related
}

var digestSeed = maphash.MakeSeed()

// digestOf stands for a list of diagnostics, so that none need be kept, and
// those that are as they were need not be encoded.
func digestOf(items []protocol.Diagnostic) uint64 {
	type summary struct {
		before        uint64
		span          protocol.Range
		severity      protocol.DiagnosticSeverity
		code, message protocol.String
		data          uint64
	}
	type link struct {
		before uint64
		place  relatedPlace
	}
	var digest uint64
	for i := range items {
		item := &items[i]
		digest = maphash.Comparable(digestSeed, summary{
			before:   digest,
			span:     item.Range,
			severity: item.Severity,
			code:     *item.Code.(*protocol.String),
			message:  *item.Message.(*protocol.String),
			data:     maphash.Bytes(digestSeed, item.Data),
		})
		for _, place := range item.RelatedInformation {
			digest = maphash.Comparable(digestSeed, link{digest, place})
		}
	}
	return digest
}
