package analysis

import (
	"cmp"
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/copies"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A group is a finding whose places and messages are worked out only when asked
// for: an editor shows few of them, and asks on every keystroke.
type group interface {
	rule() Rule
	size() int
	place(i int) Place
	words(i int) int
	message(i int) string
}

// A sighting is the i-th place of a group.
type sighting struct {
	group
	i int
	Place
}

// A review turns what the rules know into findings, leaving out what the user
// has suppressed or allowed. It holds the rules' lock until it is closed.
type review struct {
	*rules
	groups map[*copies.Group]*copyGroup // nil for one that is left out
}

func (w *Workspace) review(use func(*review)) {
	w.rules.mu.Lock()
	defer w.rules.mu.Unlock()
	w.catchUp()
	use(&review{&w.rules, map[*copies.Group]*copyGroup{}})
}

// sightings returns the places of findings in s, in order. d is its draft, if it is open.
func (r *review) sightings(s *source, d *draft) []sighting {
	var found []sighting
	if d == nil || d.owns() {
		found = r.copiesIn(s)
	}
	if r.config.enabled(RepeatedPhrase) && !s.format.IsCode() {
		slices.SortFunc(found, func(a, b sighting) int { return a.Start - b.Start })
		found = append(found, r.echoesIn(s, d, found)...)
	}
	if r.config.enabled(DoubledWord) {
		found = append(found, r.doublesIn(s)...)
	}
	slices.SortFunc(found, compareSightings)
	return found
}

func compareSightings(a, b sighting) int {
	if c := cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)); c != 0 {
		return c
	}
	if c := cmp.Or(cmp.Compare(a.rule(), b.rule()), cmp.Compare(a.size(), b.size()), cmp.Compare(a.i, b.i)); c != 0 {
		return c
	}
	return cmp.Compare(a.message(a.i), b.message(b.i))
}

func (r *review) copiesIn(s *source) (found []sighting) {
	for site := range r.engine.In(s.id) {
		g := r.copyGroup(site.Group)
		if g == nil {
			continue
		}
		if i, ok := sort.Find(len(g.sites), func(i int) int { return site.Index - g.sites[i].Index }); ok {
			found = append(found, sighting{g, i, s.place(g.extent(i))})
		}
	}
	return found
}

func (r *review) copyGroup(g *copies.Group) *copyGroup {
	made, ok := r.groups[g]
	if !ok {
		made = r.filter(g)
		r.groups[g] = made
	}
	return made
}

func (r *review) filter(g *copies.Group) *copyGroup {
	made, minimum := &copyGroup{review: r, kind: RepeatedPassage, sites: g.Sites}, r.config.MinWords
	if g.Drifted {
		made.kind = DriftedCopy
	} else if g.Code {
		made.kind, minimum = RepeatedCode, r.config.MinTokens
	}
	if !r.config.enabled(made.kind) {
		return nil
	}
	silent := func(site *copies.Site) bool {
		return r.silenced(r.source(site.Text()), made.kind, site.Start, site.End, minimum)
	}
	if slices.ContainsFunc(g.Sites, silent) {
		made.sites = slices.DeleteFunc(slices.Clone(g.Sites), silent)
	}
	if len(made.sites) < 2 || g.Code && !made.trimCode() {
		return nil
	}
	return made
}

// trimCode cuts off the ends of the statements around a clone, and reports
// whether what is left is long enough. One place of enough lines will do, since
// layout does not matter.
func (g *copyGroup) trimCode() bool {
	first := g.sites[0]
	s := g.review.source(first.Text())
	g.head, g.tail = s.reading.RaggedEdges(s.text.String(), first.Start, first.End)
	if g.words(0) < g.review.config.MinTokens {
		return false
	}
	for i := range g.sites {
		if p := g.place(i); p.Text.LineOf(p.End-1)-p.Text.LineOf(p.Start)+1 >= g.review.config.MinLines {
			return true
		}
	}
	return false
}

// silenced reports whether suppression comments and allowed phrases leave fewer
// than minimum words of tokens [start, end).
func (r *review) silenced(s *source, rule Rule, start, end, minimum int) bool {
	if r.allowed.excuses(s.reading.Symbols, start, end, minimum) {
		return true
	}
	if len(s.reading.Suppressed) == 0 {
		return false
	}
	p, left, coveredTo := s.place(start, end), end-start, start
	for _, region := range s.reading.Suppressed {
		if region.Start >= p.End {
			break
		}
		if region.End > p.Start && slices.Contains(region.Rules, string(rule)) {
			from, to := max(coveredTo, s.reading.Search(region.Start)), min(end, s.reading.Search(region.End))
			left, coveredTo = left-max(0, to-from), max(coveredTo, to)
		}
	}
	return left < end-start && left < minimum
}

func (r *review) doublesIn(s *source) (found []sighting) {
	for _, double := range s.reading.Doubles {
		g := &doubleGroup{Place{s.text, double.Start, double.End}, double}
		if !r.doubleSilenced(s, g.at) {
			found = append(found, sighting{g, 0, g.at})
		}
	}
	return found
}

// doubleSilenced goes by bytes, because the words of a comment are not in the rule stream.
func (r *review) doubleSilenced(s *source, p Place) bool {
	for _, region := range s.reading.Suppressed {
		if region.Start < p.End && p.Start < region.End && slices.Contains(region.Rules, string(DoubledWord)) {
			return true
		}
	}
	if r.allowed == nil {
		return false
	}
	const bytesPerWord = 32
	content, margin := s.text.String(), r.allowed.longest*bytesPerWord
	from := max(0, p.Start-margin)
	around := token.Words(r.vocabulary, content[from:min(len(content), p.End+margin)])
	return r.allowed.excuses(around.Symbols, around.Search(p.Start-from), around.Search(p.End-from), 1)
}
