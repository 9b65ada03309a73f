package rule

import (
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Finder holds what a family knows of one workspace. Its methods are never called at the same time.
type Finder interface {
	// Update follows changes to the texts or the settings. It is called before each
	// round of Find, often with no change, and so on every keystroke.
	Update(changes []Change)
	// Find takes the hits that earlier families have in s, and returns them with its own,
	// in any order. It leaves out rules that are off, and places that are silenced.
	Find(s *Source, hits []Hit) []Hit
}

// Stateless is the Finder of a family that keeps nothing between rounds.
type Stateless func(s *Source, hits []Hit) []Hit

// Update does nothing.
func (Stateless) Update([]Change) {}

// Find calls f.
func (f Stateless) Find(s *Source, hits []Hit) []Hit { return f(s, hits) }

// A Change says that a text came (Old is nil), went (New is nil) or was replaced.
type Change struct {
	Old, New *Source
	// Splice holds the tokens that changed, if the text was edited in place.
	Splice token.Splice
	// Intact counts the tokens at each end of such a text that are written as they were, with the same
	// bytes between them and the same rules suppressed. Those at the end have moved by Shift bytes and by Lines.
	Intact       diff.Margins
	Shift, Lines int
}

// Edited reports whether an open document was edited in place.
func (c Change) Edited() bool { return c.Old == c.New }

// Untouched returns the tokens that an edit in place has left alone.
func (c Change) Untouched() diff.Margins {
	return diff.Margins{Head: c.Splice.Start, Tail: len(c.New.Tokens.Symbols) - c.Splice.NewEnd}
}

// Source returns the text that came, or else the one that went.
func (c Change) Source() *Source {
	if c.New != nil {
		return c.New
	}
	return c.Old
}

// A Rebuilder is a Finder for which many new files may cost more than a fresh start.
type Rebuilder interface {
	// Rebuild is told of closed files before they are added and removed. It returns nil, or
	// a function that makes the finder for afterwards. That runs while the workspace is in
	// use, so it must not read it. The new finder is then told of every open document.
	Rebuild(added []*Source, removed []corpus.ID) func() Finder
}

// A Cutter is a Finder that bounds its work on hard input.
type Cutter interface {
	// Cut says what Find may have left out of s for that reason, or returns "".
	Cut(s *Source) string
}

// A Group is a finding whose places and messages are worked out only when asked for: an
// editor shows few of them, and asks on every keystroke. It is valid until the next Update.
type Group interface {
	Rule() *Rule
	// Size counts the places.
	Size() int
	Place(i int) text.Place
	// Words is the length of a place, in tokens if it is code.
	Words(i int) int
	// Message speaks from a place.
	Message(i int) string
}

// A Reworder is a Group whose places are a few changed words within a longer shared text.
type Reworder interface {
	Rewordings() []Rewording
	// Passage returns the shared text around a place.
	Passage(i int) text.Place
}

// A Bounded is a Group of copies that knows the tokens of its places, which spares a search for them.
type Bounded interface {
	// Bounds returns tokens [start, end) that hold a place.
	Bounds(i int) (in *Source, start, end int)
}

// A Hinged is a Group of copies that a change can create by writing a single token.
type Hinged interface {
	// Hinges returns such tokens of a place.
	Hinges(i int) []int
}

// A Rewording is some words as they were written before and after a change. Either may be empty.
type Rewording struct{ From, To string }

// A Hit is the Index-th place of a group.
type Hit struct {
	Group Group
	Index int
	text.Place
	// Extra marks a place that an editor shows, though another finding already tells the whole story.
	Extra bool
}

// HitAt returns the i-th place of g.
func HitAt(g Group, i int) Hit { return Hit{Group: g, Index: i, Place: g.Place(i)} }
