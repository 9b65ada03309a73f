package analysis

import (
	"sort"
	"strconv"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/echo"
)

// An echoGroup is a repeated phrase. All its places are in one text.
type echoGroup struct {
	in *source
	echo.Group
}

func (g *echoGroup) rule() Rule        { return RepeatedPhrase }
func (g *echoGroup) size() int         { return len(g.Starts) }
func (g *echoGroup) place(i int) Place { return g.in.place(g.Starts[i], g.Starts[i]+g.Length) }

func (g *echoGroup) words(i int) int {
	return align.Weight(g.in.reading.Symbols[g.Starts[i]:][:g.Length]) / align.Word
}

func (g *echoGroup) message(i int) string {
	other := 0
	if i == 0 {
		other = 1
	}
	line := func(i int) int { return g.in.text.LineOf(g.place(i).Start) + 1 }
	where := "on line " + strconv.Itoa(line(other))
	if line(other) == line(i) {
		where = "again on this line"
	}
	return g.in.quote(g.Starts[i], g.Starts[i]+g.Length) + " is echoed " + where + andMore(g.size()-2, "place")
}

// echoesOf returns the repeated phrases of a draft, or else of a closed file.
func (r *review) echoesOf(s *source, d *draft) []echo.Group {
	if d != nil {
		if d.echoes == nil {
			d.echoes = echo.New(r.vocabulary, &s.reading.Stream)
		}
		return d.echoes.Groups(r.config.TechnicalEchoes)
	}
	groups, known := r.closedEchoes[s.id]
	if !known {
		groups = echo.New(r.vocabulary, &s.reading.Stream).Groups(r.config.TechnicalEchoes)
		r.closedEchoes[s.id] = groups
	}
	return groups
}

// echoesIn returns the repeated phrases of s, without the places that are quoted,
// or lie in one of the copies given, which are in order: those are already marked.
func (r *review) echoesIn(s *source, d *draft, copied []sighting) (found []sighting) {
	const minWords = 4
	reach := make([]int, len(copied)+1) // the furthest end among the first so many copies
	for i, c := range copied {
		reach[i+1] = max(reach[i], c.End)
	}
	for _, all := range r.echoesOf(s, d) {
		var starts []int
		for _, start := range all.Starts {
			p := s.place(start, start+all.Length)
			before := sort.Search(len(copied), func(i int) bool { return copied[i].Start > p.Start })
			if reach[before] < p.End && !r.silenced(s, RepeatedPhrase, start, start+all.Length, minWords) &&
				!echo.Quoted(s.text.String(), &s.reading.Stream, start) {
				starts = append(starts, start)
			}
		}
		if len(starts) > 1 {
			g := &echoGroup{s, echo.Group{Length: all.Length, Starts: starts}}
			for i := range starts {
				found = append(found, sighting{g, i, g.place(i)})
			}
		}
	}
	return found
}
