package echo

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/lexicon"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A word is one of a document's terms if it has this many uses outside the
// echo, and makes up a fair share of the document. Terms have to be repeated.
const (
	termUses  = 3
	termShare = 2000 // one word in so many
)

// reader judges phrases against the whole document.
type reader struct {
	*words
	tokens *token.Stream
	judge  lexicon.Judge
}

// isPhrase reports whether the tokens [start, end) are enough words, with enough
// different uncommon ones. It is the quick test that most links fail.
func (r *reader) isPhrase(start, end int32) bool {
	return r.qualifies(int(start), int(end), func(int) (counts, striking bool) { return true, true })
}

// noticesGroup reports whether a phrase stands out in two of its places.
func (r *reader) noticesGroup(g Group) bool {
	if r.isTechnical() && r.namesThing(g.Starts[0], g.Starts[0]+g.Length) {
		return false
	}
	noticed := 0
	for i := 0; i < len(g.Starts) && noticed < 2; i++ {
		if r.notices(g.Starts[i], g.Starts[i]+g.Length, len(g.Starts)) {
			noticed++
		}
	}
	return noticed == 2
}

// isTechnical tells a manual, with its examples and addresses, from a story.
func (r *reader) isTechnical() bool {
	const leastMuted = 3
	i, ok := r.index[token.Barrier]
	return ok && r.entries[i].count >= leastMuted
}

// namesThing reports whether the tokens [start, end) are no more than a noun
// phrase: "in the interrupt service routine". A manual must not vary those.
func (r *reader) namesThing(start, end int) bool {
	word := func(at int) *entry { return &r.entries[r.stream[at]] }
	common := func(at int) bool { return r.judge.Common(word(at).word, int(word(at).count)) }
	for start < end && common(start) {
		start++
	}
	for start < end && common(end-1) {
		end--
	}
	if start == 0 || !word(start-1).word.OpensNoun() {
		return false
	}
	for at := start; at < end; at++ {
		if common(at) && !word(at).word.LinksNouns() {
			return false
		}
	}
	return true
}

// notices is isPhrase for a phrase with so many places, without the words that
// a reader expects again: the document's terms, names, and the parts of
// compounds such as read-only and NETIF_F_HW_ESP. A compound counts as one word.
func (r *reader) notices(start, end, places int) bool {
	return r.qualifies(start, end, func(at int) (counts, striking bool) {
		uses := int(r.entries[r.stream[at]].count)
		isTerm := uses-places >= termUses && uses*termShare >= len(r.stream)
		glued := r.glued(at)
		return !glued, !isTerm && !r.isName(at) && !glued && !r.glued(at+1)
	})
}

func (r *reader) qualifies(start, end int, weigh func(at int) (counts, striking bool)) bool {
	total, uncommon := 0, 0
	for at := start; at < end; at++ {
		e := &r.entries[r.stream[at]]
		counts, striking := weigh(at)
		if counts {
			total += halves(e.symbol)
		}
		if striking && !r.judge.Common(e.word, int(e.count)) && !slices.Contains(r.stream[start:at], r.stream[at]) {
			uncommon += halves(e.symbol)
		}
		if total >= minHalves && uncommon >= minUncommonHalves {
			return true
		}
	}
	return false
}

// isName reports whether token i has a capital that grammar does not ask for.
func (r *reader) isName(i int) bool {
	return r.tokens.Flags[i]&(token.Capital|token.SentenceStart) == token.Capital && !r.judge.CapitalisesNouns()
}

// glued reports whether one mark, and no space, ties token i to the one before.
func (r *reader) glued(i int) bool {
	if i == 0 || i == len(r.stream) || r.tokens.Flags[i]&(token.Joined|token.SentenceStart) != 0 {
		return false
	}
	_, end := r.tokens.Span(i - 1)
	start, _ := r.tokens.Span(i)
	return start-end == 1
}
