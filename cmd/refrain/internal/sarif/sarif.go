// Package sarif writes findings as a SARIF 2.1.0 log.
package sarif

import (
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const (
	// maxRelated keeps a result within the 1,000 locations that GitHub accepts.
	maxRelated = 999
	// maxLinks is how many related places a message links to.
	maxLinks = 10
)

// In a message, braces mark placeholders and brackets mark links.
var escape = strings.NewReplacer("{", "{{", "}", "}}", `\`, `\\`, "[", `\[`, "]", `\]`).Replace

// Write writes a log of one run, with a result for each finding.
func Write(w io.Writer, c *report.Check) error {
	results := make([]result, len(c.Findings))
	prints := fingerprints{}
	for i, f := range c.Findings {
		results[i] = newResult(f, c.Paths)
		focus := f.Places[f.Focus]
		results[i].PartialFingerprints = map[string]string{
			"refrain/v1": prints.next(string(f.Rule), c.Paths.Relative(focus.Text.Path()), focus.String()),
		}
	}
	return report.WriteJSON(w, log{
		Schema:  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
		Version: "2.1.0",
		Runs: []run{{
			Tool:             tool{newDriver(c.Version)},
			Invocations:      []invocation{newInvocation(c)},
			ColumnKind:       "unicodeCodePoints",
			NewlineSequences: []string{"\r\n", "\n", "\r"},
			Results:          results,
		}},
	})
}

func newDriver(version string) driver {
	d := driver{Name: "refrain", Version: version, InformationURI: "https://github.com/refrain-lsp/refrain"}
	for _, r := range analysis.Rules() {
		d.Rules = append(d.Rules, rule{
			ID:                   string(r.Name),
			ShortDescription:     message{r.Summary},
			FullDescription:      message{r.Summary + " " + r.Advice},
			Help:                 message{r.Advice},
			DefaultConfiguration: configuration{level(r)},
		})
	}
	return d
}

func level(r analysis.RuleInfo) string {
	if r.Severity == analysis.SeverityWarning {
		return "warning"
	}
	return "note"
}

func newInvocation(c *report.Check) invocation {
	inv := invocation{ExecutionSuccessful: true}
	for _, s := range c.Skipped {
		inv.Notifications = append(inv.Notifications, notification{
			Level:     "note",
			Message:   message{"Skipped: " + escape(s.Reason)},
			Locations: []location{{Physical: physicalLocation{Artifact: artifact(c.Paths.Relative(s.Path))}}},
		})
	}
	return inv
}

func newResult(f report.Finding, paths *report.Paths) result {
	r := result{
		RuleID:    string(f.Rule),
		RuleIndex: slices.IndexFunc(analysis.Rules(), func(r analysis.RuleInfo) bool { return r.Name == f.Rule }),
		Level:     level(analysis.RuleNamed(f.Rule)),
		Message:   message{escape(f.FocusMessage)},
		Locations: []location{{Physical: physical(f.Places[f.Focus], paths)}},
	}
	// GitHub shows a related location only where the message links to it.
	var links []string
	for i, place := range f.Others(maxRelated) {
		related := location{ID: i + 1, Physical: physical(place, paths), Message: message{"Also here."}}
		r.RelatedLocations = append(r.RelatedLocations, related)
		if i < maxLinks {
			path := escape(paths.Relative(place.Text.Path()))
			links = append(links, fmt.Sprintf("[%s:%d](%d)", path, related.Physical.Region.StartLine, related.ID))
		}
	}
	if len(links) > 0 {
		r.Message.Text += ". See " + strings.Join(links, ", ") + "."
	}
	return r
}

func physical(place analysis.Place, paths *report.Paths) physicalLocation {
	p := paths.Place(place)
	return physicalLocation{artifact(p.Path), region{p.Line, p.Column, p.EndLine, p.EndColumn}}
}

func artifact(path string) artifactLocation {
	// A path on another drive has no relative form.
	if filepath.IsAbs(path) {
		uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(path, "/")}
		return artifactLocation{URI: uri.String()}
	}
	// A bare colon would make the start of a relative reference read as a scheme.
	uri := strings.ReplaceAll((&url.URL{Path: path}).EscapedPath(), ":", "%3A")
	return artifactLocation{URI: uri, BaseID: "%SRCROOT%"}
}
