package markdown

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// The boxes and tabs of MkDocs, Docusaurus, VitePress and Obsidian. Each has a title, which is a block of its own.

// nameEnd returns the end of the name of a box, directive or role that starts at text[i].
func nameEnd(text string, i int) int {
	for i < len(text) && (ascii.IsAlnum(text[i]) || text[i] == '-' || text[i] == '_') {
		i++
	}
	return i
}

// opensIndentedBox reports whether text starts an admonition or a tab of MkDocs.
func opensIndentedBox(text string) bool {
	if len(text) < 3 || text[0] != text[1] || !ascii.HasAnyPrefix(text, "!!!", "???", "===") {
		return false
	}
	rest := strings.TrimLeft(text[3:], "+!")
	if text[0] == '=' {
		return strings.HasPrefix(rest, ` "`)
	}
	return len(text)-len(rest) <= 4 && rest != "" && (rest[0] == ' ' || ascii.IsLetter(rest[0]))
}

// indentedBox reads the first line of `!!! note "Title"`. The indented lines under it are prose.
func (s reader) indentedBox(pos, end int) int {
	s.push(4)
	text := s.Text[pos:end]
	if from, to := strings.IndexByte(text, '"'), strings.LastIndexByte(text, '"'); from < to {
		return s.lines(pos+from+1, pos+to)
	}
	return end + 1
}

// colonFence reads a line such as ":::tip[Title]", "::: tip Title" or ":::{tip}", or one that closes such a box.
func (s reader) colonFence(pos, end int) int {
	text := s.Text[pos:end]
	marks := text[:ascii.Leading(text, ':')]
	if d, ok := s.directiveAt(pos+len(marks), end); ok {
		return s.directive(d, pos, end, marks)
	}
	name := s.SkipBlanks(pos + len(marks))
	title := nameEnd(s.Text, name)
	switch closer := pos + strings.LastIndexByte(text, ']'); {
	case s.At(title) == '[' && closer > title:
		return s.lines(title+1, closer)
	case title > name && ascii.IsBlank(s.At(title)):
		return s.lines(title, end)
	}
	return end + 1
}

// isSlashFence reports whether text opens or closes a block of PyMdown: "/// tip | Title".
func isSlashFence(text string) bool {
	if !strings.HasPrefix(text, "///") {
		return false
	}
	head, _, _ := strings.Cut(strings.TrimLeft(text, "/"), "|")
	head = strings.TrimSpace(head)
	return nameEnd(head, 0) == len(head)
}

func (s reader) slashFence(pos, end int) int {
	if bar := s.Find("|", pos, end); bar > 0 && !strings.HasSuffix(strings.TrimSpace(s.Text[pos:bar]), "html") {
		return s.lines(bar+1, end)
	}
	return end + 1
}

// calloutMarker returns the size of the "[!tip]" that starts text as the first line of a quotation, or 0.
func (s reader) calloutMarker(text string) int {
	if !strings.HasPrefix(text, "[!") || s.State.Depth == 0 || s.State.Stack[s.State.Depth-1] != quote {
		return 0
	}
	n := strings.IndexAny(text[1:], "[]") + 1
	if n <= len("[!") || text[n] != ']' || ascii.At(text, n+1) == '(' {
		return 0
	}
	return n + 1
}
