package copies

import (
	"strconv"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/copies/engine"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

func (g *group) Message(i int) string {
	site := g.sites[i]
	if g.rule == driftedRule {
		return g.driftMessage(i)
	}
	other, unit := g.sites[0], "word"
	if i == 0 {
		other = g.sites[1]
	}
	if g.rule == codeRule {
		unit = "token"
	}
	words, verb, where := g.Words(i), " also appear ", "in "
	if words == 1 {
		verb = " also appears "
	}
	if other.Text() == site.Text() {
		where = "on "
	}
	return rule.Counted(words, unit) + verb + where + g.locate(other, site) + rule.AndMore(len(g.sites)-2, "place")
}

// locate names the line of other, and its file unless that holds from.
func (g *group) locate(other, from *engine.Site) string {
	s := g.w.Source(other.Text())
	first, _ := g.trimmed(other)
	start, _ := s.Tokens.Span(first)
	line := strconv.Itoa(s.Text.LineOf(start) + 1)
	if other.Text() == from.Text() {
		return "line " + line
	}
	return g.w.Name(s.Text.Path()) + ":" + line
}

// driftMessage appends to one buffer, since a keystroke may ask for hundreds.
func (g *group) driftMessage(i int) string {
	site, d := g.sites[i], g.drift(i)
	here, there := g.w.Source(site.Text()), g.w.Source(d.Other.Text())
	message := appendAll(make([]byte, 0, 512), g.locate(d.Other, site), " ")
	message = appendDifference(message, here, there, d.First[0], d.Times[0])
	more := d.Gaps - int(d.Times[0]+d.Times[1])
	if d.Times[1] > 0 {
		message = appendAll(message, ", ")
		if more == 0 {
			message = appendAll(message, "and ")
		}
		message = appendDifference(message, here, there, d.First[1], d.Times[1])
	}
	if more > 0 {
		message = appendAll(message, ", and differs in ", rule.Counted(more, "more spot"))
	}
	message = appendAll(message, "; ", strconv.Itoa(d.Percent()), "% alike")
	if more := len(g.sites) - 2; more == 1 {
		message = appendAll(message, "; there is 1 more copy")
	} else if more > 1 {
		message = appendAll(message, "; there are ", strconv.Itoa(more), " more copies")
	}
	return string(message)
}

func appendAll(to []byte, parts ...string) []byte {
	for _, part := range parts {
		to = append(to, part...)
	}
	return to
}

// appendDifference says what there has in place of what here has, and how often.
func appendDifference(to []byte, here, there *rule.Source, h diff.Hunk, times int32) []byte {
	// A lone word such as "the" is hard to find without the next one.
	placed := times == 1 && h.End-h.Start+h.NewEnd-h.NewStart == 1 && joinedAfter(here, there, h)
	switch {
	case h.Start == h.End:
		to = appendAll(to, "adds ", there.Quote(h.NewStart, h.NewEnd))
	case h.NewStart == h.NewEnd:
		to = appendAll(to, "lacks ", here.Quote(h.Start, h.End))
	default:
		// Nor does a number say much without the word after it.
		if times == 1 && startsWithDigit(here, h.End-1) && joinedAfter(here, there, h) {
			h.End, h.NewEnd = h.End+1, h.NewEnd+1
		}
		to = appendAll(to, "says ", there.Quote(h.NewStart, h.NewEnd), " where this says ", here.Quote(h.Start, h.End))
	}
	if placed {
		return appendAll(to, " before ", here.Quote(h.End, h.End+1))
	}
	if times > 1 {
		return appendAll(to, " (", strconv.Itoa(int(times)), " times)")
	}
	return to
}

// joinedAfter reports whether only space parts a hunk from the word after it, in both texts.
func joinedAfter(here, there *rule.Source, h diff.Hunk) bool {
	return here.Tokens.Flags[h.End]&there.Tokens.Flags[h.NewEnd]&token.Joined != 0
}

func startsWithDigit(s *rule.Source, i int) bool {
	first := s.Place(i, i+1).String()[0]
	return '0' <= first && first <= '9'
}
