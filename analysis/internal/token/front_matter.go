package token

import "strings"

// frontMatter mutes the YAML or TOML block at the top of a text, and returns its end. If there is none, it returns pos.
func (s *scanner) frontMatter(pos int) int {
	open := s.line(pos)
	if open.text != "---" && open.text != "+++" {
		return pos
	}
	l := s.line(open.next)
	if !strings.ContainsAny(l.text, ":=#[") && l.text != open.text {
		return pos
	}
	for ; l.start < len(s.text); l = s.line(l.next) {
		if l.indent == 0 && (l.text == open.text || l.text == "...") {
			s.mute(pos)
			s.fileDirectives(open.next, l.start, "#")
			return l.next
		}
	}
	s.see(len(s.text))
	return pos
}
