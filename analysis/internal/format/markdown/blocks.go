package markdown

import (
	"regexp"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/tags"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/scan/layout"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

func isThematicBreak(text string) bool {
	return text != "" && strings.IndexByte("-*_", text[0]) >= 0 &&
		strings.TrimLeft(text, text[:1]+" \t") == "" && strings.Count(text, text[:1]) >= 3
}

func closesFence(text, marks string) bool {
	return scan.IsRule(strings.TrimRight(text, " \t"), marks[:1], len(marks))
}

// step reads one leaf block of Markdown or MDX.
func (s reader) step(pos int) int {
	if s.AtTop() {
		if end := markup.FrontMatter(s.Scanner, pos); end > pos {
			return end
		}
	}
	p := &s.State
	mode, end := p.Mode, s.LineEnd(pos)
	p.Mode = 0
	c, depth := s.continueContainers(pos)
	if mode == scan.InParagraph {
		return s.paragraph(c.pos, end)
	}
	if mode == inEmptyItem && depth == p.Depth && c.pos == end {
		depth--
	}
	closesDirective := depth < p.Depth && isFence(p.Stack[depth])
	p.Depth = depth
	clear(p.Stack[depth:])
	if closesDirective {
		return end + 1
	}
	c = s.openContainers(c, end)
	s.NewBlock()
	s.Style = 0
	switch text := s.Text[c.pos:end]; {
	case text == "":
		if p.Depth > depth && p.Stack[p.Depth-1] != quote && s.OpensItem(c.pos) {
			p.Mode = inEmptyItem
		}
	case s.indented(c):
		if s.Guessed() && layout.ReadsAsProse(text) {
			return s.paragraph(c.pos, end)
		}
		s.Mute(c.pos)
	case ascii.IsLetter(text[0]) && mode != inTable && !s.mdx && !isImport(text):
		return s.paragraph(c.pos, end)
	default:
		return s.leaf(c.pos, end, mode)
	}
	return end + 1
}

const (
	inTable     = scan.InParagraph + 1 + iota
	inEmptyItem // a blank line ends it
)

// leaf reads the block whose first line is text[pos:end].
func (s reader) leaf(pos, end int, mode uint8) int {
	switch text := s.Text[pos:end]; {
	case markup.Fence(text) != "":
		marks := markup.Fence(text)
		if d, ok := s.directiveAt(pos+len(marks), end); ok {
			return s.directive(d, pos, end, marks)
		}
		return s.fencedBlock(pos, end, marks, s.Language(text[len(marks):]))
	case strings.HasPrefix(text, "$$") && strings.Count(text, "$$") == 1:
		s.Mute(pos)
		return s.mathEnd(end + 1)
	case markup.HeadingMarker(text) > 0:
		return s.lines(pos+markup.HeadingMarker(text), headingEnd(text)+pos)
	case codeCloser(text) != "":
		return s.taggedCode(pos, end, codeCloser(text))
	case isThematicBreak(text), isTarget(text), strings.HasPrefix(text, "+++ {"), isAbbreviation(text):
	case strings.HasPrefix(text, ":::"):
		return s.colonFence(pos, end)
	case opensIndentedBox(text):
		return s.indentedBox(pos, end)
	case isSlashFence(text):
		return s.slashFence(pos, end)
	case s.calloutMarker(text) > 0:
		return s.lines(pos+s.calloutMarker(text), end)
	case isPercentComment(text):
		s.Directive(pos, end)
	case strings.HasPrefix(text, snippetMark):
		s.Mute(pos)
	case s.State.Depth == 0 && (isImport(text) || s.mdx && ascii.HasAnyPrefix(text, "import ", "export ")):
		s.State.Dialect = withJSX
		s.Mute(pos)
		return s.scriptEnd(pos)
	case isTableRule(text):
		s.State.Mode = inTable
	case text[0] == '|' || mode == inTable && strings.Contains(text, "|"):
		s.State.Mode = inTable
		return s.lines(pos, end)
	case strings.HasPrefix(text, "<!--"):
		return s.lines(pos, end)
	default:
		if ascii.HasAnyPrefix(text, "<Tabs>", "<Tabs ") {
			s.State.Dialect = withJSX
		}
		if text[0] == '[' {
			if last := s.definition(pos, end); last >= 0 {
				return last + 1
			}
		}
		if ascii.HasAnyPrefix(text, "[ ] ", "[x] ", "[X] ") {
			return s.paragraph(pos+len("[ ] "), end)
		}
		return s.paragraph(pos, s.wrappedTagEnd(pos, end))
	}
	return end + 1
}

// snippetMark includes another file in MkDocs.
const snippetMark = "--8<--"

// isAbbreviation reports whether text defines a tooltip in MkDocs: "*[W3C]: World Wide Web Consortium".
func isAbbreviation(text string) bool {
	return strings.HasPrefix(text, "*[") && strings.HasPrefix(text[strings.IndexByte(text, ']')+1:], ":") &&
		!strings.Contains(text[1:], "*")
}

// isImport reports whether text imports or defines a component, which shows that a file is MDX whatever its name.
func isImport(text string) bool {
	likely := strings.HasPrefix(text, "import ") || strings.HasPrefix(text, "export const ")
	return likely && importLine.MatchString(text)
}

var importLine = regexp.MustCompile(
	`^(import ([A-Z{][\w{}, ]* from ["']|\w+ from ["'][.@!])[^"']+["'];?\s*$|export const [A-Z]\w* = \()`)

// codeCloser returns what ends the block of code that text opens in Jekyll or Hugo, or the
// formula that it opens in LaTeX's way. It returns "" if text opens neither.
func codeCloser(text string) string {
	switch {
	case text[0] != '{' && text[0] != '\\':
	case ascii.HasAnyPrefix(text, "{% highlight ", "{%- highlight "):
		return "endhighlight"
	case ascii.HasAnyPrefix(text, "{{< highlight ", "{{<highlight "):
		return "/highlight"
	case text == `\[`:
		return `\]`
	case strings.HasPrefix(text, `\begin{`):
		name, _, _ := strings.Cut(text[len(`\begin{`):], "}")
		if markup.MutedEnvironments[strings.TrimSuffix(name, "*")] {
			return `\end{` + name
		}
	}
	return ""
}

// taggedCode mutes the lines from text[pos:end] to the one that holds closer.
func (s reader) taggedCode(pos, end int, closer string) int {
	s.Mute(pos)
	if !strings.Contains(s.Text[pos:end], closer) {
		past := s.Past(closer, end)
		s.highlighted(pos, end, past)
		end = s.LineEnd(past)
	}
	return end + 1
}

// scriptEnd returns the end of the import or export at pos. It goes on past a blank line if what follows is indented.
func (s reader) scriptEnd(pos int) int {
	for {
		pos = s.BlankAfter(pos)
		next := s.Line(s.Line(pos).Next)
		if next.Blank() || next.Indent == 0 {
			return pos
		}
		pos = next.Start
	}
}

// wrappedTagEnd returns the end of the line in which a tag that starts text[pos:end] closes, or else end.
// Formatters put the ">" on a line of its own, where it must not be taken for a quotation.
func (s reader) wrappedTagEnd(pos, end int) int {
	if s.Text[pos] != '<' {
		return end
	}
	t, ok := tags.At(s.Scanner, pos, len(s.Text))
	if s.LookedAt(t.End); !ok {
		return end
	}
	if !s.mdx && (!s.StartsLine(t.End-1) || strings.Contains(s.Text[pos:t.End], "\n\n")) {
		return end
	}
	return max(end, s.LineEnd(t.End))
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

// fencedBlock mutes a fenced block, which also ends with the container that holds it, or reads it in its language.
func (s reader) fencedBlock(start, end int, marks string, language scan.Language) int {
	s.Mute(start)
	opened, body := end, end
	for pos := end + 1; pos < len(s.Text); pos = end + 1 {
		c, depth := s.continueContainers(pos)
		if depth < s.State.Depth {
			break
		}
		if end = s.LineEnd(c.pos); s.At(c.pos) == marks[0] && !s.indented(c) && closesFence(s.Text[c.pos:end], marks) {
			break
		}
		body = end
	}
	if language != 0 {
		s.listing(language, start, opened, body)
	}
	return end + 1
}

// mathEnd returns the end of the display formula that goes on at pos.
func (s reader) mathEnd(pos int) int {
	l := s.Line(min(pos, len(s.Text)))
	for !l.Blank() && !strings.Contains(l.Text, "$$") {
		l = s.Line(l.Next)
	}
	return l.Next
}

// paragraph reads the paragraph, underlined heading or table head whose first line is text[start:end].
func (s reader) paragraph(start, end int) int {
	s.Style = token.Running
	for end+1 < len(s.Text) {
		c, depth := s.continueContainers(end + 1)
		next := s.LineEnd(c.pos)
		text := strings.TrimRight(s.Text[c.pos:next], " \t")
		if text == "" {
			break
		}
		if !ascii.IsLetter(text[0]) && !s.indented(c) {
			inside := depth == s.State.Depth
			if inside && scan.IsRule(text, "=-", 1) {
				s.Style, end = 0, next
				break
			}
			if inside && isTableRule(text) {
				s.Style = 0
				break
			}
			if interruptsParagraph(text, inside) && !s.closesTag(start, c.pos) {
				break
			}
		}
		if s.Pause(end + 1) {
			break
		}
		end = next
	}
	return s.lines(start, end)
}

// closesTag reports whether the line at i starts with the ">" of a wrapped tag, in a block of HTML that began at start.
func (s reader) closesTag(start, i int) bool {
	if s.Text[i] != '>' || s.Text[start] != '<' && !s.mdx {
		return false
	}
	open := strings.LastIndexByte(s.Text[start:i], '<')
	if open < 0 {
		return false
	}
	t, ok := tags.At(s.Scanner, start+open, i+1)
	return ok && t.End == i+1
}

func interruptsParagraph(text string, inside bool) bool {
	if size := listMarker(text); size > 0 {
		return !inside || size < len(text) && (size == 1 || size == 2 && text[0] == '1')
	}
	return text[0] == '>' || text[0] == '|' || markup.HeadingMarker(text) > 0 || markup.Fence(text) != "" ||
		isThematicBreak(text) || codeCloser(text) != "" ||
		ascii.HasAnyPrefix(text, "<!--", "$$", ":::", snippetMark) ||
		opensIndentedBox(text) || isSlashFence(text) || isTarget(text) || isPercentComment(text) ||
		strings.HasPrefix(text, "[^") && footnoteLabel(text) > 0
}
