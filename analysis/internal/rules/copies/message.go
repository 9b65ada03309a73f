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
		return g.driftMessage(site)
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
	start, _ := s.Reading.Span(other.Start + g.head)
	line := strconv.Itoa(s.Text.LineOf(start) + 1)
	if other.Text() == from.Text() {
		return "line " + line
	}
	return g.w.Name(s.Text.Path()) + ":" + line
}

// driftMessage appends to one buffer, since a keystroke may ask for hundreds.
func (g *group) driftMessage(site *engine.Site) string {
	d := site.Drift()
	here, there := g.w.Source(site.Text()), g.w.Source(d.Other.Text())
	message := strconv.AppendInt(make([]byte, 0, 512), int64(d.Percent), 10)
	message = appendAll(message, "% like ", g.locate(d.Other, site), ", which ")
	for i, h := range d.First {
		if i > 0 && d.Gaps > len(d.First) {
			message = appendAll(message, ", ")
		} else if i > 0 {
			message = appendAll(message, " and ")
		}
		message = appendDifference(message, here, there, h)
	}
	if more := d.Gaps - len(d.First); more > 0 {
		message = appendAll(message, " and differs in ", rule.Counted(more, "more spot"))
	}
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

// appendDifference says what there has in place of what here has.
func appendDifference(to []byte, here, there *rule.Source, h diff.Hunk) []byte {
	switch {
	case h.Start == h.End:
		return appendAll(to, "adds ", there.Quote(h.NewStart, h.NewEnd))
	case h.NewStart == h.NewEnd:
		return appendAll(to, "lacks ", here.Quote(h.Start, h.End))
	}
	// A number says little without the word after it.
	if startsWithDigit(here, h.End-1) && here.Reading.Flags[h.End]&there.Reading.Flags[h.NewEnd]&token.Joined != 0 {
		h.End, h.NewEnd = h.End+1, h.NewEnd+1
	}
	return appendAll(to, "has ", there.Quote(h.NewStart, h.NewEnd), " for ", here.Quote(h.Start, h.End))
}

func startsWithDigit(s *rule.Source, i int) bool {
	first := s.Place(i, i+1).String()[0]
	return '0' <= first && first <= '9'
}
