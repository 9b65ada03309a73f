package missed

import (
	"strconv"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/copyfix"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// shown widens an edit of prose to what a reader takes for whole words, such as "3.10" or "read-only".
func (g *group) shown(h diff.Hunk) diff.Hunk {
	if g.inCode(h) {
		return h
	}
	within := g.common()
	same := func(old, now int) bool {
		return within.start <= old && old < within.end && 0 <= now && now < len(g.now.Tokens.Symbols) &&
			g.base.Tokens.Symbols[old] == g.now.Tokens.Symbols[now]
	}
	for same(h.Start-1, h.NewStart-1) && (isBound(g.base, h.Start) || isBound(g.now, h.NewStart)) {
		h.Start, h.NewStart = h.Start-1, h.NewStart-1
	}
	for same(h.End, h.NewEnd) && (isBound(g.base, h.End) || isBound(g.now, h.NewEnd)) {
		h.End, h.NewEnd = h.End+1, h.NewEnd+1
	}
	return h
}

// isBound reports whether one mark, and no space, ties token i to the one before it.
func isBound(s *rule.Source, i int) bool {
	if i == 0 || i == len(s.Tokens.Symbols) {
		return false
	}
	between := s.Before(i)
	return len(between) == 1 && strings.ContainsAny(between, ".-_/,:")
}

// Rewordings returns the edits as they were written, on one line.
func (g *group) Rewordings() (all []rule.Rewording) {
	written := func(s *rule.Source, start, end int) string {
		if start == end {
			return ""
		}
		return strings.Join(strings.Fields(copyfix.Plain(s, start, end, closed(s, start, end))), " ")
	}
	for _, h := range g.allShown() {
		all = append(all, rule.Rewording{From: written(g.base, h.Start, h.End), To: written(g.now, h.NewStart, h.NewEnd)})
	}
	return all
}

// closed returns tokens [start, end) as written, with the brackets beside them that those among them need.
func closed(s *rule.Source, start, end int) string {
	p := s.Place(start, end)
	for changed := !s.Tokens.IsCode(start); changed; {
		changed = false
		for _, pair := range []string{"()", "[]", "<>", "``"} {
			opened, shut := strings.Count(p.String(), pair[:1]), strings.Count(p.String(), pair[1:])
			odd := pair[0] == pair[1] && opened%2 == 1
			if (opened > shut || odd) && p.Text.Slice(p.End, min(p.End+1, p.Text.Len())) == pair[1:] {
				p.End, changed = p.End+1, true
			} else if (shut > opened || odd) && p.Text.Slice(max(p.Start-1, 0), p.Start) == pair[:1] {
				p.Start, changed = p.Start-1, true
			}
		}
	}
	return p.String()
}

// allShown returns the edits as they are shown. Two within one word are one.
func (g *group) allShown() (all []diff.Hunk) {
	for _, h := range g.edits {
		h = g.shown(h)
		if last := len(all) - 1; last >= 0 && h.Start <= all[last].End {
			all[last].End, all[last].NewEnd = h.End, h.NewEnd
		} else {
			all = append(all, h)
		}
	}
	return all
}

// quoted returns the old and new words of the first edit, either of which may be empty, and counts the other edits.
func (g *group) quoted() (old, now string, more int) {
	all := g.Rewordings()
	if all[0].From != "" {
		old = rule.Quote(all[0].From)
	}
	if all[0].To != "" {
		now = rule.Quote(all[0].To)
	}
	return old, now, len(all) - 1
}

func (g *group) Message(i int) string {
	old, now, more := g.quoted()
	var message string
	if i == 0 {
		did, still := old+" became "+now, "says "+old
		if old == "" {
			did, still = now+" was added", "lacks it"
		} else if now == "" {
			did, still = old+" was dropped", "has it"
		}
		message = did + " here, but its copy " + g.locate(1, 0) + " still " + still
		if others := len(g.twins) - 1; others == 1 {
			message += ", as does 1 more"
		} else if others > 1 {
			message += ", as do " + strconv.Itoa(others) + " more"
		}
	} else {
		still, did := "says "+old, "now says "+now
		if old == "" {
			still, did = "lacks "+now, "has gained it"
		} else if now == "" {
			still, did = "has "+old, "has dropped it"
		}
		message = "this still " + still + ", but its copy " + g.locate(0, i) + " " + did
	}
	if more > 0 {
		message += "; " + rule.Counted(more, "more edit") + " missed"
	}
	return message
}

// locate names the line of place i, and its file unless that holds place from.
func (g *group) locate(i, from int) string {
	p := g.Place(i)
	line := strconv.Itoa(p.Text.LineOf(p.Start) + 1)
	if p.Text == g.Place(from).Text {
		return "on line " + line
	}
	return "at " + g.w.Name(p.Text.Path()) + ":" + line
}
