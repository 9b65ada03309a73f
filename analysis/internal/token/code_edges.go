package token

import "strings"

// maxFragment is the most tokens of an unfinished last line that are taken for chance.
const maxFragment = 8

// RaggedEdges returns how many tokens at each end of the code tokens [start, end) of text are
// shared only by chance: what closes the code before a copy, such as "}", and what opens the
// code after it, such as "func".
func (s *Stream) RaggedEdges(text string, start, end int) (head, tail int) {
	for start+head < end && s.isOneOf(text, start+head, ")]},;:") {
		head++
	}
	if end == len(s.Symbols) || s.Symbols[end] == Barrier || s.startsLine(text, end) {
		return head, 0
	}
	for i := end - 1; i > start+head && end-i <= maxFragment && !s.isOneOf(text, i, "};"); i-- {
		if s.startsLine(text, i) {
			return head, end - i
		}
	}
	return head, 0
}

func (s *Stream) isOneOf(text string, i int, marks string) bool {
	start, end := s.Span(i)
	return end-start == 1 && strings.IndexByte(marks, text[start]) >= 0
}

func (s *Stream) startsLine(text string, i int) bool {
	_, previous := s.Span(i - 1)
	start, _ := s.Span(i)
	return strings.Contains(text[previous:start], "\n")
}
