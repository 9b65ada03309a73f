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

// maxLinks is how many related places a message links to.
const maxLinks = 10

// In a message, braces mark placeholders and brackets mark links.
var escape = strings.NewReplacer("{", "{{", "}", "}}", `\`, `\\`, "[", `\[`, "]", `\]`).Replace

// Write writes a log of one run, with a result for each finding, within GitHub's limits.
// It returns a sentence for each thing that it left out, which the log holds too.
func Write(w io.Writer, c *report.Check) (cuts []string, err error) {
	s := selectWithinLimits(c)
	prints := c.Fingerprints(c.Paths.Relative)
	results := make([]result, len(s.findings))
	for at, i := range s.findings {
		results[at] = newResult(c.Findings[i], s.related, c.Paths)
		results[at].PartialFingerprints = map[string]string{"refrain/v1": prints[i]}
	}
	return s.cuts, report.WriteJSON(w, log{
		Schema:  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
		Version: "2.1.0",
		Runs: []run{{
			Tool:             tool{newDriver(c.Version)},
			Invocations:      []invocation{newInvocation(c, s.cuts)},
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

// maxMuted keeps a large vendored tree from swelling the log.
const maxMuted = 1000

func newInvocation(c *report.Check, cuts []string) invocation {
	inv := invocation{ExecutionSuccessful: true}
	for _, cut := range cuts {
		inv.Notifications = append(inv.Notifications, notification{Level: "warning", Message: message{cut}})
	}
	note := func(path, text string) {
		inv.Notifications = append(inv.Notifications, notification{
			Level:     "note",
			Message:   message{text},
			Locations: []location{{Physical: physicalLocation{Artifact: artifact(c.Paths.Relative(path))}}},
		})
	}
	for _, s := range c.Skipped {
		note(s.Path, "Skipped: "+escape(s.Reason))
	}
	for _, cut := range c.Cuts {
		note(cut.Path, "Cut short: "+escape(cut.Reason))
	}
	for _, m := range c.Muted[:min(len(c.Muted), maxMuted)] {
		note(m.Path, "Muted: "+escape(m.Reason))
	}
	return inv
}

func newResult(f report.Finding, maxOthers int, paths *report.Paths) result {
	r := result{
		RuleID:     string(f.Rule),
		RuleIndex:  slices.IndexFunc(analysis.Rules(), func(r analysis.RuleInfo) bool { return r.Name == f.Rule }),
		Level:      level(analysis.RuleNamed(f.Rule)),
		Message:    message{escape(f.FocusMessage)},
		Locations:  []location{{Physical: physical(f.Places[f.Focus], paths)}},
		Properties: properties{string(f.Kind), f.EditsAndCommit()},
	}
	if origin := f.Origin(); origin != "" {
		r.Message.Text += " (" + escape(origin) + ")"
	}
	// GitHub shows a related location only where the message links to it.
	var links []string
	for i, place := range f.Others(maxOthers) {
		related := location{ID: i + 1, Physical: physical(place, paths), Message: message{"Also here."}}
		if len(f.Edits) > 0 {
			related.Message.Text = escape(f.MessageAt(i + 1))
		}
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
