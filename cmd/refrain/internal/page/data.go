package page

import (
	"slices"
	"unicode/utf16"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const (
	// maxExcerpt is how many bytes of a place are shown.
	maxExcerpt = 20_000
	// contextReach is how many bytes are shown of the lines around a place.
	contextReach = 100
)

// data is what page.js reads. shapes.d.ts describes the same shapes.
type data struct {
	Rules  []rule   `json:"rules"`
	Files  []file   `json:"files"`
	Texts  []string `json:"texts"` // each distinct excerpt once
	Groups []group  `json:"groups"`

	paths     *report.Paths
	fileIndex map[*analysis.Text]int
	textIndex map[string]int
}

type rule struct {
	ID   analysis.Rule `json:"id"`
	Name string        `json:"name"`
}

type file struct {
	Path string `json:"path"`
	Size int    `json:"size"`
}

type group struct {
	Rule    analysis.Rule `json:"rule"`
	Kind    analysis.Kind `json:"kind"`
	Message string        `json:"message"`
	Places  []place       `json:"places"`
	Named   int           `json:"named"` // the place that Message speaks of
	Origin  string        `json:"origin,omitempty"`
	// Spot is the words of the first place that seem wrong, in UTF-16 units of its text.
	Spot *[2]int `json:"spot,omitempty"`
}

type place struct {
	File    int    `json:"file"`
	Line    int    `json:"line"`
	EndLine int    `json:"endLine"`
	Start   int    `json:"start"`
	End     int    `json:"end"`
	Text    int    `json:"text"`
	Role    string `json:"role,omitempty"` // in a missed edit
	// Span and Marks are the place and its marked parts, in UTF-16 units of Text.
	// FirstMarks are those of the group's first place when this one is beside it.
	Span       [2]int   `json:"span"`
	Marks      [][2]int `json:"marks,omitempty"`
	FirstMarks [][2]int `json:"firstMarks,omitempty"`
}

func newData(c *report.Check) *data {
	d := &data{
		Files: []file{}, Texts: []string{}, Groups: []group{},
		paths: c.Paths, fileIndex: map[*analysis.Text]int{}, textIndex: map[string]int{},
	}
	for _, r := range analysis.Rules() {
		d.Rules = append(d.Rules, rule{r.Name, r.Many})
	}
	for _, i := range c.WorstFirst() {
		d.Groups = append(d.Groups, d.newGroup(c.Findings[i]))
	}
	return d
}

// newGroup puts the place that seems wrong first.
func (d *data) newGroup(finding report.Finding) group {
	f := finding.Finding
	if len(f.Edits) > 0 {
		return d.newMissedEdit(finding)
	}
	g := group{Rule: f.Rule, Kind: f.Kind, Message: f.MessageAt(f.Suspect)}
	places := f.SuspectFirst()
	if len(places) > 1 {
		g.Named = slices.Index(places, f.Places[d.paths.Named(f, f.Suspect)])
	}
	first := excerptOf(places[0])
	if len(f.Spots) > 0 {
		if spots := first.ranges(f.Spots[:1]); len(spots) > 0 {
			g.Spot = &spots[0]
		}
	}
	for i, p := range places {
		e := excerptOf(p)
		entry := d.newPlace(p, e)
		if !analysis.RuleNamed(f.Rule).Copy {
			entry.Marks = [][2]int{entry.Span}
		} else if analysis.RuleNamed(f.Rule).Inexact && i > 0 {
			inFirst, inThis := analysis.DifferencesFor(f.Rule, places[0], p)
			entry.FirstMarks, entry.Marks = first.ranges(inFirst), e.ranges(inThis)
		}
		g.Places = append(g.Places, entry)
	}
	return g
}

// newMissedEdit shows each place within its shared text.
func (d *data) newMissedEdit(f report.Finding) group {
	const reach = 1000
	g := group{Rule: f.Rule, Kind: f.Kind, Message: f.Message, Named: 1, Origin: f.Origin()}
	var first excerpt
	for i, p := range f.Places {
		content, passage := p.Text.String(), f.Passages[i]
		passage.Start = report.RuneStart(content, min(p.Start, max(passage.Start, p.Start-reach)))
		passage.End = report.RuneStart(content, max(p.End, min(passage.End, p.End+reach)))
		e := excerptOf(passage)
		entry := d.newPlace(p, e)
		entry.Span = e.ranges([]analysis.Place{passage})[0]
		if i == 0 {
			first, entry.Role = e, "edited"
		} else {
			now, old := report.EditedWords(f.Finding, i)
			entry.FirstMarks, entry.Marks, entry.Role = first.ranges(now), e.ranges(old), "left as it was"
		}
		g.Places = append(g.Places, entry)
	}
	return g
}

func (d *data) newPlace(p analysis.Place, e excerpt) place {
	return place{
		File: d.fileOf(p.Text), Line: p.Text.LineOf(p.Start) + 1, EndLine: p.Text.LineOf(p.End) + 1,
		Start: p.Start, End: p.End, Text: d.textOf(e.String()), Span: e.ranges([]analysis.Place{p})[0],
	}
}

func (d *data) fileOf(text *analysis.Text) int {
	i, ok := d.fileIndex[text]
	if !ok {
		i = len(d.Files)
		d.fileIndex[text] = i
		d.Files = append(d.Files, file{d.paths.Relative(text.Path()), len(text.String())})
	}
	return i
}

func (d *data) textOf(s string) int {
	i, ok := d.textIndex[s]
	if !ok {
		i = len(d.Texts)
		d.textIndex[s] = i
		d.Texts = append(d.Texts, s)
	}
	return i
}

// An excerpt is a stretch of a file, with an ellipsis where it was cut.
type excerpt struct {
	analysis.Place
	before, after string
}

func excerptOf(p analysis.Place) excerpt {
	content := p.Text.String()
	e := excerpt{Place: p}
	e.Start, e.End = report.Widen(p, contextReach)
	e.before, e.after = report.Ellipses(content, e.Start, e.End)
	if e.End-e.Start > maxExcerpt {
		e.End, e.after = report.RuneStart(content, e.Start+maxExcerpt), "…"
	}
	return e
}

func (e excerpt) String() string { return e.before + e.Place.String() + e.after }

// ranges converts marks, which are in order, to UTF-16 offsets into the excerpt.
func (e excerpt) ranges(marks []analysis.Place) [][2]int {
	at, units := e.Start, utf16Len(e.before)
	advance := func(to int) int {
		to = min(max(to, at), e.End)
		units += utf16Len(e.Text.String()[at:to])
		at = to
		return units
	}
	var ranges [][2]int
	for _, m := range marks {
		if start, end := advance(m.Start), advance(m.End); start < end {
			ranges = append(ranges, [2]int{start, end})
		}
	}
	return ranges
}

func utf16Len(s string) (n int) {
	for _, r := range s {
		n += utf16.RuneLen(r)
	}
	return n
}
