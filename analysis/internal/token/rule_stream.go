package token

import (
	"iter"
	"slices"
	"sort"
)

// A RuleStream is the stream that the rules read: the words that a reader sees,
// or the tokens of code without its comments.
type RuleStream struct {
	Stream
	Doubles    []Double      // in order, without the suppressed ones
	Suppressed []Suppression // sorted by Start
	Listings   []Listing     // in order
}

// Copy returns the stream as it is now, which later edits leave alone.
func (s *RuleStream) Copy() *RuleStream {
	spans := packSpans(s.AppendSpans(make([]Span, 0, len(s.Symbols))))
	return &RuleStream{
		Stream:  Stream{Symbols: exact(s.Symbols), Flags: exact(s.Flags), Comments: s.Comments, packed: spans},
		Doubles: exact(s.Doubles), Suppressed: exact(s.Suppressed), Listings: exact(s.Listings),
	}
}

// A Listing is the bytes of some code in a text of another format, such as a code block or a notebook's cell.
type Listing struct {
	Start, End int
	Keywords   string // of its language
}

// A Double is a finding of the doubled-word rule, unless it is good grammar in the language of its place.
type Double struct {
	Start, End int    // both words, or the whole run
	Word       string // the second, as written
	// Deleting these bytes mends it and keeps the markup. They are equal if there is no safe fix.
	CutStart, CutEnd int

	Grammar Grammar
}

// Languages is a set of natural languages. Package language numbers them.
type Languages uint64

// Grammar holds what can be told of a double from its own paragraph.
type Grammar struct {
	// It is listed as good in some languages, and wrong in others. The rest cannot say.
	Good, Wrong Languages
	// Function holds those in which its word is an article, preposition or the like.
	Function Languages
	// Possible holds those that the words around it do not rule out, and Likeliest the best of them.
	Possible, Likeliest Languages
}

// A Suppression is a range of bytes in which some rules are off.
// Where all are off, the stream has a Barrier instead.
type Suppression struct {
	Start, End int
	Rules      []string
	// Reach is the furthest End up to here, but for the first in the list, which may be the whole file.
	Reach int
}

// SuppressionsIn yields, in order, the ranges that overlap bytes [start, end) and in which a rule is off.
func (s *RuleStream) SuppressionsIn(rule string, start, end int) iter.Seq[Suppression] {
	return func(yield func(Suppression) bool) {
		all := s.Suppressed
		next := max(1, sort.Search(len(all), func(i int) bool { return all[i].Reach > start }))
		for i := 0; i < len(all) && all[i].Start < end; i, next = next, next+1 {
			if all[i].End > start && slices.Contains(all[i].Rules, rule) && !yield(all[i]) {
				return
			}
		}
	}
}

// Suppresses reports whether a rule is off anywhere in bytes [start, end).
func (s *RuleStream) Suppresses(rule string, start, end int) bool {
	for range s.SuppressionsIn(rule, start, end) {
		return true
	}
	return false
}
