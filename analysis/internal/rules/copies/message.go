package copies

import (
	"strconv"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/copies/engine"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A message names another place amid words that stay the same while that place moves.
type message struct {
	of            *group
	words         int
	before, after string
	other         *spot

	name, text string // text has this name and line
	line       int
}

// Message keeps nothing once g is ranked, so that those of several groups may be worded at once.
func (g *group) Message(i int) string {
	here := g.spot(i)
	if g.verdict != nil || !here.in.source.Open {
		return g.plainMessage(i)
	}
	if here.message == nil || here.message.of != g {
		here.message = new(g.newMessage(i))
	}
	return here.message.from(here, g.finder.nameOf)
}

func (g *group) plainMessage(i int) string {
	// All but the first place of an exact copy point at that one, so thousands can share a message.
	shares := g.rule != driftedRule && i > 1 && g.spot(i).in == g.spot(i-1).in
	if shares && g.lastWorded == i-1 {
		g.lastWorded = i
		return g.lastMessage
	}
	m := g.newMessage(i)
	m.other = new(*m.other) // which would remember its line, though the groups of other editions share it
	g.lastWorded, g.lastMessage = i, m.from(g.spot(i), func(v *version) string { return g.w.Name(v.source.Text.Path()) })
	return g.lastMessage
}

// from names the line of the other place, and its file unless that holds here.
func (m *message) from(here *spot, nameOf func(*version) string) string {
	name, line := "", m.other.lineNumber()
	if m.other.in != here.in {
		name = nameOf(m.other.in)
	}
	switch {
	case name == m.name && line == m.line:
	case m.other.in == here.in:
		m.text = m.before + "line " + strconv.Itoa(line) + m.after
	default:
		m.text = m.before + name + ":" + strconv.Itoa(line) + m.after
	}
	m.name, m.line = name, line
	return m.text
}

func (f *finder) nameOf(v *version) string {
	if v.named != f.round || v.name == "" {
		v.name, v.named = f.w.Name(v.source.Text.Path()), f.round
	}
	return v.name
}

func (g *group) newMessage(i int) message {
	m := message{of: g, words: g.Words(i)}
	if g.rule == driftedRule {
		d := g.drift(i)
		m.other, m.after = &g.spots[d.Other.Index], g.describeDrift(i, d)
		return m
	}
	if m.other = g.spot(0); i == 0 {
		m.other = g.spot(1)
	}
	unit, verb, where := "word", " also appear ", "in "
	if g.rule == codeRule {
		unit = "token"
	}
	if m.words == 1 {
		verb = " also appears "
	}
	if m.other.in == g.spot(i).in {
		where = "on "
	}
	m.before, m.after = rule.Counted(m.words, unit)+verb+where, rule.AndMore(len(g.sites)-2, "place")
	if unlisted := g.sites[0].Group.Unlisted; unlisted > 0 {
		m.after += "; not listed: " + rule.Counted(unlisted, "place") + " within longer copies"
	}
	return m
}

// describeDrift says what the other place has, after its name.
func (g *group) describeDrift(i int, d engine.Drift) string {
	here, there := g.source(i), g.sourceOf(d.Other)
	message := appendAll(make([]byte, 0, 512), " ")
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
