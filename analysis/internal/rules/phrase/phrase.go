// Package phrase is the rule repeated-phrase.
package phrase

import (
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/phrase/echo"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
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

// A finder looks at a text only once it is asked about it. It then keeps the groups, and follows edits.
type finder struct {
	w      *rule.Workspace
	texts  map[*rule.Source]*echoedText
	scopes *settings.Scopes // what texts was made under
	copied cover            // kept for its memory
}

type echoedText struct {
	echoes *echo.Echoes // nil for a closed file
	groups []group      // in order of their first places
}

func start(w *rule.Workspace) rule.Finder {
	return &finder{w: w, texts: map[*rule.Source]*echoedText{}}
}

func (f *finder) Update(changes []rule.Change) {
	if f.scopes != f.w.Scopes {
		f.scopes = f.w.Scopes
		clear(f.texts)
	}
	for _, c := range changes {
		if !c.Edited() {
			delete(f.texts, c.Old)
		} else if t := f.texts[c.New]; t != nil {
			f.follow(t, c)
		}
	}
}

// follow makes the groups near an edit again, and moves those behind it.
func (f *finder) follow(t *echoedText, c rule.Change) {
	s := c.New
	same := t.echoes.Update(&s.Tokens.Stream, c.Splice)
	reach := echo.Reach + f.w.AllowedIn(s).Longest()
	same.Head = min(same.Head, max(0, c.Intact.Head-reach))
	same.Tail = min(same.Tail, max(0, c.Intact.Tail-reach))
	found, same := t.echoes.Between(same, f.w.SettingsOf(s).TechnicalEchoes)

	grown := c.Splice.NewEnd - c.Splice.OldEnd
	firstFrom := func(at int) int {
		return sort.Search(len(t.groups), func(i int) bool { return t.groups[i].places[0].token >= at })
	}
	from, to := firstFrom(same.Head), firstFrom(len(s.Tokens.Symbols)-grown-same.Tail)
	for i := to; i < len(t.groups); i++ {
		t.groups[i].move(grown, c.Shift, c.Lines)
	}
	t.groups = token.Replaced(t.groups, from, to, f.newGroups(s, found))
}

// newGroups leaves out the places that are silenced or quoted.
func (f *finder) newGroups(s *rule.Source, found []echo.Group) (groups []group) {
	const minWords = 4
	for _, all := range found {
		places := make([]place, 0, len(all.Starts))
		for _, start := range all.Starts {
			if !f.w.Silenced(s, descriptor, start, start+all.Length, minWords) &&
				!echo.Quoted(s.Text, &s.Tokens.Stream, start) {
				p := s.Place(start, start+all.Length)
				places = append(places, place{token: start, start: p.Start, end: p.End, line: s.Text.LineOf(p.Start) + 1})
			}
		}
		if len(places) > 1 {
			groups = append(groups, newGroup(s, all.Length, places))
		}
	}
	return groups
}

func (f *finder) groupsOf(s *rule.Source) []group {
	t := f.texts[s]
	if t == nil {
		echoes := echo.New(f.w.Vocabulary, &s.Tokens.Stream)
		t = &echoedText{groups: f.newGroups(s, echoes.Groups(f.w.SettingsOf(s).TechnicalEchoes))}
		if s.Open {
			t.echoes = echoes
		}
		f.texts[s] = t
	}
	return t.groups
}

// Find leaves out the places that are in a copy, which is already marked.
func (f *finder) Find(s *rule.Source, hits []rule.Hit) []rule.Hit {
	if !f.w.EnabledIn(s, descriptor) || s.Format.IsCode() {
		return hits
	}
	f.copied = appendCopies(f.copied[:0], hits)
	groups, passed := f.groupsOf(s), 0
	for i := range groups {
		g := &groups[i]
		passed = f.copied.pass(passed, g.places[0].start)
		g.shown = g.shown[:0]
		for j := range g.places {
			if p := &g.places[j]; !f.copied.holds(passed, p.start, p.end) {
				g.shown = append(g.shown, p)
			}
		}
		for j := 0; j < len(g.shown) && len(g.shown) > 1; j++ {
			hits = append(hits, rule.Hit{Group: g, Index: j, Place: g.Place(j)})
		}
	}
	return hits
}

// A cover lists where copies start, in order, each with the furthest end so far.
type cover []extent

type extent struct{ start, reach int }

func appendCopies(c cover, hits []rule.Hit) cover {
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

// pass counts the copies that start no later than offset, given that so many do.
func (c cover) pass(passed, offset int) int {
	for passed < len(c) && c[passed].start <= offset {
		passed++
	}
	return passed
}

// holds reports whether one copy holds bytes [start, end), given that so many start no later.
func (c cover) holds(passed, start, end int) bool {
	passed = c.pass(passed, start)
	return passed > 0 && c[passed-1].reach >= end
}
