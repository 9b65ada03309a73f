package scan

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// DirectiveName starts a suppression comment.
const DirectiveName = "refrain-ignore"

// parseDirective reads a comment such as "refrain-ignore-start doubled-word -- a reason".
// scope is what follows DirectiveName. A comment that goes on as a sentence only mentions
// a directive, and one with a misspelt rule must not switch off all the others: neither is ok.
func (r *Reader) parseDirective(comment string) (scope string, off ruleSet, ok bool) {
	rest, ok := strings.CutPrefix(strings.TrimLeft(comment, " \t\n/*#;%!<-{([]:=.\"'"), DirectiveName)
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
		i := r.rules.indexAtStart(rest)
		if i < 0 {
			break
		}
		off |= 1 << i
		rest = rest[len(r.rules.Names[i]):]
	}
	if off != 0 {
		return scope, r.widen(off), true
	}
	explained = explained && !ascii.HasAnyPrefix(rest, r.rules.Stems...) ||
		ascii.HasAnyPrefix(rest, "--", "- ", "(", "—")
	return scope, r.all, explained || strings.Trim(rest, " \t\n*/->})]=#%;\"'") == ""
}

// Directive obeys the comment text[start:end], comment marks included, if it is a refrain-ignore.
// It reports whether it was. The step must not end before end.
func (s *Scanner) Directive(start, end int) bool {
	return s.DirectiveWords(s.Text[start:end], start, end)
}

// DirectiveWords is Directive for a comment whose words are told apart from its marks.
func (s *Scanner) DirectiveWords(words string, start, end int) bool {
	scope, off, ok := s.reader.parseDirective(words)
	switch {
	case !ok:
	case scope == "-file":
		s.ignored = append(s.ignored, ignore{start, end, off, true})
	case scope == "-start":
		s.setRegion(end, s.reader.widen(s.carried.region|off))
	case scope == "-end":
		s.setRegion(start, s.carried.region&^off)
	default:
		s.ignoreBlock(start, end, off)
	}
	return ok
}

// FileDirectives obeys each refrain-ignore-file that is a line of comment in text[start:end], a muted head of the file.
func (s *Scanner) FileDirectives(start, end int, mark string) {
	for l := s.Line(start); l.Start < end; l = s.Line(l.Next) {
		if strings.HasPrefix(l.Text, mark) && l.End() <= end {
			if scope, _, _ := s.reader.parseDirective(l.Text); scope == "-file" {
				s.Directive(l.Body, l.End())
			}
		}
	}
}

func (s *Scanner) setRegion(pos int, off ruleSet) {
	for i := len(s.ignoring) - 1; i >= 0 && s.carried.region != 0; i-- {
		if s.ignoring[i].end == regionEnd {
			s.ignoring[i].end = pos
			break
		}
	}
	if s.carried.region = off; off != 0 {
		s.ignoring = append(s.ignoring, ignore{start: pos, end: regionEnd, rules: off})
	}
}

// maxTrailed bounds the look back for the start of a line that a comment ends.
const maxTrailed = 4096

// ignoreBlock switches rules off for the block after a comment, or for the line that the comment ends.
func (s *Scanner) ignoreBlock(start, end int, off ruleSet) {
	if end < s.ignoredUntil[off] {
		return
	}
	g := ignore{start: start, end: end, rules: off}
	after := s.SkipBlanks(end)
	if s.At(after) == '|' { // the last border of a table's row
		after = s.SkipBlanks(after + 1)
	}
	if !s.StartsLine(start) && s.At(after) == '\n' && !s.OpensItem(start) {
		from := max(s.Start, start-maxTrailed)
		g.start = from + strings.LastIndexByte(s.Text[from:start], '\n') + 1
	} else {
		g.end = s.blockEnd(end)
	}
	s.LookedAt(g.end)
	s.ignoring = append(s.ignoring, g)
	if s.ignoredUntil == nil {
		s.ignoredUntil = map[ruleSet]int{}
	}
	s.ignoredUntil[off] = g.end
}

// blockEnd returns the end of the first block after pos: the lines up to a blank one, and all that
// is indented under them. In a format of tags it is the next element.
func (s *Scanner) blockEnd(pos int) int {
	if s.syntax.ElementEnd != nil {
		if end, ok := s.syntax.ElementEnd(s, s.SkipSpace(pos, len(s.Text))); ok {
			return end
		}
	}
	l := s.Line(pos)
	for l.Next < len(s.Text) && (l.Blank() || s.isAside(l.Text)) {
		if l = s.Line(l.Next); s.syntax.Tags && !l.Blank() && !s.isAside(l.Text) && l.Body > s.SkipSpace(pos, l.Body) {
			return s.blockEnd(l.Body) // once only: no directive comes first there
		}
	}
	for end := s.BlankAfter(l.Next); ; {
		next := s.Line(end)
		for next.Blank() && next.Next < len(s.Text) {
			next = s.Line(next.Next)
		}
		if s.LookedAt(next.Next); next.Blank() || next.Indent <= l.Indent || s.syntax.Unmarked {
			return end
		}
		end = s.BlankAfter(next.Next)
	}
}

// IsEnclosed reports whether text starts with open and ends with its first closer.
func IsEnclosed(text, open, closer string) bool {
	inner, ok := strings.CutPrefix(text, open)
	if !ok {
		return false
	}
	_, rest, closed := strings.Cut(inner, closer)
	return closed && rest == ""
}

// isAside reports whether a line is a directive, or in markup any other comment. Neither is a block.
func (s *Scanner) isAside(text string) bool {
	return s.isDirective(text) || s.syntax.IsComment != nil && s.syntax.IsComment(text)
}

func (s *Scanner) isDirective(text string) bool {
	const longest = 200
	_, _, ok := s.reader.parseDirective(text[:min(len(text), longest)])
	return ok && len(text) < longest
}
