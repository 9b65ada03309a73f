// Package phrase is the rule repeated-phrase.
package phrase

import (
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/phrase/echo"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// Name is the rule's name.
const Name rule.Name = "repeated-phrase"

// The rule is a hint for someone who is writing, and too chatty for CI.
var descriptor = &rule.Rule{
	Name: Name, Severity: rule.Hint, InEditor: true,
	One: "repeated phrase", Many: "repeated phrases", Related: "also here",
	Summary: "An uncommon phrase comes again soon after its first use.",
	Advice:  "Reword one of the two, unless the echo is meant.",
}

// Family holds the rule.
var Family = rule.Family{Rules: []*rule.Rule{descriptor}, Start: start}

// A finder looks at a text only once it is asked about it.
type finder struct {
	w      *rule.Workspace
	open   map[*rule.Source]*echo.Echoes
	closed map[*rule.Source][]echo.Group
	scopes *settings.Scopes // what closed was made under
}

func start(w *rule.Workspace) rule.Finder {
	return &finder{w: w, open: map[*rule.Source]*echo.Echoes{}, closed: map[*rule.Source][]echo.Group{}}
}

func (f *finder) Update(changes []rule.Change) {
	if f.scopes != f.w.Scopes {
		f.scopes = f.w.Scopes
		clear(f.closed)
	}
	for _, c := range changes {
		if !c.Edited() {
			delete(f.open, c.Old)
			delete(f.closed, c.Old)
		} else if echoes := f.open[c.New]; echoes != nil {
			echoes.Update(&c.New.Tokens.Stream, c.Splice)
		}
	}
}

func (f *finder) echoesOf(s *rule.Source) []echo.Group {
	if s.Open {
		if f.open[s] == nil {
			f.open[s] = echo.New(f.w.Vocabulary, &s.Tokens.Stream)
		}
		return f.open[s].Groups(f.w.SettingsOf(s).TechnicalEchoes)
	}
	groups, known := f.closed[s]
	if !known {
		groups = echo.New(f.w.Vocabulary, &s.Tokens.Stream).Groups(f.w.SettingsOf(s).TechnicalEchoes)
		f.closed[s] = groups
	}
	return groups
}

// Find leaves out the places that are quoted, and those in a copy, which is already marked.
func (f *finder) Find(s *rule.Source, hits []rule.Hit) []rule.Hit {
	const minWords = 4
	if !f.w.EnabledIn(s, descriptor) || s.Format.IsCode() {
		return hits
	}
	copied := copiesAmong(hits)
	for _, all := range f.echoesOf(s) {
		var starts []int
		for _, start := range all.Starts {
			p := s.Place(start, start+all.Length)
			if !copied.holds(p.Start, p.End) && !f.w.Silenced(s, descriptor, start, start+all.Length, minWords) &&
				!echo.Quoted(s.Text.String(), &s.Tokens.Stream, start) {
				starts = append(starts, start)
			}
		}
		if len(starts) > 1 {
			g := &group{s, echo.Group{Length: all.Length, Starts: starts}}
			for i := range starts {
				hits = append(hits, rule.HitAt(g, i))
			}
		}
	}
	return hits
}

// A cover lists where copies start, in order, each with the furthest end so far.
type cover []extent

type extent struct{ start, reach int }

func copiesAmong(hits []rule.Hit) cover {
	c := make(cover, 0, len(hits))
	for _, h := range hits {
		if h.Group.Rule().Copy {
			c = append(c, extent{h.Start, h.End})
		}
	}
	slices.SortFunc(c, func(a, b extent) int { return a.start - b.start })
	for i := 1; i < len(c); i++ {
		c[i].reach = max(c[i].reach, c[i-1].reach)
	}
	return c
}

// holds reports whether one copy holds bytes [start, end).
func (c cover) holds(start, end int) bool {
	before := sort.Search(len(c), func(i int) bool { return c[i].start > start })
	return before > 0 && c[before-1].reach >= end
}
