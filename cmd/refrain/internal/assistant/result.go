package assistant

import (
	"fmt"
	"slices"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// These keep a result small enough for a model to read.
const (
	maxOccurrences = 50  // of a finding
	quotedCopies   = 2   // places of a copy that are quoted, besides those that the finding points at
	maxDifferences = 10  // of an inexact copy
	maxQuote       = 600 // in bytes
	contextReach   = 200 // in bytes, to each side
)

type matches struct {
	Total       int          `json:"total" jsonschema:"How many there are, with those past the limit."`
	Occurrences []occurrence `json:"occurrences"`
	Notes       []string     `json:"notes,omitempty"`
}

type findings struct {
	Total    int       `json:"total" jsonschema:"How many there are, with those past the limit."`
	Findings []finding `json:"findings"`
	Notes    []string  `json:"notes,omitempty"`
}

type occurrence struct {
	report.Place
	Text    string `json:"text,omitempty" jsonschema:"The place as written. A long one has […] for its middle."`
	Context string `json:"context,omitempty" jsonschema:"The lines that a short place lies on."`
}

// A finding is that of the command line, with what it takes to act on it without reading the files.
type finding struct {
	report.FindingJSON
	Occurrences []occurrence    `json:"occurrences"`
	Count       int             `json:"count" jsonschema:"How many places it has, with those that are not listed."`
	Focus       *report.Pointer `json:"focus,omitempty" jsonschema:"The occurrence in your text, change or path."`
	Known       bool            `json:"known,omitempty" jsonschema:"The copy was there before the uncommitted changes."`
	Differences []difference    `json:"differences,omitempty" jsonschema:"Where two places of a drifted copy or of similar code differ."`
}

// A difference lacks the side that has no words at that spot.
type difference struct {
	Here  *occurrence `json:"here,omitempty"`
	There *occurrence `json:"there,omitempty"`
}

func (s *server) newMatches(found analysis.Matches) matches {
	paths := report.PathsFrom(string(s.root))
	m := matches{Total: found.Total, Occurrences: []occurrence{}, Notes: s.takeWarnings()}
	for _, place := range found.Places {
		m.Occurrences = append(m.Occurrences, quoteInContext(paths, place))
	}
	return m
}

// newFindings lists the first of all. focused says that each has a Focus to tell of.
func (s *server) newFindings(all []analysis.Finding, limit int, focused bool) findings {
	paths := report.PathsFrom(string(s.root))
	result := findings{Total: len(all), Findings: []finding{}, Notes: s.takeWarnings()}
	if cuts := s.workspace.Cuts(); len(cuts) > 0 {
		result.Notes = append(result.Notes, fmt.Sprintf("the search was cut short in %s, first in %s: %s",
			report.Count(len(cuts), "file"), paths.Relative(cuts[0].Path), cuts[0].Reason))
	}
	for _, f := range all[:min(limit, len(all))] {
		result.Findings = append(result.Findings, newFinding(paths, f, focused))
	}
	return result
}

// explain keeps the silence of a file that no rule judges from passing for a clean result.
func (r *findings) explain(status analysis.FileStatus) {
	if status.Reason != "" {
		r.Notes = append(r.Notes, "this path is not checked against the workspace: "+status.Reason)
	}
}

func newFinding(paths *report.Paths, f analysis.Finding, focused bool) finding {
	result := finding{FindingJSON: paths.Finding(report.Finding{Finding: f}), Count: len(f.Places), Known: f.Known}
	here := f.Suspect
	if focused {
		here = f.Focus
	}
	pointedAt := []int{here, f.Suspect}
	if analysis.RuleNamed(f.Rule).Inexact {
		there := paths.Named(f, here)
		pointedAt = append(pointedAt, there)
		result.Differences = differences(paths, analysis.ContrastFor(f.Rule, f.Places[here], f.Places[there]))
	}
	listed := listedPlaces(len(f.Places), pointedAt)
	for _, i := range listed {
		o := occurrence{Place: result.FindingJSON.Occurrences[i]}
		if !analysis.RuleNamed(f.Rule).Copy {
			o = quoteInContext(paths, f.Places[i])
		} else if i < quotedCopies || slices.Contains(pointedAt, i) {
			o = quote(paths, f.Places[i])
		}
		result.Occurrences = append(result.Occurrences, o)
	}
	if result.Suspect != nil {
		result.Suspect.Occurrence = slices.Index(listed, f.Suspect)
	}
	if focused {
		result.Focus = &report.Pointer{Occurrence: slices.Index(listed, here), Message: f.MessageAt(here)}
	}
	return result
}

// listedPlaces returns the indexes of the first of n places, and of those that are pointed at, in order.
func listedPlaces(n int, pointedAt []int) []int {
	listed := slices.Clone(pointedAt)
	for i := range min(n, maxOccurrences) {
		listed = append(listed, i)
	}
	slices.Sort(listed)
	return slices.Compact(listed)
}

func differences(paths *report.Paths, all []analysis.Difference) (listed []difference) {
	side := func(place analysis.Place) *occurrence {
		if place.Text == nil {
			return nil
		}
		return new(quote(paths, place))
	}
	for _, d := range all[:min(len(all), maxDifferences)] {
		listed = append(listed, difference{Here: side(d.A), There: side(d.B)})
	}
	return listed
}

func quote(paths *report.Paths, place analysis.Place) occurrence {
	text := place.String()
	if len(text) > maxQuote {
		text = text[:report.RuneStart(text, maxQuote*2/3)] + "[…]" + text[report.RuneStart(text, len(text)-maxQuote/3):]
	}
	return occurrence{Place: paths.Place(place), Text: text}
}

func quoteInContext(paths *report.Paths, place analysis.Place) occurrence {
	o := quote(paths, place)
	if place.End-place.Start <= maxQuote {
		content := place.Text.String()
		start, end := report.Widen(place, contextReach)
		before, after := report.Ellipses(content, start, end)
		o.Context = before + content[start:end] + after
	}
	return o
}
