package token

import (
	"slices"
	"strings"
)

const directiveName = "refrain-ignore"

// parseDirective reads a comment such as "refrain-ignore-start doubled-word -- a reason".
// scope is what follows directiveName. A comment that goes on as a sentence only mentions
// a directive, and one with a misspelt rule must not switch off all the others: neither is ok.
func parseDirective(comment string) (scope string, off rules, ok bool) {
	rest, ok := strings.CutPrefix(strings.TrimLeft(comment, " \t\n/*#;%!<-{([]:=.\"'"), directiveName)
	if !ok {
		return "", 0, false
	}
	for _, suffix := range []string{"-start", "-end", "-file"} {
		if after, found := strings.CutPrefix(rest, suffix); found {
			scope, rest = suffix, after
			break
		}
	}
	explained := strings.HasPrefix(rest, ":")
	for {
		rest = strings.TrimLeft(rest, " \t\n,:")
		i := slices.IndexFunc(ruleNames, func(name string) bool { return strings.HasPrefix(rest, name) })
		if i < 0 {
			break
		}
		off, rest = off|1<<i, rest[len(ruleNames[i]):]
	}
	if off != 0 {
		return scope, off, true
	}
	explained = explained && !hasAnyPrefix(rest, "double", "repeat", "drift") || hasAnyPrefix(rest, "--", "- ", "(", "—")
	return scope, allRules, explained || strings.Trim(rest, " \t\n*/->})]=#%;\"'") == ""
}

// directive obeys the comment text[start:end], comment marks included, if it is a refrain-ignore.
// It reports whether it was. The step must not end before end.
func (s *scanner) directive(start, end int) bool { return s.obey(s.text[start:end], start, end) }

// obey is directive for a comment whose words are told apart from its marks.
func (s *scanner) obey(words string, start, end int) bool {
	scope, off, ok := parseDirective(words)
	switch {
	case !ok:
	case scope == "-file":
		s.ignored = append(s.ignored, ignore{start, end, off, true})
	case scope == "-start":
		s.setRegion(end, s.state.region|off)
	case scope == "-end":
		s.setRegion(start, s.state.region&^off)
	default:
		s.ignoreBlock(start, end, off)
	}
	return ok
}

// fileDirectives obeys each refrain-ignore-file that is a line of comment in text[start:end], a muted head of the file.
func (s *scanner) fileDirectives(start, end int, mark string) {
	for l := s.line(start); l.start < end; l = s.line(l.next) {
		if strings.HasPrefix(l.text, mark) && l.end() <= end {
			if scope, _, _ := parseDirective(l.text); scope == "-file" {
				s.directive(l.body, l.end())
			}
		}
	}
}

func (s *scanner) setRegion(pos int, off rules) {
	for i := len(s.ignoring) - 1; i >= 0 && s.state.region != 0; i-- {
		if s.ignoring[i].end == regionEnd {
			s.ignoring[i].end = pos
			break
		}
	}
	if s.state.region = off; off != 0 {
		s.ignoring = append(s.ignoring, ignore{start: pos, end: regionEnd, rules: off})
	}
}

// maxTrailed bounds the look back for the start of a line that a comment ends.
const maxTrailed = 4096

// ignoreBlock switches rules off for the block after a comment, or for the line that the comment ends.
func (s *scanner) ignoreBlock(start, end int, off rules) {
	if end < s.ignoredUntil[off] {
		return
	}
	g := ignore{start: start, end: end, rules: off}
	after := s.skipBlanks(end)
	if s.at(after) == '|' { // the last border of a table's row
		after = s.skipBlanks(after + 1)
	}
	if !s.startsLine(start) && s.at(after) == '\n' && !s.opensItem(start) {
		from := max(s.start, start-maxTrailed)
		g.start = from + strings.LastIndexByte(s.text[from:start], '\n') + 1
	} else {
		g.end = s.blockEnd(end)
	}
	s.see(g.end)
	s.ignoring, s.ignoredUntil[off] = append(s.ignoring, g), g.end
}

// blockEnd returns the end of the first block after pos: the lines up to a blank one, and all that
// is indented under them. In HTML and XML it is the next element.
func (s *scanner) blockEnd(pos int) int {
	if i := s.skipSpace(pos, len(s.text)); s.format.hasTags() && s.at(i) == '<' {
		if t, ok := s.tagAt(i, len(s.text)); ok && !t.closing && !t.empty && s.startsBlock(t, i) {
			return s.elementEnd(t)
		}
	}
	l := s.line(pos)
	for l.next < len(s.text) && (l.blank() || s.isAside(l.text)) {
		if l = s.line(l.next); s.format.hasTags() && !l.blank() && !s.isAside(l.text) && l.body > s.skipSpace(pos, l.body) {
			return s.blockEnd(l.body) // once only: no directive comes first there
		}
	}
	for end := s.blankAfter(l.next); ; {
		next := s.line(end)
		for next.blank() && next.next < len(s.text) {
			next = s.line(next.next)
		}
		if s.see(next.next); next.blank() || next.indent <= l.indent || s.format.kind == plainKind {
			return end
		}
		end = s.blankAfter(next.next)
	}
}

// isAside reports whether a line is a directive, or in markup any other comment. Neither is a block.
func (s *scanner) isAside(text string) bool {
	switch kind := s.format.kind; {
	case isDirective(text):
		return true
	case kind == latexKind:
		return text[0] == '%'
	case kind == asciidocKind:
		return strings.HasPrefix(text, "//") && !isDelimiter(text)
	case kind == mdxKind && text[0] == '{':
		return isEnclosed(strings.TrimSpace(strings.TrimSuffix(text[1:], "}")), "/*", "*/")
	case kind == markdownKind, kind == mdxKind, s.format.hasTags():
		return isEnclosed(text, "<!--", "-->")
	}
	return false
}

// isEnclosed reports whether text starts with open and ends with its first closer.
func isEnclosed(text, open, closer string) bool {
	inner, ok := strings.CutPrefix(text, open)
	if !ok {
		return false
	}
	_, rest, closed := strings.Cut(inner, closer)
	return closed && rest == ""
}

func isDirective(text string) bool {
	const longest = 200
	_, _, ok := parseDirective(text[:min(len(text), longest)])
	return ok && len(text) < longest
}
