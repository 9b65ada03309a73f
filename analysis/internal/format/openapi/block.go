package openapi

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// columnsPerLevel lets the levels reach twice as far. Hardly any YAML is indented by one column.
const columnsPerLevel = 2

// block reads a line of YAML, and all of a value that starts there unless that is a mapping or sequence in lines.
func (r reader) block(pos int) int {
	l := r.Line(pos)
	outer := l.Indent // of the key or dash that the value belongs to
	for isItem(l.Text) {
		outer = l.Indent
		l = l.From(1)
		r.levels().fill(outer/columnsPerLevel+1, object)
	}
	if strings.HasPrefix(l.Text, "#") {
		r.Directive(l.Body, l.End())
		return l.Next
	}
	role := object
	key, value, isKey := cutKey(l)
	if isKey {
		outer = l.Indent
		isList := strings.HasPrefix(value.Text, "[") || value.Blank() && isItem(r.Line(l.Next).Text)
		role = r.levels().at(outer/columnsPerLevel).of(key, isList)
		r.levels().fill(outer/columnsPerLevel+1, role)
	}
	return r.value(withoutProperties(value), outer, role)
}

// value reads the value that starts in the rest of a line, or below it.
func (r reader) value(l scan.Line, outer int, role role) int {
	below := l.Blank() || l.Text[0] == '#'
	switch {
	case role == data:
		return dataEnd(r.Scanner, l.Next, outer)
	case below && role != prose, l.Text == "---":
		return l.Next
	case below:
		next := r.Line(l.Next)
		if _, _, isKey := cutKey(next); isKey || next.Blank() || next.Indent <= outer || isItem(next.Text) {
			return l.Next
		}
		l = next
	}
	end := r.IndentedEnd(l.Next, outer)
	switch first := l.Text[0]; {
	case first == '{' || first == '[':
		state := r.State
		r.State.Value = int32(outer / columnsPerLevel)
		r.flow(l.Body, end, false)
		r.State = state
	case role != prose || strings.IndexByte("*#", first) >= 0:
	case first == '|' || first == '>':
		return r.blockScalar(l, outer, end)
	default:
		return r.scalar(l.Body, end)
	}
	return end
}

func isItem(text string) bool { return text == "-" || strings.HasPrefix(text, "- ") }

// cutKey splits a line into a key and the rest. If it has no key, all is the rest.
func cutKey(l scan.Line) (key string, rest scan.Line, ok bool) {
	if l.Blank() || strings.IndexByte("{[#|>", l.Text[0]) >= 0 {
		return "", l, false
	}
	i := 0
	if l.Text[0] == '"' || l.Text[0] == '\'' {
		i = closingQuote(l.Text, 0)
	}
	for ; i < len(l.Text); i++ {
		if l.Text[i] == ':' && ascii.IsSpace(ascii.At(l.Text, i+1)) {
			return strings.Trim(l.Text[:i], `"' `), l.From(i + 1), true
		}
	}
	return "", l, false
}

// withoutProperties passes over an anchor and a tag.
func withoutProperties(l scan.Line) scan.Line {
	for ascii.HasAnyPrefix(l.Text, "&", "!") {
		property, _, _ := strings.Cut(l.Text, " ")
		l = l.From(len(property))
	}
	return l
}

// dataEnd returns the start of the first line from pos on that is no part of the value of a key with some indentation.
func dataEnd(s *scan.Scanner, pos, indent int) int {
	for pos < len(s.Text) {
		l := s.Line(pos)
		if !l.Blank() && (l.Indent < indent || l.Indent == indent && !isItem(l.Text)) {
			break
		}
		pos = l.Next
	}
	return pos
}

// entryEnd returns the end of the first entry from i on, with all that is nested in it.
func entryEnd(s *scan.Scanner, i int) (end int, ok bool) {
	l := s.LineAt(i)
	for l.Next < len(s.Text) && (l.Blank() || l.Text[0] == '#') {
		l = s.Line(l.Next)
	}
	if isItem(l.Text) {
		return s.IndentedEnd(l.Next, l.Indent), true
	}
	return dataEnd(s, l.Next, l.Indent), true
}

// entryAround returns the lines of the description or summary that holds text[start:end].
func entryAround(s *scan.Scanner, start, end int) (first, last scan.Line, ok bool) {
	first = s.LineAt(start)
	for !ascii.HasAnyPrefix(strings.TrimLeft(first.Text, "- "), "description:", "summary:") {
		if first.Start == 0 || s.Text[first.Start-1] != '\n' {
			return first, first, false
		}
		first = s.LineAt(first.Start - 1)
	}
	stop, _ := entryEnd(s, first.Body)
	return first, s.LineAt(max(stop-1, first.Body)), stop >= end
}
