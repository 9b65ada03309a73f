package token

import (
	"math"
	"slices"
	"strings"
)

// A Suppression is a range of bytes in which some rules are off.
// Where all are off, the reading has a Barrier instead.
type Suppression struct {
	Start, End int
	Rules      []string
}

// rules is a set: bit i stands for ruleNames[i].
type rules uint8

var ruleNames = []string{"doubled-word", "repeated-passage", "drifted-copy", "repeated-code", "repeated-phrase"}

const (
	doubledWord rules = 1
	allRules    rules = 1<<5 - 1
)

func (r rules) names() (names []string) {
	for i, name := range ruleNames {
		if r>>i&1 != 0 {
			names = append(names, name)
		}
	}
	return names
}

// An ignore is the part of a suppression that lies in one step, or a refrain-ignore-file.
type ignore struct {
	start, end int
	rules      rules
	file       bool
}

// regionEnd is the end of a region that is still open.
const regionEnd = math.MaxInt32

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
	return scope, allRules, explained || strings.Trim(rest, " \t\n*/->})]=#\"'") == ""
}

// directive obeys the comment text[start:end], comment marks included, if it is a refrain-ignore.
// It reports whether it was. The step must not end before end.
func (s *scanner) directive(start, end int) bool {
	scope, off, ok := parseDirective(s.text[start:end])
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
	if !s.startsLine(start) && s.at(s.skipBlanks(end)) == '\n' && !s.opensItem(start) {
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
	l := s.line(pos)
	for l.next < len(s.text) && (l.blank() || isDirective(l.text)) {
		l = s.line(l.next)
	}
	if (s.format.kind == htmlKind || s.format.kind == xmlKind) && s.at(l.body) == '<' {
		if t, ok := s.tagAt(l.body, len(s.text)); ok && !t.closing && !t.empty && s.startsBlock(t, l.body) {
			return s.elementEnd(t)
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

func isDirective(text string) bool {
	const longest = 200
	_, _, ok := parseDirective(text[:min(len(text), longest)])
	return ok && len(text) < longest
}

// suppress applies the suppressions to the step that ends at end, whose doubles start at index doubles.
func (s *scanner) suppress(end, doubles int) {
	var parts []ignore
	open := s.ignoring[:0]
	for _, g := range s.ignoring {
		parts = append(parts, ignore{start: max(g.start, s.start), end: min(g.end, end), rules: g.rules})
		if g.end > end && g.end != regionEnd {
			open = append(open, g)
		}
	}
	s.ignoring = open
	slices.SortStableFunc(parts, func(a, b ignore) int { return a.start - b.start })
	noDoubles := coverage{parts: parts, rules: doubledWord}
	kept := slices.DeleteFunc(s.doubles[doubles:], func(d Double) bool { return noDoubles.covers(d.Start) })
	s.doubles = s.doubles[:doubles+len(kept)]
	s.muteCovered(coverage{parts: parts, rules: allRules})
	for _, g := range parts {
		if g.rules != allRules && g.start < g.end {
			s.ignored = append(s.ignored, g)
		}
	}
}

// A coverage says, for ascending offsets, whether some part switches off all the given rules.
type coverage struct {
	parts []ignore // by start
	rules rules
	end   int
}

func (c *coverage) covers(offset int) bool {
	for ; len(c.parts) > 0 && c.parts[0].start <= offset; c.parts = c.parts[1:] {
		if c.parts[0].rules&c.rules == c.rules {
			c.end = max(c.end, c.parts[0].end)
		}
	}
	return offset < c.end
}

func (s *scanner) muteCovered(c coverage) {
	all, pending := s.Stream, s.state.pending
	s.retract(s.first)
	for i := s.first; i < len(all.Symbols); i++ {
		if p := all.spans[i]; c.covers(p.start()) || all.Symbols[i] == Barrier {
			s.mute(p.start())
		} else {
			s.emit(all.Symbols[i], p.start(), p.end(), all.Flags[i])
		}
	}
	s.state.pending = pending
}

func fileRules(ignored []ignore) (off rules) {
	for _, g := range ignored {
		if g.file {
			off |= g.rules
		}
	}
	return off
}

// suppressions joins the parts that steps have recorded. The rules in off are off in the whole file.
func suppressions(ignored []ignore, off rules, size int) (list []Suppression) {
	if off != 0 {
		list = append(list, Suppression{0, size, off.names()})
	}
	var last [allRules]int // for each set of rules, one more than the index of its latest range
	for _, g := range ignored {
		if g.file {
			continue
		}
		if i := last[g.rules] - 1; i >= 0 && g.start <= list[i].End {
			list[i].End = max(list[i].End, g.end)
			continue
		}
		list = append(list, Suppression{g.start, g.end, g.rules.names()})
		last[g.rules] = len(list)
	}
	return list
}
