// Package engine keeps the repeated passages, repeated code and drifted copies
// of a changing set of texts.
//
// Every copy holds a seed: a window of 8 words, or of a whole minimal clone in
// code. The occurrences of one seed are a class. A class is explored only where
// copies can start, which is where its occurrences do not all follow the same
// symbol. Exploring yields exact groups (exact.go) and links between drifted
// stretches (drift.go), and links that share a stretch form a group (group.go).
//
// What a class yields depends only on its occurrences and on the text read
// around them, and that range is recorded. So an edit explores again just the
// classes that read the edited text and those of the new seeds, and the result
// is the one that a fresh start would give.
package engine

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
	"github.com/refrain-lsp/refrain/analysis/internal/slack"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Options say what counts as a copy.
type Options struct {
	MinWords, MinTokens int
	// Prose and Code say which texts to read, and Drift whether to align prose.
	Prose, Code, Drift bool
}

// Terms narrow the options for one text. They must stay the same for as long as an engine has it.
type Terms struct {
	// Edition keeps the text from being compared with those of other editions.
	Edition settings.Edition
	// NoDrift and MinDrift, in words, keep it out of all drifted copies, or of the short ones.
	NoDrift  bool
	MinDrift int
}

// A Source is the current content of a text. Without Symbols, the text is gone.
type Source struct {
	ID      corpus.ID
	Path    string
	Symbols []int32
	Flags   []token.Flag
	// Code says that all symbols are code, unless the text is Mixed. Flags tell the kind of each.
	Code, Mixed bool
	Terms
	// Volatile says that the caller will edit the slices, so they must be copied.
	Volatile bool
	// Same may say which symbols and flags are as in the engine's version.
	Same diff.Margins
}

// An Engine holds the copies in a set of texts. It is not safe for concurrent use.
type Engine struct {
	options   Options
	texts     map[corpus.ID]*text
	size      int               // symbols in all texts
	classes   map[string]*yield // by seedKey; only those that yield something
	epoch     int               // counts updates, to date what a Group caches
	touched   []*text           // texts whose lists are not settled
	loose     []*link           // links that may lack a group
	preferred map[extent]*Group // in this epoch, by foundTwice
	// minRebuild is the least change, in symbols, that starts over.
	minRebuild int
}

type text struct {
	Source
	reads   list[read]
	exact   list[*Site] // places of exact groups
	ends    list[*Site] // ends of links
	drifted list[*Site] // places of drifted groups
	reach   []int       // reach[i] is the furthest end among drifted.items[:i+1]; empty when stale
	touched bool
	cuts    int // how often the yields list it as cut
	gained  int // the last epoch that brought it a drifted place

	symbolRoom slack.Room[int32]
	flagRoom   slack.Room[token.Flag]
}

// A read says that exploring the class of the seed at a position read
// symbols[from:to]. A stale one costs a needless look, never a wrong result.
type read struct{ at, from, to int32 }

// A yield is what exploring one class gave.
type yield struct {
	key    string
	groups []*Group
	links  []*link
	cut    []*text // in which a bound kept it from looking at some copies
}

func (y *yield) cutIn(t *text) {
	if len(y.cut) == 0 || y.cut[len(y.cut)-1] != t {
		y.cut = append(y.cut, t)
	}
}

// A Group is all the places of one exact or drifted copy, in order of path and
// position. An update moves its places, or else puts a new group in its stead.
type Group struct {
	Drifted, Code bool
	Sites         []*Site
	// Unlisted counts the places that thin has left out.
	Unlisted int
	// Overrun is how many symbols past its end the Drift of a place may reach.
	Overrun int
	// Memo is the caller's. A group that outlasts an update has the same symbols in its places.
	Memo any

	links []*link
	dead  bool
	// borrowed holds the key of the class that found this group, if it does
	// not start with that class's seed: then other classes may find it too.
	borrowed string

	// These were worked out at epoch. Either covers holds the drifted groups that replace this one,
	// or uncovered is a text in which none does.
	epoch     int
	shown     bool
	covers    []*Group
	uncovered *text
}

// A Site is symbols [Start, End) of a text.
type Site struct {
	Start, End int
	// The site is Group.Sites[Index].
	Group *Group
	Index int

	text  *text
	words int   // cached
	link  *link // for the end of a link
	place *Site // for the end of a link: the place of its group that it lies in
	twin  *Site // for a place of a drifted group: the end of its closest link
}

// Text returns the ID of the text that s lies in.
func (s *Site) Text() corpus.ID { return s.text.ID }

// Words returns the length of s in words, or in tokens for code.
func (s *Site) Words() int {
	if !s.Group.Drifted {
		s = s.Group.Sites[0] // all are equal
	}
	if s.words == 0 {
		s.words = align.Weight(s.text.Symbols[s.Start:s.End]) / align.Word
	}
	return s.words
}

func (s *Site) dead() bool {
	if s.link != nil {
		return s.link.dead
	}
	return s.Group.dead
}

func byExtent(a, b *Site) int {
	if a.Start != b.Start {
		return a.Start - b.Start
	}
	return a.End - b.End
}

func byPlace(a, b *Site) int {
	if a.text != b.text {
		return strings.Compare(a.text.Path, b.text.Path)
	}
	return byExtent(a, b)
}

func seedKey(seed []int32) string {
	key := make([]byte, 0, 4*len(seed))
	for _, s := range seed {
		key = binary.LittleEndian.AppendUint32(key, uint32(s))
	}
	return string(key)
}

func (t *text) isCode(at int) bool {
	return uint(at) < uint(len(t.Flags)) && t.Flags[at]&token.Code != 0
}

// minimum returns the weight of the shortest exact copy.
func (o Options) minimum(code bool) int {
	if code {
		return o.MinTokens * align.Word
	}
	return o.MinWords * align.Word
}

// seedWeight returns the weight of a seed.
func (o Options) seedWeight(code bool) int {
	if code {
		return o.minimum(code)
	}
	return min(align.Seed, o.minimum(code))
}

// seedAt returns the seed that starts at a position, or nil if the text or a muted block cuts it short.
func (o Options) seedAt(t *text, at int) []int32 {
	if !o.reads(t.isCode(at)) {
		return nil
	}
	need := o.seedWeight(t.isCode(at))
	for end := at; end < len(t.Symbols) && t.Symbols[end] != token.Barrier; end++ {
		if need -= align.WeightOf(t.Symbols[end]); need <= 0 {
			return t.Symbols[at : end+1]
		}
	}
	return nil
}

func (o Options) wants(s Source) bool {
	return len(s.Symbols) > 0 && (s.Mixed || o.reads(s.Code))
}

func (o Options) reads(code bool) bool { return code && o.Code || !code && o.Prose }

// Detach returns s with slices that nobody else edits.
func (s Source) Detach() Source {
	if s.Volatile {
		s.Symbols, s.Flags = slices.Clone(s.Symbols), slices.Clone(s.Flags)
	}
	return s
}

// Options returns what the engine was built with.
func (e *Engine) Options() Options { return e.options }

// record files what an explorer has found.
func (e *Engine) record(x *explorer) {
	for _, r := range x.reads {
		e.touch(r.text).reads.add(r.read)
	}
	for _, y := range x.yields {
		e.classes[y.key] = y
		for _, g := range y.groups {
			for _, s := range g.Sites {
				e.touch(s.text).exact.add(s)
			}
		}
		for _, l := range y.links {
			e.touch(l.a.text).ends.add(&l.a)
			e.touch(l.b.text).ends.add(&l.b)
		}
		e.loose = append(e.loose, y.links...)
		for _, t := range y.cut {
			t.cuts++
		}
	}
}

// forget drops what a class yielded.
func (e *Engine) forget(key string) {
	y := e.classes[key]
	if y == nil {
		return
	}
	delete(e.classes, key)
	for _, t := range y.cut {
		t.cuts--
	}
	for _, g := range y.groups {
		e.dissolve(g)
	}
	for _, l := range y.links {
		l.dead = true
		e.touch(l.a.text).ends.hasDead = true
		e.touch(l.b.text).ends.hasDead = true
		e.dissolve(l.group)
	}
}

func (e *Engine) dissolve(g *Group) {
	if g == nil || g.dead {
		return
	}
	g.dead = true
	for _, s := range g.Sites {
		if t := e.touch(s.text); g.Drifted {
			t.drifted.hasDead = true
		} else {
			t.exact.hasDead = true
		}
	}
	e.loose = append(e.loose, g.links...)
}

func (e *Engine) touch(t *text) *text {
	if !t.touched {
		t.touched = true
		e.touched = append(e.touched, t)
	}
	return t
}

// settle puts the lists of the touched texts in order, and groups the loose links.
func (e *Engine) settle() {
	for _, t := range e.touched {
		upsertReads(&t.reads)
		settleSites(&t.exact)
		settleSites(&t.ends)
	}
	e.regroup()
	e.epoch++
	e.preferred = map[extent]*Group{}
	for _, t := range e.touched {
		if len(t.drifted.added) > 0 {
			t.gained = e.epoch
		}
		settleSites(&t.drifted)
		t.reach, t.touched = t.reach[:0], false
	}
	e.touched = nil
}
