package missed

import (
	"slices"
	"strings"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// maxEdit is the most that one edit may take out or put in, in words or tokens. More is a rewriting.
const maxEdit = 40 * align.Word

// A revision is a text and its base.
type revision struct {
	base, now *rule.Source
	delta     *rule.Delta // nil if they are the same
}

func revisionOf(w *rule.Workspace, s *rule.Source) revision {
	return revision{w.BaseOf(s), s, w.Delta(s)}
}

func (r revision) oldWords(h diff.Hunk) []int32 { return r.base.Tokens.Symbols[h.Start:h.End] }
func (r revision) newWords(h diff.Hunk) []int32 { return r.now.Tokens.Symbols[h.NewStart:h.NewEnd] }

// inCode reports whether h starts by taking out code, or else by putting code in.
func (r revision) inCode(h diff.Hunk) bool {
	if h.Start < h.End {
		return r.base.Tokens.IsCode(h.Start)
	}
	return r.now.Tokens.IsCode(h.NewStart)
}

// edits returns the hunks that alter the words of a passage, as opposed to adding, deleting or rewriting one.
func (r revision) edits() (edits []diff.Hunk) {
	if r.delta == nil {
		return nil
	}
	edits = make([]diff.Hunk, 0, len(r.delta.Hunks))
	for _, h := range r.delta.Hunks {
		if !r.inCode(h) {
			h = r.withoutSentences(h)
		}
		if r.isEdit(h) && !r.isMerged(h) {
			edits = append(edits, h)
		}
	}
	return edits
}

// withoutSentences cuts off the whole sentences that were added or dropped right beside an edit.
func (r revision) withoutSentences(h diff.Hunk) diff.Hunk {
	if h.Start == h.End || h.NewStart == h.NewEnd {
		return h
	}
	first := r.base.StartsSentence(h.Start) && r.now.StartsSentence(h.NewStart)
	last := r.base.StartsSentence(h.End) && r.now.StartsSentence(h.NewEnd)
	switch {
	case last && !first:
		h.End, h.NewEnd = sentenceEnd(r.base, h.Start), sentenceEnd(r.now, h.NewStart)
	case first && !last:
		h.Start, h.NewStart = sentenceStart(r.base, h.End-1), sentenceStart(r.now, h.NewEnd-1)
	}
	return h
}

func sentenceStart(s *rule.Source, i int) int {
	for !s.StartsSentence(i) {
		i--
	}
	return i
}

func sentenceEnd(s *rule.Source, i int) int {
	for i++; !s.StartsSentence(i); {
		i++
	}
	return i
}

func (r revision) isEdit(h diff.Hunk) bool {
	old, now := r.oldWords(h), r.newWords(h)
	switch {
	case max(len(old), len(now)) > maxEdit || max(align.Weight(old), align.Weight(now)) > maxEdit:
		return false
	case slices.Contains(old, token.Barrier) || slices.Contains(now, token.Barrier):
		return false
	case len(old) > 0 && len(now) > 0 && r.base.Tokens.IsCode(h.Start) != r.now.Tokens.IsCode(h.NewStart):
		return false
	case r.inCode(h):
		return true
	case r.base.StartsSentence(h.Start) && r.base.StartsSentence(h.End) &&
		r.now.StartsSentence(h.NewStart) && r.now.StartsSentence(h.NewEnd) && (len(old) == 0 || len(now) == 0):
		return len(now) == 0 && !isWholeBlock(r.base, h.Start, h.End)
	case len(old) == 0 || len(now) == 0: // the word after the edit may gain or lose the start of a block
		return blocksIn(r.base, h.Start, h.End+1) == blocksIn(r.now, h.NewStart, h.NewEnd+1)
	}
	skip := 0
	if r.now.StartsSentence(h.NewStart) && r.followsNewWords(h) { // they may have taken over the start of the block
		skip = 1
	}
	return blocksIn(r.base, h.Start+skip, h.End) == blocksIn(r.now, h.NewStart+skip, h.NewEnd) && !r.onlyPunctuates(h)
}

// followsNewWords reports whether h is what is left of a hunk that also adds a sentence before it.
func (r revision) followsNewWords(h diff.Hunk) bool {
	return slices.ContainsFunc(r.delta.Touching(h.Start, h.End), func(whole diff.Hunk) bool {
		return whole.Start == h.Start && whole.NewStart < h.NewStart
	})
}

// blocksIn counts the blocks that start among tokens [start, end).
// An edit that changes their number adds an entry, or lays the text out anew.
func blocksIn(s *rule.Source, start, end int) (count int) {
	for i := start; i < end; i++ {
		if startsBlock(s, i) {
			count++
		}
	}
	return count
}

func isWholeBlock(s *rule.Source, start, end int) bool {
	return startsBlock(s, start) && startsBlock(s, end)
}

func startsBlock(s *rule.Source, i int) bool {
	r := s.Tokens
	return i == len(r.Symbols) || r.Symbols[i] == token.Barrier || r.Flags[i]&token.BlockStart != 0
}

// onlyPunctuates reports whether h only parts or joins words by a mark, as from "e-mail" to "email".
// An apostrophe is part of a word's spelling.
func (r revision) onlyPunctuates(h diff.Hunk) bool {
	if h.Start == h.End || h.NewStart == h.NewEnd {
		return false
	}
	letters := func(written string) string {
		return strings.Map(func(c rune) rune {
			if c != '\'' && c != '’' && (unicode.IsPunct(c) || unicode.IsSymbol(c)) {
				return -1
			}
			return unicode.ToLower(c)
		}, strings.Join(strings.Fields(written), " "))
	}
	old := letters(r.base.Place(h.Start, h.End).String())
	return old == letters(r.now.Place(h.NewStart, h.NewEnd).String()) && !strings.ContainsFunc(old, unicode.IsDigit)
}

// isMerged reports whether another side of a merge in progress has made this edit.
func (r revision) isMerged(h diff.Hunk) bool {
	touches := func(other diff.Hunk) bool { return other.NewStart <= h.NewEnd && h.NewStart <= other.NewEnd }
	return slices.ContainsFunc(r.delta.Merged, func(hunks []diff.Hunk) bool { return !slices.ContainsFunc(hunks, touches) })
}

// kept returns how many of the base's tokens [start, end) the change has left.
func (r revision) kept(start, end int) int {
	kept := end - start
	for _, h := range r.delta.Touching(start, end) {
		kept -= min(h.End, end) - max(h.Start, start)
	}
	return kept
}
