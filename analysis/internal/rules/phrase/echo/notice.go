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

// leastTermUses returns the fair share of a document of some length.
func leastTermUses(length int) int { return (length + termShare - 1) / termShare }

// A standard is all that a word is judged by, apart from its own count.
type standard struct {
	judge      lexicon.Judge
	length     int
	mostPlaces int // of any echo
}

// standing sums up all that a reader asks of a word. It is 0 if that is common,
// and else the most places of an echo in which it is a term, or 1 if there is none such.
func (s standard) standing(w lexicon.Word, uses int32) int {
	switch {
	case s.judge.Common(w, int(uses)):
		return 0
	case int(uses) < leastTermUses(s.length):
		return 1
	}
	return max(1, min(int(uses)-termUses, s.mostPlaces))
}

// A document is technical if it has so many marks of it, and one in so many
// words. A technical word is one mark, and a muted block is several. Muted
// blocks alone tell nothing: a story on a web page has its menus and scripts.
const (
	technicalMarks = 9
	technicalShare = 100
	mutedWeight    = 3
	leastWords     = 3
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
func (r *reader) noticesGroup(g Group, k kind) bool {
	noticed := 0
	for i := 0; i < len(g.Starts) && noticed < 2; i++ {
		if r.notices(g.Starts[i], g.Starts[i]+g.Length, len(g.Starts), k) {
			noticed++
		}
	}
	return noticed == 2
}

// isTechnical tells a manual or a paper from a story or an essay, by its
// vocabulary and examples.
func (r *reader) isTechnical() bool {
	marks := r.profile.TechnicalWords()
	if i, ok := r.index[token.Barrier]; ok && marks >= leastWords {
		marks += mutedWeight * int(r.entries[i].count)
	}
	return marks >= technicalMarks && marks*technicalShare >= len(r.stream)
}

// notices is isPhrase for a phrase with so many places, without the words that
// a reader expects again: the document's terms, names, and the parts of
// compounds such as read-only and NETIF_F_HW_ESP. A compound counts as one word.
func (r *reader) notices(start, end, places int, k kind) bool {
	return r.qualifies(start, end, func(at int) (counts, striking bool) {
		uses := int(r.entries[r.stream[at]].count)
		isTerm := k == wording && uses-places >= termUses && uses >= leastTermUses(len(r.stream))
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
