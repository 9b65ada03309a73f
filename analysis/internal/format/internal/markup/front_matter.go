package markup

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// FrontMatter mutes the YAML or TOML block at the top of a text, and returns its end. If there is none, it returns pos.
// Its title and description are read for doubled words.
func FrontMatter(s *scan.Scanner, pos int) int {
	open := s.Line(pos)
	if open.Text != "---" && open.Text != "+++" {
		return pos
	}
	l := s.Line(open.Next)
	if !strings.ContainsAny(l.Text, ":=#[") && l.Text != open.Text {
		return pos
	}
	for ; l.Start < len(s.Text); l = s.Line(l.Next) {
		if l.Indent == 0 && (l.Text == open.Text || l.Text == "...") {
			s.Mute(pos)
			s.FileDirectives(open.Next, l.Start, "#")
			readShownKeys(s, open.Next, l.Start)
			return l.Next
		}
	}
	s.LookedAt(len(s.Text))
	return pos
}

// readShownKeys reads the values of the top-level keys in text[start:end] that a site shows to its readers.
func readShownKeys(s *scan.Scanner, start, end int) {
	for pos := start; pos < end && s.Text[pos] != '['; { // in TOML, a table ends the top level
		line := s.Text[pos:s.LineEnd(pos)]
		lineStart, n := pos, shownKey(line)
		if pos += len(line) + 1; n > 0 {
			s.DoublesOnly(func() { pos = max(pos, readValue(s, s.Line(lineStart).From(n), end)) })
		}
	}
}

// shownKey returns the size of the "title:" or "description =" that starts line, or 0.
func shownKey(line string) int {
	for _, key := range []string{"title", "description"} {
		if len(line) > len(key) && line[0]|0x20 == key[0] && strings.EqualFold(line[:len(key)], key) {
			if rest := strings.TrimLeft(line[len(key):], " "); ascii.HasAnyPrefix(rest, ":", "=") {
				return len(line) - len(rest) + 1
			}
		}
	}
	return 0
}

// readValue reads the string that starts with first, or in the line below. It returns the start of the line after it.
func readValue(s *scan.Scanner, first scan.Line, limit int) int {
	s.Style = token.Running
	start := first.Body
	end := min(s.IndentedEnd(first.Next, 0), limit)
	if first.Blank() {
		start = s.SkipSpace(start, end)
	}
	switch text := s.Text[start:end]; {
	case text == "":
	case text[0] == '"' || text[0] == '\'':
		from, to := quoted(s, start, limit)
		readString(s, from, to)
		end = s.LineEnd(to) + 1
		readComment(s, to, end-1)
	case text[0] == '|' || text[0] == '>':
		readString(s, readComment(s, start, s.LineEnd(start)), end)
	case strings.IndexByte("[{&*!#", text[0]) >= 0, first.Blank() && isCollection(s.Line(start).Text):
	default:
		value, _, _ := strings.Cut(text, " #")
		readString(s, start, start+len(value))
		readComment(s, start+len(value), min(s.LineEnd(start+len(value)), end))
	}
	return end
}

// isCollection reports whether a line of YAML starts a list or a mapping.
func isCollection(text string) bool {
	return strings.HasPrefix(text, "- ") || strings.Contains(text+" ", ": ")
}

// quoted returns what lies between the quotation mark at i and its partner. TOML's marks may be tripled.
func quoted(s *scan.Scanner, i, limit int) (from, to int) {
	mark := s.Text[i : i+1]
	if ascii.HasAnyPrefix(s.Text[i:], `"""`, `'''`) {
		mark = s.Text[i : i+3]
	}
	from = i + len(mark)
	for to = from; to < limit; to++ {
		switch text := s.Text[to:limit]; {
		case text[0] == '\\' && mark[0] == '"', mark == "'" && strings.HasPrefix(text, "''"):
			to++
		case strings.HasPrefix(text, mark):
			return from, to
		}
	}
	return from, limit - 1
}

// readComment obeys a refrain-ignore in the comment that may end text[start:end], and returns end.
func readComment(s *scan.Scanner, start, end int) int {
	if i := s.Find("#", start, end); i >= 0 {
		s.Directive(i, end)
	}
	return end
}

var stringBytes = scan.NewMarkupBytes("\\`\n")

func readString(s *scan.Scanner, i, limit int) {
	for i = s.Words(i, limit, stringBytes); i < limit; i = s.Words(i, limit, stringBytes) {
		switch s.Text[i] {
		case '\n':
			if i++; s.At(s.SkipBlanks(i)) == '\n' {
				s.NewBlock()
			}
		case '`':
			s.Separate()
			i = max(s.PastWithin("`", i+1, limit), i+1)
		default:
			s.Separate()
			if i++; ascii.IsLetter(s.At(i)) {
				i++
			}
		}
	}
}
