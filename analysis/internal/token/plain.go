package token

import "strings"

var plainSyntax = newSyntax(">")

// inParagraph is the mode of a step that ended within a long paragraph.
const inParagraph = 1

// plainStep reads a paragraph of plain text. It mutes only what cannot be prose:
// fenced blocks and shell transcripts. Tables and diagrams keep their words, but not as running text.
func (s *scanner) plainStep(pos int) int {
	l := s.line(pos)
	if s.state.prose.mode != inParagraph {
		s.newBlock()
	}
	s.state.prose.mode = 0
	s.state.blocks = 1
	for ; !l.blank(); l = s.line(l.next) {
		if l.start > pos && s.canPause(l.start) {
			s.state.prose.mode = inParagraph
			return l.start
		}
		if !isAlnum(l.text[0]) || l.text[0] == 'r' {
			if s.directive(l.body, l.end()) {
				return l.next
			}
		}
		if strings.HasPrefix(l.text, "$ ") {
			s.mute(l.body)
			return s.blankAfter(l.start)
		}
		s.style = Running
		for i := s.words(l.body, l.end(), plainSyntax); i < l.end(); {
			i = s.words(s.quoteMarks(i, l.end()), l.end(), plainSyntax)
		}
	}
	return l.next
}
