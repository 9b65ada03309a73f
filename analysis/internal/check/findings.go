package check

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Finding is all the places that share some text, in order of path and
// position. A doubled word has one place, which covers both words. A missed edit
// has the changed words first, and then the old words of each twin.
type Finding struct {
	Rule rule.Name
	// Message speaks from the first place.
	Message string
	// Words is the length of the first place. In code it counts tokens.
	Words  int
	Places []text.Place
	// Rank gives it a Kind and a Score, and for a slip its Suspect and Spots.
	rule.Rank

	// Known marks a copy that the base had. Focus is the first place that the change brought, or else 0.
	Known bool
	Focus int
	// A missed edit has its Edits, and for each place the shared text around it.
	Edits    []rule.Rewording
	Passages []text.Place
	// Commit is the one that made a past missed edit.
	Commit *Commit

	messages  []string
	inEdition bool // the first place lies in one
}

// A Commit is one of a repository.
type Commit struct {
	Hash, Subject string
	Time          time.Time
}

// MessageAt returns the message as seen from Places[i].
func (f Finding) MessageAt(i int) string {
	if i < len(f.messages) {
		return f.messages[i]
	}
	return f.Message
}

// SuspectFirst returns the places with the one that seems wrong moved to the front.
func (f Finding) SuspectFirst() []text.Place {
	return slices.Concat(f.Places[f.Suspect:f.Suspect+1], f.Places[:f.Suspect], f.Places[f.Suspect+1:])
}

// NewFinding works out all the places and messages of g.
func NewFinding(g rule.Group) Finding {
	rank := rule.RankOf(g)
	messages := make([]string, g.Size())
	for i := range messages {
		messages[i] = g.Message(i)
	}
	f := Finding{
		Rule: g.Rule().Name, Message: messages[0], Words: g.Words(0), Places: places(g), messages: messages,
		Rank: rank,
	}
	if r, ok := g.(rule.Reworder); ok {
		f.Edits = r.Rewordings()
		for i := range f.Places {
			f.Passages = append(f.Passages, r.Passage(i))
		}
	}
	return f
}

func places(g rule.Group) []text.Place {
	return appendPlaces(make([]text.Place, 0, g.Size()), g, -1, g.Size())
}

// appendPlaces appends the first places of g, up to limit, without the one at skip.
func appendPlaces(all []text.Place, g rule.Group, skip, limit int) []text.Place {
	for i, size := 0, g.Size(); i < size && limit > 0; i++ {
		if i != skip {
			all = append(all, g.Place(i))
			limit--
		}
	}
	return all
}

// Findings returns the findings of the whole workspace, in order of their first places.
// With onlyNew, it keeps those that the change from the base brought in.
func (c *Checker) Findings(ctx context.Context, onlyNew bool) (findings []Finding, err error) {
	copies := c.novelty()
	wording := sync.OnceValue(func() *written { return newWritten(&c.w) })
	var groups []rule.Group
	var focuses []int
	for _, s := range c.sorted() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		firsts := slices.DeleteFunc(c.find(s), func(h rule.Hit) bool { return h.Index > 0 || h.Extra })
		slices.SortFunc(firsts, compareHits)
		for _, h := range firsts {
			focus := 0
			if r := h.Group.Rule(); r.Copy {
				focus = copies.firstNew(h.Group)
			} else if onlyNew && !r.OfChange {
				focus = wording().firstNew(h.Group)
			}
			if focus >= 0 || !onlyNew {
				groups, focuses = append(groups, h.Group), append(focuses, focus)
			}
		}
	}
	// Only now, since a rule may rank all its groups at once.
	findings = newFindings(groups)
	for i, focus := range focuses {
		findings[i].Known, findings[i].Focus = focus < 0, max(focus, 0)
		findings[i].inEdition = c.w.Scopes != nil && c.w.Scopes.EditionOf(findings[i].Places[0].Text.Path()) != ""
	}
	return findings, nil
}

// newFindings uses all cores for the groups that allow it.
func newFindings(groups []rule.Group) []Finding {
	if len(groups) == 0 {
		return nil
	}
	findings := make([]Finding, len(groups))
	for i, g := range groups {
		if g.Rule().Concurrent {
			rule.RankOf(g)
		} else {
			findings[i] = NewFinding(g)
		}
	}
	parallel.Do(len(groups), func(i int) {
		if g := groups[i]; g.Rule().Concurrent {
			findings[i] = NewFinding(g)
		}
	})
	return findings
}

// PathsWithFindings lists, in order, the texts that hold a place of some finding.
func (c *Checker) PathsWithFindings() (paths []string) {
	copies := c.novelty()
	for _, s := range c.sorted() {
		if len(visible(c.find(s), c.w.SettingsOf(s), copies)) > 0 {
			paths = append(paths, s.Text.Path())
		}
	}
	return paths
}

func (c *Checker) sorted() []*rule.Source {
	sources := c.w.Sources()
	slices.SortFunc(sources, func(a, b *rule.Source) int { return strings.Compare(a.Key, b.Key) })
	return sources
}

// find returns the places of findings in s, in no set order. The slice is valid until the next call.
func (c *Checker) find(s *rule.Source) []rule.Hit {
	c.forgetHits()
	for _, f := range c.finders {
		c.found = f.Find(s, c.found)
	}
	return c.found
}

// forgetHits keeps their memory, but not the versions of texts that they lie in.
func (c *Checker) forgetHits() {
	clear(c.found)
	c.found = c.found[:0]
}

// hits is find, in order.
func (c *Checker) hits(s *rule.Source) []rule.Hit {
	hits := c.find(s)
	slices.SortFunc(hits, compareHits)
	return hits
}

// hitsIn returns those in an open document.
func (c *Checker) hitsIn(path string) []rule.Hit {
	if d := c.documents[path]; d != nil && d.live != nil {
		return c.hits(&d.Source)
	}
	return nil
}

func compareHits(a, b rule.Hit) int {
	if order := cmp.Or(a.Start-b.Start, a.End-b.End); order != 0 {
		return order
	}
	g, h := a.Group, b.Group
	if order := cmp.Or(cmp.Compare(g.Rule().Name, h.Rule().Name), g.Size()-h.Size(), a.Index-b.Index); order != 0 {
		return order
	}
	return cmp.Compare(g.Message(a.Index), h.Message(b.Index))
}

// Share returns how many words and code tokens lie in places, and how many the rules read in all.
func (c *Checker) Share(places []text.Place) (covered, total int) {
	byText := map[*text.Text][]text.Place{}
	for _, p := range places {
		byText[p.Text] = append(byText[p.Text], p)
	}
	type sums struct{ covered, total int }
	sources := c.w.Sources()
	for _, s := range parallel.With(len(sources), func(s *sums, i int) {
		covered, total := shareOf(&sources[i].Tokens.Stream, byText[sources[i].Text])
		s.covered += covered
		s.total += total
	}) {
		covered += s.covered
		total += s.total
	}
	return covered, total
}

// shareOf is Share for one text.
func shareOf(tokens *token.Stream, places []text.Place) (covered, total int) {
	for _, symbol := range tokens.Symbols {
		if symbol != token.Barrier {
			total++
		}
	}
	runs := make([]token.Span, len(places)) // of tokens, which need not be in the order of their bytes
	for i, p := range places {
		runs[i] = token.NewSpan(tokens.Search(p.Start), tokens.Search(p.End-1)+1)
	}
	slices.Sort(runs)
	coveredTo := 0
	for _, run := range runs {
		from, to := max(coveredTo, run.Start()), run.End()
		covered += max(0, to-from)
		coveredTo = max(coveredTo, to)
	}
	return covered, total
}
