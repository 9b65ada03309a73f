package scan

import (
	"math"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// An ignore is the part of a suppression that lies in one step, or a refrain-ignore-file.
type ignore struct {
	start, end int
	rules      ruleSet
	file       bool
}

// regionEnd is the end of a region that is still open.
const regionEnd = math.MaxInt32

// suppress applies the suppressions to the step that ends at end, whose doubles start at index doubles.
func (s *Scanner) suppress(end, doubles int) {
	var parts []ignore
	open := s.ignoring[:0]
	for _, g := range s.ignoring {
		parts = append(parts, ignore{start: max(g.start, s.Start), end: min(g.end, end), rules: g.rules})
		if g.end > end && g.end != regionEnd {
			open = append(open, g)
		}
	}
	s.ignoring = open
	slices.SortStableFunc(parts, func(a, b ignore) int { return a.start - b.start })
	if len(s.doubles) > doubles {
		noDoubles := coverage{parts: parts, rules: s.reader.judged}
		kept := slices.DeleteFunc(s.doubles[doubles:], func(d token.Double) bool { return noDoubles.covers(d.Start) })
		s.doubles = s.doubles[:doubles+len(kept)]
	}
	s.muteCovered(coverage{parts: parts, rules: s.reader.all})
	for _, g := range parts {
		if g.rules != s.reader.all && g.start < g.end {
			s.ignored = append(s.ignored, g)
		}
	}
}

// A coverage says, for ascending offsets, whether some part switches off all the given rules.
type coverage struct {
	parts []ignore // by start
	rules ruleSet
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

func (s *Scanner) muteCovered(c coverage) {
	all, pending := *s.tokens, s.carried.pending
	s.Retract(0)
	for i := s.first; i < len(all.Symbols); i++ {
		if p := all.Spans[i]; c.covers(p.Start()) || all.Symbols[i] == token.Barrier {
			s.Mute(p.Start())
		} else {
			s.tokens.Append(all.Symbols[i], p.Start(), p.End(), all.Flags[i])
		}
	}
	s.carried.pending = pending
}

func fileRules(ignored []ignore) (off ruleSet) {
	for _, g := range ignored {
		if g.file {
			off |= g.rules
		}
	}
	return off
}

// suppressions joins the parts that steps have recorded. The rules in off are off in the whole file.
func (r *Reader) suppressions(ignored []ignore, off ruleSet, size int) (list []token.Suppression) {
	if off != 0 {
		list = append(list, token.Suppression{End: size, Rules: r.rules.names(off)})
	}
	last := map[ruleSet]int{} // for each set of rules, one more than the index of its latest range
	for _, g := range ignored {
		if g.file {
			continue
		}
		if i := last[g.rules] - 1; i >= 0 && g.start <= list[i].End {
			list[i].End = max(list[i].End, g.end)
			continue
		}
		list = append(list, token.Suppression{Start: g.start, End: g.end, Rules: r.rules.names(g.rules)})
		last[g.rules] = len(list)
	}
	for i := 1; i < len(list); i++ {
		list[i].Reach = max(list[i].End, list[i-1].Reach)
	}
	return list
}
