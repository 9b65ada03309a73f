package markdown

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/tags"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

var markupBytes = scan.NewMarkupBytes("\\`*_~[]<>&|{$:%^")

// inlineState is the state within one paragraph.
type inlineState struct {
	emphasis markup.Emphasis
	brackets []bracket // the open ones
}

func newInlineState() inlineState {
	return inlineState{emphasis: markup.Emphasis{InWord: emphasisInWord}}
}

func emphasisInWord(_ *scan.Scanner, mark byte, n int) bool {
	return mark == '*' || mark == '~' && n > 1
}

// lines reads text[start:end] and returns the start of the next line.
// A comment or an element such as <pre> can carry it further.
func (s reader) lines(start, end int) int {
	open := newInlineState()
	for i := start; i < end; {
		if i = s.Words(i, end, markupBytes); i < end {
			i = s.readMarkup(i, end, &open)
		}
		if i > end {
			end = s.LineEnd(i)
		}
	}
	for _, b := range open.brackets {
		s.showBracket(b)
	}
	return s.LineEnd(end) + 1
}

func (s reader) readMarkup(i, limit int, open *inlineState) int {
	switch s.Text[i] {
	case '\\':
		return markup.Backslash(s.Scanner, i, limit)
	case '`':
		return s.codeSpan(i, limit)
	case '*', '_', '~':
		return open.emphasis.Read(s.Scanner, i, limit)
	case '[':
		return s.openBracket(i, limit, open)
	case ']':
		return s.closeBracket(i, limit, open)
	case '<':
		return s.angle(i, limit)
	case '>':
		return markup.QuoteMarks(s.Scanner, i, limit)
	case '&':
		return tags.Entity(s.Scanner, i, limit)
	case '|':
		if s.Style == 0 {
			s.NewBlock()
		}
	case '{':
		return s.braces(i, limit)
	case '$':
		return markup.InlineMath(s.Scanner, i, limit)
	case ':':
		return s.colon(i, limit)
	case '%':
		return s.percent(i, limit)
	case '^': // Obsidian names a block at its end
		if end := nameEnd(s.Text[:limit], i+1); end == limit && (i == s.Start || ascii.IsSpace(s.Text[i-1])) {
			return end
		}
	}
	s.Separate()
	return i + 1
}

// These bound the marks of a code span and the longer runs inside it, which keeps the searches linear.
const maxBackticks, maxInnerRuns = 8, 16

// codeSpanAt returns what the backticks at i enclose, and the end of those that close it, or -1.
func (s reader) codeSpanAt(i, limit int) (from, to, end int) {
	from = s.RunEnd(i, limit)
	marks := s.Text[i:from]
	for to, runs := from, 0; len(marks) <= maxBackticks && runs <= maxInnerRuns; runs++ {
		if to = s.Find(marks, to, limit); to < 0 {
			break
		}
		end := s.RunEnd(to, limit)
		if end-to == len(marks) {
			return from, to, end
		}
		to = end
	}
	return from, from, -1
}

func (s reader) codeSpan(i, limit int) int {
	from, to, end := s.codeSpanAt(i, limit)
	if end < 0 {
		s.Separate()
		return from
	}
	if strings.HasPrefix(s.Text[from:to], "#!") { // MkDocs: `#!python x = 1`
		if name := nameEnd(s.Text, from+len("#!")); s.Text[name] == ' ' {
			from = name
		}
	}
	return s.InlineCode(i, from, to, end)
}

// colon reads a ':', which may start the short names of emoji or icons, as in ":material-check:".
func (s reader) colon(i, limit int) int {
	end := i
	if i == s.Start || !ascii.IsAlnum(s.Text[i-1]) && s.Text[i-1] != ':' {
		for s.At(end) == ':' && ascii.IsLower(s.At(end+1)) {
			name := nameEnd(s.Text[:limit], end+1)
			if name == limit || s.Text[name] != ':' || ascii.IsAlnum(s.At(name+1)) {
				break
			}
			end = name + 1
		}
	}
	if end == i {
		return s.Punctuation(i, limit)
	}
	s.Separate()
	return end
}

// percent reads a '%', which may start a %%comment%% of Obsidian. One that starts a line may hold blank lines.
func (s reader) percent(i, limit int) int {
	end := s.RunEnd(i, limit)
	if end-i == len("%%") && (i == s.Start || ascii.IsSpace(s.Text[i-1])) {
		closer := s.PastWithin("%%", end, limit)
		if closer < 0 && s.StartsLine(i) && ascii.IsSpace(s.At(end)) {
			closer = s.PastWithin("%%", end, len(s.Text))
			s.LookedAt(s.Past("%%", end))
		}
		if closer > 0 {
			s.Directive(i, closer)
			return s.Hide(i, closer)
		}
	}
	s.Separate()
	return end
}

// angle reads a '<' in Markdown. The result lies past limit if a comment or muted element goes on there.
func (s reader) angle(i, limit int) int {
	text := s.Text[i:limit]
	if strings.HasPrefix(text, "<!--") {
		return tags.Comment(s.Scanner, i, limit)
	}
	if t, ok := tags.At(s.Scanner, i, limit); ok && !strings.Contains(t.Name, ":") {
		return tags.Read(s.Scanner, t, i, limit)
	}
	s.Separate()
	if end := s.autolinkEnd(i, limit); end > 0 {
		return end
	}
	if len(text) > 2 && (text[1] == '?' || text[1] == '!' && ascii.IsLetter(text[2])) {
		return max(s.PastWithin(">", i, limit), i+1)
	}
	return i + 1
}
