package asciidoc

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/tags"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var markupBytes = scan.NewMarkupBytes("\\`*_#+:<[]{|&>")

// An inlineState is the state within one paragraph.
type inlineState struct {
	emphasis markup.Emphasis
	linkEnd  int // offset of the bracket that ends the text of a link
}

func emphasisInWord(s *scan.Scanner, mark byte, n int) bool {
	return n > 1 && (mark != '_' || !s.Guessed())
}

func (s reader) inline(i, limit int) {
	span := inlineState{emphasis: markup.Emphasis{InWord: emphasisInWord}}
	for i = s.Words(i, limit, markupBytes); i < limit; i = s.Words(i, limit, markupBytes) {
		i = s.readMarkup(i, limit, &span)
	}
}

func (s reader) readMarkup(i, limit int, span *inlineState) int {
	end := -1
	switch next := s.At(i + 1); s.Text[i] {
	case '\\':
		return markup.Backslash(s.Scanner, i, limit)
	case '`', '+':
		return s.monospace(i, limit)
	case '*', '_', '#':
		return span.emphasis.Read(s.Scanner, i, limit)
	case ':':
		return s.macro(i, limit, span)
	case '&':
		return tags.Entity(s.Scanner, i, limit)
	case '>':
		return markup.QuoteMarks(s.Scanner, i, limit)
	case '<':
		if next == '<' && i+2 < limit && ascii.IsAlnum(s.Text[i+2]) {
			return s.crossReference(i, limit)
		}
	case '[':
		if next == '[' || next == '.' && ascii.IsLetter(s.At(i+2)) || next == '#' { // an anchor or a role
			end = s.labelEnd("]", i, limit)
		}
	case ']':
		if i == span.linkEnd {
			return s.Hide(i, i+1)
		}
	case '{':
		end = s.labelEnd("}", i, limit)
	case '|':
		if s.Style == 0 {
			s.NewBlock()
		}
	}
	s.Separate()
	return max(end, i+1)
}

// labelEnd returns the end of the short name without spaces that starts at i and ends with mark, or -1.
func (s reader) labelEnd(mark string, i, limit int) int {
	end := s.PastWithin(mark, i, limit)
	if end < 0 || end-i > scan.MaxLabel || strings.ContainsAny(s.Text[i:end], " \n") {
		return -1
	}
	return end
}

// monospace reads `code` and +code+. A single mark counts only at the edge of a word.
func (s reader) monospace(i, limit int) int {
	from := s.RunEnd(i, limit)
	marks := s.Text[i:from]
	to := -1
	if len(marks) <= 3 && !ascii.IsSpace(s.At(from)) &&
		(len(marks) > 1 && marks[0] == '`' || i == s.Start || !ascii.IsAlnum(s.Text[i-1])) {
		to = s.Find(marks, from, limit)
	}
	// ``These'' and `these' are quotes: the next mark opens something else.
	if to < 0 || ascii.IsSpace(s.Text[to-1]) && !ascii.IsSpace(s.At(to+len(marks))) ||
		marks == "+" && ascii.IsAlnum(s.At(to+1)) {
		s.Separate()
		return from
	}
	if i > s.Start && s.Text[i-1] == '"' && s.At(to+1) == '"' { // "`curved quotes`"
		return from
	}
	return s.InlineCode(i, from, to, to+len(marks))
}

// crossReference reads <<target>> or <<target,text>>.
func (s reader) crossReference(i, limit int) int {
	to := s.Find(">>", i, limit)
	if to < 0 {
		s.Separate()
		return i + 2
	}
	if comma := strings.IndexByte(s.Text[i:to], ','); comma >= 0 {
		s.Words(i+comma+1, to, scan.NoMarkup)
		return s.Hide(to, to+2)
	}
	s.Separate()
	return to + 2
}

var (
	linkMacros   = wordlist.Set("link xref mailto http https ftp file irc")
	hiddenMacros = wordlist.Set("image icon anchor indexterm pass stem latexmath asciimath")
)

// maxTarget bounds the search for the bracket of a macro.
const maxTarget = 512

// macro reads a ':', which may be that of name:target[text].
func (s reader) macro(i, limit int, span *inlineState) int {
	if !s.TouchesWord(i) {
		return s.Punctuation(i, limit)
	}
	last := s.Count() - 1
	name := s.Slice(s.Span(last))
	if !linkMacros[name] && !hiddenMacros[name] && !ascii.HasAnyPrefix(name, "link", "footnote", "kbd", "btn", "menu") {
		return s.Punctuation(i, limit)
	}
	open := i + strings.IndexAny(s.Text[i:min(limit, i+maxTarget)], "[ \t\n")
	if open < i || s.Text[open] != '[' || s.Find("]", open, limit) < 0 {
		return s.Punctuation(i, limit)
	}
	end := s.Find("]", open, limit)
	pending := s.Flags(last) & (token.BlockStart | token.SentenceStart | token.Joined | token.Item)
	s.Retract(last)
	switch {
	case linkMacros[name] && end > open+1:
		s.SetNextFlags(pending)
		span.linkEnd = end
		return open + 1
	case linkMacros[name] || hiddenMacros[name]:
		return end + 1
	case strings.HasPrefix(name, "link"): // a manual's own macro, such as linkgit:git-log[1]
		return s.InlineCode(i+1, i+1, end, end+1)
	}
	return open + 1
}
