package token

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// maxFragment is the most tokens of an unfinished last line that are taken for chance.
const maxFragment = 8

// minRecords is the fewest tokens of "key: value" fields that make a copy. The rows of
// a table of test cases or options agree in most of their fields without being copies.
const minRecords = 150

var statementTokens = wordlist.Set("= := ; if for while return def func fn fun function class do")

// RaggedEdges returns how many tokens at each end of the code tokens [start, end) of text are
// shared only by chance: what closes the code before a copy, such as "}", and what opens the
// code after it, such as "func". A few fields that two records have in common are all edge.
func (s *Stream) RaggedEdges(text Text, start, end int) (head, tail int) {
	if end-start < minRecords && s.onlyFields(text, start, end) {
		return end - start, 0
	}
	for start+head < end && s.isOneOf(text, start+head, ")]},;:") {
		head++
	}
	if end == len(s.Symbols) || s.Symbols[end] == Barrier || s.StartsLine(text, end) {
		return head, 0
	}
	for i := end - 1; i > start+head && end-i <= maxFragment && !s.isOneOf(text, i, "};"); i-- {
		if s.StartsLine(text, i) {
			return head, end - i
		}
	}
	return head, 0
}

func (s *Stream) onlyFields(text Text, start, end int) bool {
	const tokensPerField = 16
	fields := 0
	for i := start; i < end; i++ {
		from, to := s.Span(i)
		if token := text.Slice(from, to); statementTokens[token] {
			return false
		} else if token == ":" && i-2 >= start && s.isOneOf(text, i-2, ",{") {
			fields++
		}
	}
	return fields*tokensPerField >= end-start
}

func (s *Stream) isOneOf(text Text, i int, marks string) bool {
	start, end := s.Span(i)
	return end-start == 1 && strings.IndexByte(marks, text.Slice(start, end)[0]) >= 0
}

// StartsLine reports whether token i, which is code and not the first of the text, starts a line.
func (s *Stream) StartsLine(text Text, i int) bool {
	_, previous := s.Span(i - 1)
	start, _ := s.Span(i)
	return s.Flags[i]&SentenceStart != 0 || strings.Contains(text.Slice(previous, start), "\n")
}
