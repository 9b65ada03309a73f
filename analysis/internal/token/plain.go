package token

import "strings"

var plainSyntax = newSyntax(">`")

// inParagraph is the mode of a step that ended within a long paragraph.
const inParagraph = 1

// plainStep reads a paragraph of plain text. It mutes only what cannot be prose: fenced blocks
// and shell transcripts. Tables and diagrams keep their words, but not as running text.
func (s *scanner) plainStep(pos int) int {
	if s.state.prose.mode != inParagraph {
		s.newBlock()
	}
	s.state.prose.mode = 0
	var before line
	l := s.line(pos).unpadded()
	for !l.blank() {
		if l.start > pos && s.canPause(l.start) {
			s.state.prose.mode = inParagraph
			return l.start
		}
		if end := s.plainMuted(l, before); end > 0 {
			return end
		}
		after := s.line(l.next).unpadded()
		s.plainLine(l, before, after)
		before, l = l, after
	}
	return l.next
}

// unpadded counts no-break spaces as indentation, for which text made from HTML uses them.
func (l line) unpadded() line {
	const noBreakSpace = "\u00A0"
	for strings.HasPrefix(l.text, noBreakSpace) {
		l = l.from(len(noBreakSpace))
	}
	return l
}

// plainMuted returns the end of the directive, fenced block or transcript that starts with l, or 0.
func (s *scanner) plainMuted(l, before line) int {
	if strings.Contains(l.text[:min(len(l.text), 24)], directiveName) && s.directive(l.body, l.end()) {
		return l.next
	}
	if marks := fence(l.text); marks != "" && (marks[0] == '`' || before.blank() && len(marks) == 3) {
		for end := s.line(l.next); end.start < len(s.text); end = s.line(end.next) {
			if strings.HasPrefix(end.text, marks[:3]) {
				s.mute(l.body)
				return end.next
			}
		}
		s.see(len(s.text))
	}
	if !isPrompt(l.text) || !before.blank() && before.indent >= l.indent && !strings.HasSuffix(before.text, ":") {
		return 0
	}
	s.mute(l.body)
	setOff := !before.blank() && l.indent > before.indent
	for end := s.line(l.next).unpadded(); ; {
		next := s.line(end.next).unpadded()
		output := end.indent >= l.indent && (setOff || isPrompt(next.text) || !readsAsProse(end.text))
		if end.blank() || !output && !isPrompt(end.text) {
			return end.start
		}
		end = next
	}
}

// isPrompt reports whether a line is a command typed into a shell or Python.
func isPrompt(text string) bool {
	if strings.HasPrefix(text, ">>> ") {
		return !readsAsProse(text[len(">>> "):]) && strings.ContainsAny(text, "(=[")
	}
	n := strings.IndexByte(text, ' ')
	if n < 1 || text[n-1] != '$' && text[n-1] != '#' && text[n-1] != '>' {
		return false
	}
	if prompt := text[:n]; prompt != "$" {
		return strings.HasPrefix(prompt, `C:\`) || text[n-1] != '>' && strings.Contains(prompt, "@")
	}
	return isLetter(text[2]) || strings.IndexByte("./~(", text[2]) >= 0
}

func (s *scanner) plainLine(l, before, after line) {
	apart := isRow(l, before, after) || headingMarker(l.text) > 0 || before.blank() && isRule(after.text, "=-~^*", 3) ||
		before.blank() && after.blank() && sectionDepth(l.text) > 0 && !endsClause(l.text)
	s.style = Running
	if apart {
		s.style = 0
		s.newBlock()
	}
	if itemMarker(l.text) > 0 || sectionDepth(l.text) > 1 {
		s.newItem()
	}
	end := l.end()
	for i := s.words(l.body, end, plainSyntax); i < end; i = s.words(i, end, plainSyntax) {
		if s.text[i] == '>' {
			i = s.quoteMarks(i, end)
		} else {
			i = s.plainCode(i, end)
		}
	}
	if apart {
		s.newBlock()
	}
}

// plainCode reads a backtick. The marks of `code` stay visible in plain text, so they part words.
func (s *scanner) plainCode(i, limit int) int {
	from := s.runEnd(i, limit)
	to := s.find("`", from, limit)
	if to < 0 || strings.Contains(s.text[from:to], "' ") {
		s.part()
		return from
	}
	return s.runEnd(s.literal(from, from, to, to), limit)
}
