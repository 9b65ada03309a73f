// Package echo finds phrases that come again soon in running prose: the rule
// repeated-phrase.
//
// It works in two stages. Links join two places with the same words. Finding one
// takes only the tokens near it, so an edit redoes only those around it. Links that
// overlap are then joined into groups, which can be done for one stretch alone.
// Which words are common, and which are terms, depends on the whole document. The rare
// edit that changes this for some word has all links weighed and joined again.
package echo

import (
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/lexicon"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Lengths are counted in half words, for the scripts without spaces.
const (
	minHalves         = 2 * 4
	minUncommonHalves = 2 * 2
	maxDistanceHalves = 2 * 150 // from one place's start to the next one's

	// maxLength is in tokens. A longer repeat is a copy, not a turn of phrase.
	maxLength = 64

	// A link depends on no token further than this from its second place's start.
	lookBehind = maxDistanceHalves + maxLength
	lookAhead  = 2*maxLength + 1
)

// Echoes holds the echoes of one document. It is not safe for concurrent use.
type Echoes struct {
	tokens *token.Stream
	words  words
	judge  lexicon.Judge
	links  []link // ordered by second place
	joiner joiner

	// These are as of the last update, like judge.
	technical bool
	length    int
}

// Group is the places of one phrase, as token indexes in ascending order.
type Group struct {
	Length int
	Starts []int
}

// New finds the echoes of a rule stream of prose, in linear time.
func New(v *token.Vocabulary, s *token.Stream) *Echoes {
	e := &Echoes{words: newWords(v)}
	e.Update(s, token.Splice{NewEnd: len(s.Symbols)})
	return e
}

// Update follows an edit of the stream. It looks for links only a few hundred tokens to each side of
// the splice, and shifts what lies after them. It returns the tokens at each end that need no new look.
func (e *Echoes) Update(s *token.Stream, splice token.Splice) (same diff.Margins) {
	e.tokens = s
	recounted := e.words.replace(splice.Start, splice.OldEnd, s.Symbols[splice.Start:splice.NewEnd])

	from := max(splice.Start-lookAhead, 0)
	lo, hi := e.firstLinkFrom(from), e.firstLinkFrom(splice.OldEnd+lookBehind)
	for i := hi; i < len(e.links); i++ {
		e.links[i].second += int32(splice.NewEnd - splice.OldEnd)
	}
	to := min(splice.NewEnd+lookBehind, len(s.Symbols))
	added := prose{s.Symbols, s.Flags, &e.words}.links(from, to)
	e.links = slices.Replace(e.links, lo, hi, added...)
	if e.rejudge(recounted) {
		e.weigh(e.links)
		return diff.Margins{}
	}
	e.weigh(e.links[lo:][:len(added)])
	return diff.Margins{Head: max(from-maxDistanceHalves, 0), Tail: max(len(s.Symbols)-to-maxLength, 0)}
}

// rejudge takes in new counts of some entries, and reports whether that may matter far from the edit.
func (e *Echoes) rejudge(recounted []int32) (matters bool) {
	before := standard{e.judge, e.length, e.joiner.mostPlaces}
	now := standard{e.words.profile.Judge(), len(e.words.stream), e.joiner.mostPlaces}
	e.judge, e.length = now.judge, now.length
	technical := e.reader().isTechnical()
	matters = technical != e.technical || now.judge.CapitalisesNouns() != before.judge.CapitalisesNouns()
	e.technical = technical
	look := func(w *entry) {
		// A word that has just come, or gone, is nowhere but in the edit.
		if !matters && w.judged > 0 && w.count > 0 {
			matters = before.standing(w.word, w.judged) != now.standing(w.word, w.count)
		}
		w.judged = w.count
	}
	if now.judge.AlwaysAgrees(before.judge) && leastTermUses(now.length) == leastTermUses(before.length) {
		for _, i := range recounted {
			look(&e.words.entries[i])
		}
		return matters
	}
	for i := range e.words.entries {
		look(&e.words.entries[i])
	}
	return matters
}

// weigh marks the phrases among links.
func (e *Echoes) weigh(links []link) {
	r := e.reader()
	for i, l := range links {
		links[i].phrase = r.isPhrase(l.second, l.second+int32(l.length))
	}
}

func (e *Echoes) reader() *reader { return &reader{&e.words, e.tokens, e.judge} }

func (e *Echoes) firstLinkFrom(position int) int {
	return sort.Search(len(e.links), func(i int) bool { return int(e.links[i].second) >= position })
}

// Groups returns the echoes, ordered by first start. No two places overlap,
// within a group or between groups. Its cost grows with the links, not with the words.
//
// A technical text has to say the same thing in the same words, so it gets only
// stock phrases and slips, unless strict asks to judge it like any other.
func (e *Echoes) Groups(strict bool) []Group {
	groups, _ := e.Between(diff.Margins{}, strict)
	return groups
}

// Between returns the Groups that lie between two margins, which it first narrows until they cut through none.
func (e *Echoes) Between(m diff.Margins, strict bool) (groups []Group, narrowed diff.Margins) {
	least := wording
	if !strict && e.technical {
		least = stockPhrase
	}
	// To take every link for as long as the longest lets one pass in each direction do.
	from, to := m.Head, e.length-m.Tail
	for _, l := range slices.Backward(e.links[:e.firstLinkFrom(from+maxDistanceHalves)]) {
		if int(l.second)+maxLength <= from {
			break
		}
		if l.counts(least) {
			from = min(from, l.first())
		}
	}
	for _, l := range e.links[e.firstLinkFrom(to-maxLength):] {
		if int(l.second)-maxDistanceHalves >= to {
			break
		}
		if l.counts(least) && l.first() < to {
			to = max(to, int(l.second)+maxLength)
		}
	}
	groups = e.joiner.joinLinks(e.links[e.firstLinkFrom(from):e.firstLinkFrom(to)], least, e.reader())
	return groups, diff.Margins{Head: from, Tail: max(e.length-to, 0)}
}
