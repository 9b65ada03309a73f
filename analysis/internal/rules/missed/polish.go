package missed

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Most rewordings leave the twin as right as it was. These filters hold them back where the
// change shows an author at work on one page. None applies to a changed number, spelling or grammar.
const (
	// A text is being revised, or copy-edited, with so many edits. Passages that are added or deleted do not count.
	revised, copyEdited = 3, 12
	// longShared words are one text in two places, whatever stands around them.
	longShared = 60
)

// isPolish reports whether an edit of prose seems to serve only its own place.
func (c *change) isPolish(e edit, twin leftTwin) bool {
	switch long := twin.shared.end-twin.shared.start >= longShared; {
	case e.changesNumber() || e.respells():
		return false
	case e.reachesBeyond(twin.shared) || e.movesWords(twin.shared):
		return true
	case e.isGrammar():
		return false
	case len(e.edits) >= copyEdited && (!e.inLiteral() || len(e.from) != 1 || len(e.to) != 1):
		return true
	case long:
		return false
	case twin.now == e.now:
		return len(e.edits) >= revised || e.inLiteral() && c.underOtherTitles(e, twin)
	}
	editsElsewhere := slices.ContainsFunc(e.edits, func(h diff.Hunk) bool { return !twin.shared.covers(h) })
	return editsElsewhere && c.isPhrasing(e) && !c.amongLikeWords(e, twin)
}

// isPhrasing reports whether an edit puts things in other words, with no sign that they are other things.
func (c *change) isPhrasing(e edit) bool {
	words := slices.Concat(e.from, e.to)
	switch {
	case e.isDecisive() || slices.ContainsFunc(words, hasDigit):
		return false
	case len(e.from) > 0 && len(e.to) > 0:
		return len(words) > 2
	}
	s, start, end := e.now, e.NewStart, e.NewEnd
	if len(e.from) > 0 {
		s, start, end = e.base, e.Start, e.End
	}
	isName := func(flags token.Flag) bool {
		return flags&token.Literal != 0 || flags&(token.Capital|token.SentenceStart) == token.Capital
	}
	if slices.ContainsFunc(s.Tokens.Flags[start:end], isName) || s.StartsSentence(start) && s.StartsSentence(end) {
		return false
	}
	return len(words) > 1 || !c.isTelling(s.Tokens.Symbols[start])
}

// reachesBeyond reports whether the sentence is also reworded close by, where the twin does not share it.
// The edit is then part of a larger one, and makes no sense alone.
func (e edit) reachesBeyond(shared span) bool {
	const reach = 10
	sentence := span{e.Start, max(e.End, e.Start+1)}
	for sentence.start > e.Start-reach && !e.base.StartsSentence(sentence.start) {
		sentence.start--
	}
	for sentence.end < e.End+reach && !e.base.StartsSentence(sentence.end) {
		sentence.end++
	}
	return slices.ContainsFunc(e.delta.Touching(sentence.start, sentence.end), func(h diff.Hunk) bool {
		itself := h.Start <= e.Start && e.End <= h.End
		return !itself && !shared.covers(h)
	})
}

// movesWords reports whether an edit only drops or adds words that the passage gains or loses a little further on.
func (e edit) movesWords(shared span) bool {
	old, now := e.oldWords(e.Hunk), e.newWords(e.Hunk)
	if len(old) > 0 && len(now) > 0 || e.isGrammar() {
		return false
	}
	return slices.ContainsFunc(e.delta.Touching(shared.start, shared.end), func(h diff.Hunk) bool {
		return slices.Equal(e.oldWords(h), now) && slices.Equal(e.newWords(h), old)
	})
}

// inLiteral reports whether an edit changes inline code.
func (e edit) inLiteral() bool {
	literal := func(flags token.Flag) bool { return flags&token.Literal != 0 }
	return slices.ContainsFunc(e.base.Tokens.Flags[e.Start:e.End], literal) ||
		slices.ContainsFunc(e.now.Tokens.Flags[e.NewStart:e.NewEnd], literal)
}

// underOtherTitles reports whether two places of one text lie in different entries.
func (c *change) underOtherTitles(e edit, twin leftTwin) bool {
	return titleBefore(e.base, twin.shared.start) != titleBefore(e.base, twin.shared.start+twin.offset)
}

// amongLikeWords reports whether most of the telling words in and around the passage are near the twin too.
func (c *change) amongLikeWords(e edit, twin leftTwin) bool {
	here := c.surroundings(e.base, twin.shared, "")
	there := c.surroundings(twin.base, twin.shared.moved(twin.offset), "")
	telling, common := 0, 0
	slices.Sort(here.words)
	slices.Sort(there.words)
	for _, word := range slices.Compact(here.words) {
		if c.isTelling(word) {
			telling++
			if _, near := slices.BinarySearch(there.words, word); near {
				common++
			}
		}
	}
	return 10*common >= 7*telling
}
