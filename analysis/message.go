package analysis

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/copies"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

type doubleGroup struct {
	at     Place
	double token.Double
}

func (g *doubleGroup) rule() Rule      { return DoubledWord }
func (g *doubleGroup) size() int       { return 1 }
func (g *doubleGroup) place(int) Place { return g.at }
func (g *doubleGroup) words(int) int   { return 2 }

func (g *doubleGroup) message(int) string { return quote(g.double.Word) + " is doubled" }

type copyGroup struct {
	review     *review
	kind       Rule
	sites      []*copies.Site
	head, tail int // tokens left out at the ends of each site
}

func (g *copyGroup) rule() Rule      { return g.kind }
func (g *copyGroup) size() int       { return len(g.sites) }
func (g *copyGroup) words(i int) int { return g.sites[i].Words() - g.head - g.tail }

func (g *copyGroup) extent(i int) (start, end int) {
	return g.sites[i].Start + g.head, g.sites[i].End - g.tail
}

func (g *copyGroup) place(i int) Place {
	return g.review.source(g.sites[i].Text()).place(g.extent(i))
}

func (g *copyGroup) message(i int) string {
	site := g.sites[i]
	if g.kind == DriftedCopy {
		return g.driftMessage(site)
	}
	other, unit := g.sites[0], "word"
	if i == 0 {
		other = g.sites[1]
	}
	if g.kind == RepeatedCode {
		unit = "token"
	}
	words, verb, where := g.words(i), " also appear ", "in "
	if words == 1 {
		verb = " also appears "
	}
	if other.Text() == site.Text() {
		where = "on "
	}
	return counted(words, unit) + verb + where + g.locate(other, site) + andMore(len(g.sites)-2, "place")
}

// locate names the line of other, and its file unless that holds from.
func (g *copyGroup) locate(other, from *copies.Site) string {
	s := g.review.source(other.Text())
	start, _ := s.reading.Span(other.Start + g.head)
	line := strconv.Itoa(s.text.LineOf(start) + 1)
	if other.Text() == from.Text() {
		return "line " + line
	}
	return g.review.config.name(s.text.Path()) + ":" + line
}

// driftMessage appends to one buffer, since a keystroke may ask for hundreds.
func (g *copyGroup) driftMessage(site *copies.Site) string {
	d := site.Drift()
	here, there := g.review.source(site.Text()), g.review.source(d.Other.Text())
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
		message = appendAll(message, " and differs in ", counted(more, "more spot"))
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
func appendDifference(to []byte, here, there *source, h diff.Hunk) []byte {
	switch {
	case h.Start == h.End:
		return appendAll(to, "adds ", there.quote(h.NewStart, h.NewEnd))
	case h.NewStart == h.NewEnd:
		return appendAll(to, "lacks ", here.quote(h.Start, h.End))
	}
	// A number says little without the word after it.
	if here.startsWithDigit(h.End-1) && here.reading.Flags[h.End]&there.reading.Flags[h.NewEnd]&token.Joined != 0 {
		h.End, h.NewEnd = h.End+1, h.NewEnd+1
	}
	return appendAll(to, "has ", there.quote(h.NewStart, h.NewEnd), " for ", here.quote(h.Start, h.End))
}

func (s *source) startsWithDigit(i int) bool {
	first := s.place(i, i+1).String()[0]
	return '0' <= first && first <= '9'
}

// quote shows tokens [start, end) as a reader sees them: on one line, without markup.
func (s *source) quote(start, end int) string {
	shown := make([]byte, 0, 128)
	content, last := s.text.String(), 0
	for i := start; i < end; i++ {
		from, to := s.reading.Span(i)
		if i > start {
			shown = append(shown, separator(content[min(last, from):from])...)
		}
		shown = append(shown, content[from:to]...)
		last = to
	}
	return quote(string(shown))
}

// separator reduces what stands between two words to its plain punctuation.
func separator(between string) string {
	const longestMark = 3
	if len(between) <= longestMark && !strings.ContainsFunc(between, unicode.IsSpace) {
		return between
	}
	if strings.IndexByte(",;:.", between[0]) >= 0 {
		return between[:1] + " "
	}
	return " "
}

func quote(s string) string {
	const longest = 60
	count := 0
	for i := range s {
		if count++; count > longest {
			s = s[:i] + "…"
			break
		}
	}
	return `"` + s + `"`
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

func andMore(n int, noun string) string {
	if n == 0 {
		return ""
	}
	return " and " + counted(n, "more "+noun)
}
