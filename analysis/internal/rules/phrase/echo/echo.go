// Package echo finds phrases that come again soon in running prose: the rule
// repeated-phrase.
//
// It works in two stages. Links join two places with the same words. Finding one
// takes only the tokens near it, so an edit redoes only those around it.
// Which words are common depends on the whole document, so an edit that may
// change them weighs all links again. Any edit may change the document's terms,
// so links are joined into groups, and those judged, when the groups are asked for.
package echo

import (
	"slices"
	"sort"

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
	groups []Group
	stale  bool // groups are older than links or words
	strict bool // as asked for when groups were made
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

// Update follows an edit of the stream. It looks for links only a few hundred tokens
// to each side of the splice, and shifts what lies after them. Call it after every
// edit, even if the splice is empty, because Groups also reads the spans.
func (e *Echoes) Update(s *token.Stream, splice token.Splice) {
	e.tokens, e.stale = s, true
	e.words.replace(splice.Start, splice.OldEnd, s.Symbols[splice.Start:splice.NewEnd])

	from := max(splice.Start-lookAhead, 0)
	lo, hi := e.firstLinkFrom(from), e.firstLinkFrom(splice.OldEnd+lookBehind)
	for i := hi; i < len(e.links); i++ {
		e.links[i].second += int32(splice.NewEnd - splice.OldEnd)
	}
	to := min(splice.NewEnd+lookBehind, len(s.Symbols))
	added := prose{s.Symbols, s.Flags, &e.words}.links(from, to)
	e.links = slices.Replace(e.links, lo, hi, added...)
	e.weigh(e.links[lo:][:len(added)])
}

// weigh marks the phrases among new links, or among all if other words may now be common.
func (e *Echoes) weigh(links []link) {
	before := e.judge
	if e.judge = e.words.profile.Judge(); !e.judge.AlwaysAgrees(before) {
		links = e.links
	}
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
// within a group or between groups. The result must not be changed, and later
// calls leave it alone. Its cost grows with the links, not with the words.
//
// A technical text has to say the same thing in the same words, so it gets only
// stock phrases and slips, unless strict asks to judge it like any other.
func (e *Echoes) Groups(strict bool) []Group {
	if e.stale || e.strict != strict {
		r, least := e.reader(), wording
		if !strict && r.isTechnical() {
			least = stockPhrase
		}
		e.groups, e.stale, e.strict = e.joiner.joinLinks(e.links, least, r), false, strict
	}
	return e.groups
}
