package scan

import "github.com/refrain-lsp/refrain/analysis/internal/token"

// Count returns how many tokens this step has emitted. The other methods number them from 0.
func (s *Scanner) Count() int { return len(s.tokens.Symbols) - s.first }

// Span returns the bytes of token i.
func (s *Scanner) Span(i int) token.Span { return s.tokens.Spans[s.first+i] }

// Flags returns the flags of token i.
func (s *Scanner) Flags(i int) token.Flag { return s.tokens.Flags[s.first+i] }

// ClearFlags takes some flags from token i.
func (s *Scanner) ClearFlags(i int, flags token.Flag) { s.tokens.Flags[s.first+i] &^= flags }

// Retract takes back the tokens from i on.
func (s *Scanner) Retract(i int) {
	if i < s.Count() {
		s.carried.pending = s.Flags(i) & (startOfBlock | token.Item)
		s.tokens.Truncate(s.first + i)
	}
	s.continuation = continuation{}
}

// Code emits text[start:end] as one token of code.
func (s *Scanner) Code(start, end int) {
	s.tokens.Append(s.tokens.CodeSymbol(start, end), start, end, token.Code)
}

// Merge replaces the tokens [from, to) by one, which equals another only if all that it stands for does.
func (s *Scanner) Merge(from, to int) { s.tokens.Merge(s.first+from, s.first+to) }

// Mute emits a Barrier for the muted block that starts at pos.
func (s *Scanner) Mute(pos int) {
	if !s.endsInBarrier() {
		s.tokens.Append(token.Barrier, pos, pos, 0)
	}
	s.carried.pending = startOfBlock
}

func (s *Scanner) endsInBarrier() bool {
	if n := len(s.tokens.Symbols); n > s.first {
		return s.tokens.Symbols[n-1] == token.Barrier
	}
	return s.carried.afterBarrier
}

// NewBlock says that the next word starts a paragraph, heading, item or cell.
func (s *Scanner) NewBlock() { s.carried.pending = s.carried.pending&token.Item | startOfBlock }

// NewItem says that the next word starts a list item or a description.
func (s *Scanner) NewItem() { s.carried.pending = token.Item | startOfBlock }

// Separate says that something visible stands before the next word.
func (s *Scanner) Separate() { s.carried.pending &^= token.Joined }

// SetNextFlags gives the next word these flags besides Style, as when it takes the place of a retracted one.
func (s *Scanner) SetNextFlags(flags token.Flag) { s.carried.pending = flags }
