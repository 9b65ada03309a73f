package markdown

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// braces reads a '{', which may start a role, a template tag, a list of attributes or an MDX expression.
func (s reader) braces(i, limit int) int {
	inner := s.Text[s.SkipSpace(i+1, limit):limit]
	if s.mdx && ascii.HasAnyPrefix(inner, "/*", "//") || strings.HasPrefix(inner, "/*") && s.Find("*/", i, limit) > 0 {
		return s.mdxComment(i, limit)
	}
	if s.mdx {
		s.Separate()
		return max(markup.NestedEnd(s.Text[:limit], i), i+1)
	}
	if end := s.role(i, limit); end > i {
		return end
	}
	if end := s.attributesEnd(i, limit); end > 0 {
		if s.StartsLine(i) {
			s.Separate()
		}
		return s.Hide(i, end)
	}
	s.Separate()
	return max(s.templateEnd(i, limit), i+1)
}

// templateEnd returns the end of the template's tag or the include at i, or -1.
func (s reader) templateEnd(i, limit int) int {
	switch s.At(i + 1) {
	case '{':
		return s.PastWithin("}}", i, limit)
	case '%':
		return s.PastWithin("%}", i, limit)
	case '!':
		return s.PastWithin("!}", i, limit)
	case '*':
		return s.PastWithin("*}", i, limit)
	}
	return -1
}

// attributesEnd returns the end of the list of attributes at i, or -1: {.class}, { #id }, {: x} or { key=value }.
// Straight after a link, a name alone is one too.
func (s reader) attributesEnd(i, limit int) int {
	if i >= limit || s.Text[i] != '{' {
		return -1
	}
	first := s.SkipSpace(i+1, limit)
	name := nameEnd(s.Text[:limit], first)
	switch {
	case strings.IndexByte(".#:", s.At(first)) >= 0 && (first == i+1 || ascii.IsAlnum(s.At(first+1))):
	case name > first && s.At(name) == '=', strings.HasPrefix(s.Text[first:name], "data-"):
	case name > first && i > s.Start && strings.IndexByte(")]", s.Text[i-1]) >= 0 && s.At(s.SkipBlanks(name)) == '}':
	default:
		return -1
	}
	return s.PastWithin("}", i, limit)
}

// mdxComment reads the braces at i, which start with a comment. Unlike an expression, a comment may hold blank lines.
func (s reader) mdxComment(i, limit int) int {
	var comments []string
	end, next := i+1, s.SkipSpace(i+1, limit)
	for ; ascii.HasAnyPrefix(s.Text[next:], "/*", "//"); next = s.SkipSpace(end, len(s.Text)) {
		if s.Text[next+1] == '*' {
			end = s.Past("*/", next+2)
		} else if end = s.LineEnd(next); s.Text[end-1] == '}' { // closed too early, but meant to end here
			end--
		}
		comments = append(comments, s.Text[next:end])
	}
	if s.LookedAt(next); s.At(next) != '}' {
		// A directive's reason may hold "*/", as a glob does.
		if len(comments) > 0 && strings.Contains(comments[0], scan.DirectiveName) {
			if closer := s.PastWithin("*/}", i, limit); closer > 0 && s.Directive(i, closer) {
				return s.Hide(i, closer)
			}
		}
		s.Separate()
		return max(markup.NestedEnd(s.Text[:limit], i), end)
	}
	for _, comment := range comments {
		s.DirectiveWords(comment, i, next+1)
	}
	return s.Hide(i, next+1)
}
