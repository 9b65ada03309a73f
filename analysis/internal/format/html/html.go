// Package html reads HTML and XML.
package html

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/tags"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Syntax is HTML, and XML is the markup of documents such as DocBook and DITA.
var (
	Syntax = newTagged("html", "html htm xhtml shtml", "html xhtml")
	XML    = newTagged("xml", "xml dita dbk docbook", "xml docbk")
)

func newTagged(name, extensions, languageIDs string) *scan.Syntax {
	return &scan.Syntax{
		Name:         name,
		Extensions:   extensions,
		LanguageIDs:  languageIDs,
		Step:         func(s *scan.Scanner, pos int) int { return reader{s}.step(pos) },
		Traits:       scan.Traits{Tags: true},
		CommentOpen:  "<!-- ",
		CommentClose: " -->",
		IsComment:    tags.IsComment,
		ElementEnd:   blockElementEnd,
	}
}

// A reader adds the methods of this format to a scanner.
type reader struct{ *scan.Scanner }

func blockElementEnd(s *scan.Scanner, i int) (end int, ok bool) {
	if s.At(i) != '<' {
		return 0, false
	}
	t, ok := tags.At(s, i, len(s.Text))
	if !ok || t.Closing || t.Empty || !tags.StartsBlock(s, t, i) {
		return 0, false
	}
	return tags.ElementEnd(s, t), true
}

var markupBytes = scan.NewMarkupBytes("<&\n{")

// step reads HTML or XML up to the next Tag that starts a block. It matches no tags,
// so nesting costs nothing. State.Mode keeps the style: 0 stands for Running.
func (s reader) step(pos int) int {
	if s.AtTop() {
		if end := markup.FrontMatter(s.Scanner, pos); end > pos {
			return end
		}
	}
	s.Style = s.State.Mode ^ token.Running
	end := s.block(pos)
	s.State.Mode = s.Style ^ token.Running
	return end
}

func (s reader) block(pos int) int {
	limit := len(s.Text)
	for i := s.Words(pos, limit, markupBytes); i < limit; i = s.Words(i, limit, markupBytes) {
		switch s.Text[i] {
		case '&':
			i = tags.Entity(s.Scanner, i, limit)
		case '{':
			i = s.templateTag(i)
		case '\n':
			if i++; s.CanPause(i) {
				return i
			}
		default:
			switch t, ok := tags.At(s.Scanner, i, limit); {
			case !ok:
				i = s.declaration(i)
			case i > pos && !t.Closing && tags.StartsBlock(s.Scanner, t, i):
				s.LookedAt(t.End)
				return i
			default:
				i = tags.Read(s.Scanner, t, i, limit)
			}
		}
	}
	return limit
}

// declaration reads a '<' that starts no tag.
func (s reader) declaration(i int) int {
	switch text := s.Text[i:]; {
	case strings.HasPrefix(text, "<!--"):
		return tags.Comment(s.Scanner, i, len(s.Text))
	case strings.HasPrefix(text, "<![CDATA["):
		s.Mute(i)
		return s.Past("]]>", i)
	case ascii.HasAnyPrefix(text, "<?php", "<?="):
		s.Separate()
		return s.Past("?>", i)
	case strings.HasPrefix(text, "<%"):
		s.Separate()
		return s.Past("%>", i)
	case ascii.HasAnyPrefix(text, "<!", "<?"):
		return s.Past(">", i)
	}
	s.Separate()
	return i + 1
}

// maxTemplateTag bounds a {{ tag }} or {% tag %}, so that stray braces hide nothing.
const maxTemplateTag = 300

func (s reader) templateTag(i int) int {
	s.Separate()
	next := s.At(i + 1)
	if next != '{' && next != '%' && next != '#' {
		return i + 1
	}
	limit := min(i+maxTemplateTag, len(s.Text))
	s.LookedAt(limit)
	mark := "}}"
	if next != '{' {
		mark = string(next) + "}"
	}
	if n := strings.Index(s.Text[i+2:limit], mark); n >= 0 {
		return i + 2 + n + len(mark)
	}
	return i + 2
}
