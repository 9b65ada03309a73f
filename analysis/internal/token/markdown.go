package token

import "strings"

func isThematicBreak(text string) bool {
	return text != "" && strings.IndexByte("-*_", text[0]) >= 0 &&
		strings.TrimLeft(text, text[:1]+" \t") == "" && strings.Count(text, text[:1]) >= 3
}

func headingMarker(text string) int {
	if n := leading(text, '#'); n <= 6 && (n == len(text) || isBlank(text[n])) {
		return n
	}
	return 0
}

// fence returns the marks that open a fenced block at the start of text, or "".
func fence(text string) string {
	if !hasAnyPrefix(text, "```", "~~~") {
		return ""
	}
	n := leading(text, text[0])
	if text[0] == '`' && strings.Contains(text[n:], "`") {
		return ""
	}
	return text[:n]
}

func closesFence(text, marks string) bool {
	return isRule(strings.TrimRight(text, " \t"), marks[:1], len(marks))
}

// markdownStep reads one leaf block of Markdown or MDX.
func (s *scanner) markdownStep(pos int) int {
	if s.atTop() {
		if end := s.frontMatter(pos); end > pos {
			return end
		}
	}
	p := &s.state.prose
	mode, end := p.mode, s.lineEnd(pos)
	p.mode = 0
	c, depth := s.continueContainers(pos)
	if mode == inParagraph {
		return s.markdownParagraph(c.pos, end)
	}
	if mode == inEmptyItem && depth == p.depth && c.pos == end {
		depth--
	}
	p.depth = depth
	clear(p.nest[depth:])
	c = s.openContainers(c, end)
	s.newBlock()
	s.style = 0
	switch text := s.text[c.pos:end]; {
	case text == "":
		if p.depth > depth && p.nest[p.depth-1] != quote && s.opensItem(c.pos) {
			p.mode = inEmptyItem
		}
	case s.indented(c):
		if s.format.guessed && readsAsProse(text) {
			return s.markdownParagraph(c.pos, end)
		}
		s.mute(c.pos)
	case isLetter(text[0]) && mode != inTable && s.format.kind != mdxKind:
		return s.markdownParagraph(c.pos, end)
	default:
		return s.markdownLeaf(c.pos, end, mode)
	}
	return end + 1
}

const (
	inTable     = inParagraph + 1 + iota
	inEmptyItem // a blank line ends it
)

// markdownLeaf reads the block whose first line is text[pos:end].
func (s *scanner) markdownLeaf(pos, end int, mode uint8) int {
	switch text := s.text[pos:end]; {
	case fence(text) != "":
		return s.markdownFence(pos, end, fence(text))
	case strings.HasPrefix(text, "$$") && strings.Count(text, "$$") == 1:
		s.mute(pos)
		return s.mathEnd(end + 1)
	case headingMarker(text) > 0:
		return s.markdownLines(pos+headingMarker(text), headingEnd(text)+pos)
	case codeCloser(text) != "":
		return s.taggedCode(pos, end, codeCloser(text))
	case isThematicBreak(text), strings.HasPrefix(text, ":::"):
	case isLinkDefinition(text): // or a comment in disguise: [//]: # (text)
		s.obey(disguisedComment(text), pos, end)
	case s.format.kind == mdxKind && s.state.prose.depth == 0 && hasAnyPrefix(text, "import ", "export "):
		s.mute(pos)
		return s.scriptEnd(pos)
	case isTableRule(text):
		s.state.prose.mode = inTable
	case text[0] == '|' || mode == inTable && strings.Contains(text, "|"):
		s.state.prose.mode = inTable
		return s.markdownLines(pos, end)
	case strings.HasPrefix(text, "<!--"):
		return s.markdownLines(pos, end)
	default:
		if hasAnyPrefix(text, "[ ] ", "[x] ", "[X] ") {
			return s.markdownParagraph(pos+len("[ ] "), end)
		}
		return s.markdownParagraph(pos, s.wrappedTagEnd(pos, end))
	}
	return end + 1
}

// codeCloser returns what ends the block of code that text opens in Jekyll or Hugo, or the
// formula that it opens in LaTeX's way. It returns "" if text opens neither.
func codeCloser(text string) string {
	switch {
	case text[0] != '{' && text[0] != '\\':
	case hasAnyPrefix(text, "{% highlight ", "{%- highlight "):
		return "endhighlight"
	case hasAnyPrefix(text, "{{< highlight ", "{{<highlight "):
		return "/highlight"
	case text == `\[`:
		return `\]`
	case strings.HasPrefix(text, `\begin{`):
		if name, _, _ := strings.Cut(text[len(`\begin{`):], "}"); mutedEnvironments[strings.TrimSuffix(name, "*")] {
			return `\end{` + name
		}
	}
	return ""
}

// taggedCode mutes the lines from text[pos:end] to the one that holds closer.
func (s *scanner) taggedCode(pos, end int, closer string) int {
	s.mute(pos)
	if !strings.Contains(s.text[pos:end], closer) {
		end = s.lineEnd(s.past(closer, end))
	}
	return end + 1
}

// scriptEnd returns the end of the import or export at pos. It goes on past a blank line if what follows is indented.
func (s *scanner) scriptEnd(pos int) int {
	for {
		pos = s.blankAfter(pos)
		next := s.line(s.line(pos).next)
		if next.blank() || next.indent == 0 {
			return pos
		}
		pos = next.start
	}
}

// wrappedTagEnd returns the end of the line in which a tag that starts text[pos:end] closes, or else end.
// Formatters put the ">" on a line of its own, where it must not be taken for a quotation.
func (s *scanner) wrappedTagEnd(pos, end int) int {
	if s.text[pos] != '<' {
		return end
	}
	t, ok := s.tagAt(pos, len(s.text))
	if s.see(t.end); !ok {
		return end
	}
	if s.format.kind != mdxKind && (!s.startsLine(t.end-1) || strings.Contains(s.text[pos:t.end], "\n\n")) {
		return end
	}
	return max(end, s.lineEnd(t.end))
}

// headingEnd returns the end of a heading without its {#identifier}.
func headingEnd(text string) int {
	if i := strings.LastIndex(text, "{#"); i > 0 && strings.HasSuffix(strings.TrimRight(text, " \t"), "}") {
		return i
	}
	return len(text)
}

func isTableRule(text string) bool {
	return strings.TrimLeft(text, "|-: \t") == "" && strings.Contains(text, "|") && strings.Contains(text, "-")
}

func isLinkDefinition(text string) bool {
	n := strings.IndexByte(text, ']')
	if text[0] != '[' || n < 2 || !strings.HasPrefix(text[n:], "]:") {
		return false
	}
	_, title, _ := strings.Cut(strings.TrimSpace(text[n+2:]), " ")
	return title == "" || strings.IndexByte(`"'( `, title[0]) >= 0
}

// disguisedComment returns the title of a link definition that leads nowhere, or else all of it.
func disguisedComment(definition string) string {
	_, rest, _ := strings.Cut(definition, "]:")
	if target, title, ok := strings.Cut(strings.TrimSpace(rest), " "); ok && (target == "#" || target == "<>") && strings.Contains(title, directiveName) {
		return title
	}
	return definition
}

// markdownFence mutes a fenced block, which also ends with the container that holds it.
func (s *scanner) markdownFence(start, end int, marks string) int {
	s.mute(start)
	for pos := end + 1; pos < len(s.text); pos = end + 1 {
		c, depth := s.continueContainers(pos)
		if depth < s.state.prose.depth {
			return pos
		}
		if end = s.lineEnd(c.pos); s.at(c.pos) == marks[0] && !s.indented(c) && closesFence(s.text[c.pos:end], marks) {
			break
		}
	}
	return end + 1
}

// mathEnd returns the end of the display formula that goes on at pos.
func (s *scanner) mathEnd(pos int) int {
	l := s.line(min(pos, len(s.text)))
	for !l.blank() && !strings.Contains(l.text, "$$") {
		l = s.line(l.next)
	}
	return l.next
}

// markdownParagraph reads the paragraph, underlined heading or table head whose first line is text[start:end].
func (s *scanner) markdownParagraph(start, end int) int {
	s.style = Running
	for end+1 < len(s.text) {
		c, depth := s.continueContainers(end + 1)
		next := s.lineEnd(c.pos)
		text := strings.TrimRight(s.text[c.pos:next], " \t")
		if text == "" {
			break
		}
		if !isLetter(text[0]) && !s.indented(c) {
			inside := depth == s.state.prose.depth
			if inside && isRule(text, "=-", 1) {
				s.style, end = 0, next
				break
			}
			if inside && isTableRule(text) {
				s.style = 0
				break
			}
			if interruptsParagraph(text, inside) {
				break
			}
		}
		if s.canPause(end + 1) {
			s.state.prose.mode = inParagraph
			break
		}
		end = next
	}
	return s.markdownLines(start, end)
}

func interruptsParagraph(text string, inside bool) bool {
	if size := listMarker(text); size > 0 {
		return !inside || size < len(text) && (size == 1 || size == 2 && text[0] == '1')
	}
	return text[0] == '>' || text[0] == '|' || headingMarker(text) > 0 || fence(text) != "" || isThematicBreak(text) || codeCloser(text) != "" ||
		hasAnyPrefix(text, "<!--", "$$", ":::", "!!! ", ": ") || strings.HasPrefix(text, "[^") && footnoteLabel(text) > 0
}
