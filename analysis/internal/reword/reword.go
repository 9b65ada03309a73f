// Package reword carries the wording of one passage, or one edit of it, over to
// its copy, touching only words and what is safe between them.
package reword

import (
	"strings"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Passage is tokens [Start, End) of a text's rule stream.
type Passage struct {
	Text       string
	Stream     *token.Stream
	Start, End int
	// Margin returns how many bytes at the start of a line only carry on the comment that holds the words,
	// or the quotation that holds the code. It is nil elsewhere.
	Margin func(line string) int
	// Entities says that the passage is code in HTML, which writes "&lt;" for "<".
	Entities bool
}

// A Change replaces bytes [Start, End) of the copy.
type Change struct {
	Start, End int
	With       string
}

// Differences returns the hunks that turn the words of other into those of model, as indexes into their
// streams. It leaves out what one has beyond the other's ends, unless that is half of model.
func Differences(model, other Passage) (hunks []diff.Hunk) {
	from, to := model.Stream.Symbols[model.Start:model.End], other.Stream.Symbols[other.Start:other.End]
	for _, h := range diff.Hunks(to, from) {
		atEdge := h.Start == 0 || h.NewStart == 0 || h.End == len(to) || h.NewEnd == len(from)
		if !atEdge || len(from) <= 2*(h.NewEnd-h.NewStart) {
			hunks = append(hunks, diff.Hunk{
				Start: other.Start + h.Start, End: other.Start + h.End,
				NewStart: model.Start + h.NewStart, NewEnd: model.Start + h.NewEnd,
			})
		}
	}
	return hunks
}

// Changes returns what makes the words of other those of model. What one has
// beyond the other's ends stays as it is. It reports false where that cannot be
// done without touching markup, code or the division into blocks.
func Changes(v *token.Vocabulary, model, other Passage) (changes []Change, safe bool) {
	for _, h := range Differences(model, other) {
		if h.Start == other.Start || h.NewStart == model.Start || h.End == other.End || h.NewEnd == model.End {
			return nil, false
		}
		old, with := gap{other, h.Start, h.End}, gap{model, h.NewStart, h.NewEnd}
		if !old.editable(v) || !with.editable(v) {
			return nil, false
		}
		made, ok := replace(old, with)
		if !ok {
			return nil, false
		}
		changes = append(changes, made...)
	}
	return changes, true
}

// A gap is the words [start, end) that the other passage lacks. A matching word stands on either side.
type gap struct {
	Passage
	start, end int
}

func (g gap) wordStart(i int) int { start, _ := g.Stream.Span(i); return start }
func (g gap) wordEnd(i int) int   { _, end := g.Stream.Span(i); return end }
func (g gap) word(i int) string   { return g.Text[g.wordStart(i):g.wordEnd(i)] }

// before returns what stands between word i and the one before it.
func (g gap) before(i int) string {
	end := g.wordStart(i)
	return g.Bare(g.Text[min(g.wordEnd(i-1), end):end])
}

func (g gap) editable(v *token.Vocabulary) bool {
	for i := g.start; i < g.end; i++ {
		if token.Fold(g.word(i)) != v.Spelling(g.Stream.Symbols[i]) {
			return false // markup or an entity inside the word
		}
	}
	return align.Weight(g.Stream.Symbols[g.start:g.end]) <= align.MaxGap
}

// plain reports whether only space and punctuation stand before each of the words from first to last.
func (g gap) plain(first, last int) bool {
	for i := first; i <= last; i++ {
		if g.Stream.Flags[i]&token.BlockStart != 0 || !plainSeparator(g.before(i)) {
			return false
		}
	}
	return true
}

// plainSeparator leaves out what is markup in some format: quotes, brackets, runs of dashes or colons.
func plainSeparator(s string) bool {
	marks := strings.TrimSpace(s)
	if strings.Contains(s, "\n") && !strings.HasPrefix(s, marks) {
		return false // a mark at the start of a line
	}
	if strings.Contains(s, "  \n") {
		return false // a line break in Markdown
	}
	switch marks {
	case "", ",", ".", ";", ":", "!", "?", "-", "–", "—", "，", "。", "、":
		return true
	}
	return false
}

// literal reports whether any word of g is inline code.
func (g gap) literal() bool {
	for _, f := range g.Stream.Flags[g.start:g.end] {
		if f&token.Literal != 0 {
			return true
		}
	}
	return false
}

// replace takes the widest of three ways that meets no markup.
func replace(old, with gap) ([]Change, bool) {
	oldPlain, newPlain := old.plain(old.start, old.end), with.plain(with.start, with.end)
	sameCount := old.end-old.start == with.end-with.start
	switch {
	case oldPlain && newPlain && old.literal() == with.literal() && (!sameCount || !samePunctuation(old, with)):
		between := with.Text[with.wordEnd(with.start-1):with.wordStart(with.end)]
		c := rewrap(old, old.wordEnd(old.start-1), old.wordStart(old.end), with.Bare(between))
		if recased(old, with) {
			c.End, c.With = old.wordEnd(old.end), c.With+with.word(with.end)
		}
		return []Change{c}, true
	case sameCount && (samePunctuation(old, with) || old.end-old.start == 1):
		changes := make([]Change, old.end-old.start)
		for i := range changes {
			changes[i] = Change{old.wordStart(old.start + i), old.wordEnd(old.start + i), with.word(with.start + i)}
		}
		return changes, true
	case old.start < old.end && with.start < with.end && old.plain(old.start+1, old.end-1) && with.plain(with.start+1, with.end-1):
		words := with.Text[with.wordStart(with.start):with.wordEnd(with.end-1)]
		return []Change{rewrap(old, old.wordStart(old.start), old.wordEnd(old.end-1), with.Bare(words))}, true
	}
	return nil, false
}

// recased reports whether the word after the gap gains or loses the capital that starts a sentence.
func recased(old, with gap) bool {
	was, now := old.word(old.end), with.word(with.end)
	oneStartsSentence := (old.Stream.Flags[old.end]^with.Stream.Flags[with.end])&token.SentenceStart != 0
	return oneStartsSentence && was != now && strings.EqualFold(was, now)
}

// samePunctuation compares two gaps of as many words, ignoring space and emphasis.
func samePunctuation(a, b gap) bool {
	marks := func(s string) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsSpace(r) || r == '*' || r == '_' {
				return -1
			}
			return r
		}, s)
	}
	for i := 0; i <= a.end-a.start; i++ {
		if marks(a.before(a.start+i)) != marks(b.before(b.start+i)) {
			return false
		}
	}
	return true
}
