package token

import "strings"

var htmlSyntax = newSyntax("<&\n{")

// htmlStep reads HTML or XML up to the next tag that starts a block. It matches no tags,
// so nesting costs nothing. proseState.mode keeps the style: 0 stands for Running.
func (s *scanner) htmlStep(pos int) int {
	if s.atTop() {
		if end := s.frontMatter(pos); end > pos {
			return end
		}
	}
	s.style = s.state.prose.mode ^ Running
	end := s.htmlBlock(pos)
	s.state.prose.mode = s.style ^ Running
	return end
}

func (s *scanner) htmlBlock(pos int) int {
	limit := len(s.text)
	for i := s.words(pos, limit, htmlSyntax); i < limit; i = s.words(i, limit, htmlSyntax) {
		switch s.text[i] {
		case '&':
			i = s.entity(i, limit)
		case '{':
			i = s.templateTag(i)
		case '\n':
			if i++; s.canPause(i) {
				return i
			}
		default:
			switch t, ok := s.tagAt(i, limit); {
			case !ok:
				i = s.declaration(i)
			case i > pos && !t.closing && s.startsBlock(t, i):
				s.see(t.end)
				return i
			default:
				i = s.element(t, i, limit)
			}
		}
	}
	return limit
}

func (s *scanner) startsBlock(t tag, i int) bool {
	e := elements[t.name]
	return e == blockElement || e == labelElement || e == mutedElement || e == unknownElement && s.startsLine(i)
}

// startsLine reports whether only blanks come before i in its line, as far as this step can tell.
func (s *scanner) startsLine(i int) bool {
	for i > s.start && isBlank(s.text[i-1]) {
		i--
	}
	return i == s.start || s.text[i-1] == '\n'
}

// declaration reads a '<' that starts no tag.
func (s *scanner) declaration(i int) int {
	switch text := s.text[i:]; {
	case strings.HasPrefix(text, "<!--"):
		return s.htmlComment(i, len(s.text))
	case strings.HasPrefix(text, "<![CDATA["):
		s.mute(i)
		return s.past("]]>", i)
	case hasAnyPrefix(text, "<?php", "<?="):
		s.part()
		return s.past("?>", i)
	case strings.HasPrefix(text, "<%"):
		s.part()
		return s.past("%>", i)
	case hasAnyPrefix(text, "<!", "<?"):
		return s.past(">", i)
	}
	s.part()
	return i + 1
}

// maxTemplateTag bounds a {{ tag }} or {% tag %}, so that stray braces hide nothing.
const maxTemplateTag = 300

func (s *scanner) templateTag(i int) int {
	s.part()
	next := s.at(i + 1)
	if next != '{' && next != '%' && next != '#' {
		return i + 1
	}
	limit := min(i+maxTemplateTag, len(s.text))
	s.see(limit)
	mark := "}}"
	if next != '{' {
		mark = string(next) + "}"
	}
	if n := strings.Index(s.text[i+2:limit], mark); n >= 0 {
		return i + 2 + n + len(mark)
	}
	return i + 2
}
