package token

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/slack"
)

// A Splice says that the tokens [Start, OldEnd) became [Start, NewEnd).
// Outside it, symbols and flags are as they were; spans may have moved.
type Splice struct{ Start, OldEnd, NewEnd int }

// liveTokens is what only a stream that is edited has.
type liveTokens struct {
	spans   liveSpans
	symbols slack.Room[int32]
	flags   slack.Room[Flag]
}

// Replace puts the tokens of with in place of [from, to), and moves the later spans by shift.
// The stream must have started empty, and never have come from [Builder.Stream].
func (s *Stream) Replace(from, to int, with *Builder, shift int) Splice {
	same := func(i, j int) bool {
		return s.Symbols[i] == with.Symbols[j] && (len(with.Flags) == 0 || s.Flags[i] == with.Flags[j])
	}
	n, head, tail := len(with.Symbols), 0, 0
	for head < min(n, to-from) && same(from+head, head) {
		head++
	}
	for head+tail < min(n, to-from) && same(to-1-tail, n-1-tail) {
		tail++
	}
	if s.live == nil {
		s.live = &liveTokens{}
	}
	s.Symbols = s.live.symbols.Replace(s.Symbols, from, to, with.Symbols)
	s.live.spans.replace(from, to, with.Spans, shift)
	if len(s.Flags)+len(with.Flags) > 0 {
		s.Flags = s.live.flags.Replace(s.Flags, from, to, with.Flags)
	}
	return Splice{from + head, to - tail, from + n - tail}
}

// Replaced is slices.Replace, but leaves the tail alone when it need not move.
func Replaced[T any](s []T, from, to int, with []T) []T {
	if to-from == len(with) {
		copy(s[from:], with)
		return s
	}
	return slices.Replace(s, from, to, with...)
}
