package token

import (
	"math"
	"slices"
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
