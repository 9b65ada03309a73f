package rst

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/sphinx"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

var markupBytes = scan.NewMarkupBytes("\\`*:|[_")

func (s reader) inline(i, limit int) {
	var open markup.Emphasis
	for i = s.Words(i, limit, markupBytes); i < limit; i = s.Words(i, limit, markupBytes) {
		i = s.readMarkup(i, limit, &open)
	}
}

func (s reader) readMarkup(i, limit int, open *markup.Emphasis) int {
	afterWord := i > s.Start && ascii.IsAlnum(s.Text[i-1])
	switch next := s.At(i + 1); s.Text[i] {
	case '\\':
		if i+1 < limit && ascii.IsSpace(next) {
			return s.Hide(i, i+2)
		}
		return markup.Backslash(s.Scanner, i, limit)
	case '*':
		return open.Read(s.Scanner, i, limit)
	case '`':
		if next == '`' {
			return s.inlineLiteral(i, limit)
		}
		if !afterWord {
			return s.interpreted("", i, i, limit)
		}
	case ':':
		if end := s.roleEnd(i, limit); end > 0 && !afterWord {
			return s.interpreted(s.Text[i+1:end-1], i, end, limit)
		}
		return s.Punctuation(i, limit)
	case '|':
		if !afterWord && ascii.IsAlnum(next) { // a substitution
			if end := s.Find("|", i+1, limit); end > 0 && end-i < scan.MaxLabel && !ascii.IsSpace(s.Text[end-1]) {
				s.Separate()
				return end + 1
			}
		}
		if s.Style == 0 {
			s.NewBlock()
		}
	case '[':
		end := s.Find("]_", i, limit)
		if end > 0 && end-i < scan.MaxLabel && !strings.ContainsAny(s.Text[i+1:end], " [") {
			s.Separate()
			return end + len("]_")
		}
	case '_':
		end := s.RunEnd(i, limit)
		if afterWord && ascii.IsSpace(s.At(end)) { // a link_
			return end
		}
		i = end - 1
	}
	s.Separate()
	return i + 1
}

// roleEnd returns the offset of the backtick after the ":role:" at i, or 0.
func (s reader) roleEnd(i, limit int) int {
	end := i + 1
	for end < min(limit, i+scan.MaxLabel) &&
		(ascii.IsAlnum(s.Text[end]) || strings.IndexByte(":-_.+", s.Text[end]) >= 0) {
		end++
	}
	if end < limit && end > i+2 && s.Text[end] == '`' && s.Text[end-1] == ':' {
		return end
	}
	return 0
}

func (s reader) inlineLiteral(i, limit int) int {
	to := s.Find("``", i+3, limit)
	if to < 0 {
		s.Separate()
		return i + 2
	}
	return s.InlineCode(i, i+2, to, s.RunEnd(to, limit))
}

// interpreted reads `text` that opens at tick: a link, or a role that starts at start.
func (s reader) interpreted(role string, start, tick, limit int) int {
	from := tick + 1
	to := s.Find("`", from, limit)
	if to <= from || ascii.IsSpace(s.Text[from]) || ascii.IsAlnum(s.At(to+1)) ||
		role == "" && ascii.IsSpace(s.Text[to-1]) {
		s.Separate()
		return from
	}
	end := to + 1
	link := end < limit && s.Text[end] == '_'
	if link {
		end = s.RunEnd(end, limit)
	}
	return sphinx.Interpreted{Role: role, Link: link, Start: start, From: from, To: to, End: end}.Read(s.Scanner)
}
