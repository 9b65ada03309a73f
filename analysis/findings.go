package analysis

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Finding is all the places that share some text, in order of path and
// position. A doubled word has one place, which covers both words.
type Finding struct {
	Rule Rule
	// Message speaks from the first place.
	Message string
	// Words is the length of the first place. In code it counts tokens.
	Words  int
	Places []Place

	messages []string
}

// MessageAt returns the message as seen from Places[i].
func (f Finding) MessageAt(i int) string {
	if i < len(f.messages) {
		return f.messages[i]
	}
	return f.Message
}

func newFinding(g group) Finding {
	messages := make([]string, g.size())
	for i := range messages {
		messages[i] = g.message(i)
	}
	return Finding{g.rule(), messages[0], g.words(0), places(g, -1, g.size()), messages}
}

// Findings returns the findings of the whole workspace, in order of their first places.
func (w *Workspace) Findings(ctx context.Context) (findings []Finding, err error) {
	w.review(func(r *review) {
		for _, s := range r.sorted() {
			if err = ctx.Err(); err != nil {
				findings = nil
				return
			}
			for _, seen := range r.sightings(s, r.owners[s.id]) {
				if seen.i == 0 {
					findings = append(findings, newFinding(seen.group))
				}
			}
		}
	})
	return findings, err
}

func (r *review) sorted() []*source {
	var sources []*source
	for _, id := range r.ids() {
		sources = append(sources, r.source(id))
	}
	slices.SortFunc(sources, func(a, b *source) int { return strings.Compare(a.key, b.key) })
	return sources
}

// places returns the first places of g, up to limit, without the one at skip.
func places(g group, skip, limit int) []Place {
	all := make([]Place, 0, min(limit, g.size()))
	for i := 0; i < g.size() && len(all) < limit; i++ {
		if i != skip {
			all = append(all, g.place(i))
		}
	}
	return all
}

// Share returns how many words and code tokens lie in the places of the copies
// among findings, and how many the rules read in all.
func (w *Workspace) Share(findings []Finding) (repeated, total int) {
	byText := map[*Text][]Place{}
	for _, f := range findings {
		if f.Rule != DoubledWord && f.Rule != RepeatedPhrase {
			for _, p := range f.Places {
				byText[p.Text] = append(byText[p.Text], p)
			}
		}
	}
	w.review(func(r *review) {
		for _, id := range r.ids() {
			s := r.source(id)
			for _, symbol := range s.reading.Symbols {
				if symbol != token.Barrier {
					total++
				}
			}
			in, coveredTo := byText[s.text], 0
			slices.SortFunc(in, func(a, b Place) int { return cmp.Compare(a.Start, b.Start) })
			for _, p := range in {
				from, to := max(coveredTo, s.reading.Search(p.Start)), s.reading.Search(p.End-1)+1
				repeated, coveredTo = repeated+max(0, to-from), max(coveredTo, to)
			}
		}
	})
	return repeated, total
}

// A Mark is one place of a finding, as seen from there.
type Mark struct {
	Rule    Rule
	Message string
	Words   int
	Place   Place
	// Others holds the first of the other places. Count includes them all, and this one.
	Others []Place
	Count  int
}

const maxOthers = 20

func (s sighting) mark() Mark {
	return Mark{s.rule(), s.message(s.i), s.words(s.i), s.Place, places(s.group, s.i, maxOthers), s.size()}
}

// A Report is what an editor shows for one file.
type Report struct {
	Text *Text
	// Version is that of the document, if the file is open.
	Version int
	// Marks are in order of position. Past the limit on their number, hints
	// give way first, then copies, and Omitted counts those left out.
	Marks   []Mark
	Omitted int
}

// Report returns the findings in a document or a closed file, if there is one at
// path. It first brings the rules up to date, which after a large paste takes a while.
func (w *Workspace) Report(path string) (report Report, ok bool) {
	w.review(func(r *review) {
		var found []sighting
		if d := r.drafts[path]; d != nil {
			report, found = Report{Text: d.text, Version: d.seen.version}, r.sightingsIn(path)
		} else if s := w.closedSource(path); s != nil {
			report, found = Report{Text: s.text}, r.sightings(s, nil)
		} else {
			return
		}
		shown := mostPressing(found, r.config.MaxDiagnostics)
		report.Marks, report.Omitted, ok = make([]Mark, len(shown)), len(found)-len(shown), true
		for i, s := range shown {
			report.Marks[i] = s.mark()
		}
	})
	return report, ok
}

// sightingsIn returns those in an open document.
func (r *review) sightingsIn(path string) []sighting {
	if d := r.drafts[path]; d != nil && d.live != nil {
		return r.sightings(&d.source, d)
	}
	return nil
}

// closedSource returns the file at path, unless it is open. The caller holds rules.mu.
func (w *Workspace) closedSource(path string) *source {
	key := path
	if w.scanner != nil {
		key = (&resolver{}).real(path)
	}
	w.mu.RLock()
	defer w.mu.RUnlock()
	if id, ok := w.ids[key]; ok && w.rules.owners[id] == nil {
		return w.rules.source(id)
	}
	return nil
}

// urgency ranks the rules as their severities do.
func urgency(rule Rule) int {
	switch rule {
	case DoubledWord:
		return 0
	case RepeatedPhrase:
		return 2
	default:
		return 1
	}
}

func mostPressing(found []sighting, limit int) []sighting {
	if len(found) <= limit {
		return found
	}
	var room [3]int
	for _, s := range found {
		room[urgency(s.rule())]++
	}
	for i := range room {
		room[i] = min(room[i], limit)
		limit -= room[i]
	}
	return slices.DeleteFunc(found, func(s sighting) bool {
		u := urgency(s.rule())
		room[u]--
		return room[u] < 0
	})
}

// PathsWithFindings lists, in order, the files and documents that hold a place of some finding.
func (w *Workspace) PathsWithFindings() (paths []string) {
	w.review(func(r *review) {
		for _, s := range r.sorted() {
			if len(r.sightings(s, r.owners[s.id])) > 0 {
				paths = append(paths, s.text.Path())
			}
		}
	})
	return paths
}

// Occurrences returns the places of the finding at offset in an open document,
// or else of the word there. Where findings nest, the innermost counts. If local
// is set it keeps to that document. A limit of 0 is none.
func (w *Workspace) Occurrences(ctx context.Context, path string, offset int, local bool, limit int) (m Matches, err error) {
	w.review(func(r *review) {
		var best sighting
		for _, s := range r.sightingsIn(path) {
			if s.Start <= offset && offset <= s.End && (best.group == nil || s.End-s.Start < best.End-best.Start) {
				best = s
			}
		}
		for i := 0; best.group != nil && i < best.size(); i++ {
			if p := best.place(i); !local || p.Text == best.Text {
				m.add(p, limit)
			}
		}
	})
	if m.Total == 0 {
		m = w.wordOccurrences(path, offset, local, limit)
	}
	return m, ctx.Err()
}
