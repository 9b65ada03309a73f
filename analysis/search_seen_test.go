package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

func TestFindWhatAReaderSees(t *testing.T) {
	const text = "Le caf&eacute; au lait, un café noir. **W**ater for <em>all</em>&nbsp;pas&shy;sengers. " +
		"İSTANBUL, ISPARTA, Işıklı. See [the map](map.md) first."
	closed, open := newFixture(t, nil, "a.md", text), newFixture(t, nil)
	open.set("a.md", text)
	for _, c := range []struct {
		query analysis.Query
		want  []string
	}{
		{analysis.Query{Text: "café"}, []string{"caf&eacute;", "café"}},
		{analysis.Query{Text: "café", Limit: 1}, []string{"caf&eacute;"}},
		{analysis.Query{Text: "café", Exact: true}, []string{"café"}},
		{analysis.Query{Text: "le café au"}, []string{"Le caf&eacute; au"}},
		{analysis.Query{Text: "water"}, []string{"W**ater"}},
		{analysis.Query{Text: "for all passengers"}, []string{"for <em>all</em>&nbsp;pas&shy;sengers"}},
		{analysis.Query{Text: "all passe", Prefix: true}, []string{"all</em>&nbsp;pas&shy;sengers"}},
		{analysis.Query{Text: "pasengers", Typos: 1}, []string{"pas&shy;sengers"}},
		{analysis.Query{Text: "the map first"}, []string{"the map](map.md) first"}},
		{analysis.Query{Text: "istanbul ısparta IŞIKLI"}, []string{"İSTANBUL, ISPARTA, Işıklı"}},
		{analysis.Query{Text: "em"}, []string{"em", "em"}},
		{analysis.Query{Text: "caf&eacute;"}, []string{"caf&eacute"}},
		{analysis.Query{Text: "le caf", Prefix: true}, []string{"Le caf"}},
		{analysis.Query{Text: "for passengers"}, nil},
	} {
		for _, f := range []*fixture{closed, open} {
			m, err := f.Find(t.Context(), c.query)
			var got []string
			for _, p := range m.Places {
				got = append(got, p.String())
			}
			if err != nil || !slices.Equal(got, c.want) {
				t.Errorf("%+v: got %q, %v; want %q", c.query, got, err, c.want)
			}
		}
	}
}

func TestDescribeCountsThroughMarkup(t *testing.T) {
	const text = "One caf&eacute; here, and a café there."
	f := newFixture(t, nil, "b.html", "<p>Caf&#233; or <b>c</b>afé?")
	f.set("a.md", text)
	for at, want := range map[string]string{"caf&": "caf&eacute; 2 4", "eacute": "caf&eacute; 2 4", "café": "café 2 4"} {
		w := f.Describe(f.path("a.md"), strings.Index(text, at)).Word
		if got := fmt.Sprintf("%s %d %d", w.Place, w.InFile, w.InWorkspace); got != want {
			t.Errorf("at %q: got %s, want %s", at, got, want)
		}
	}
}

func TestDescribeKeepsTheDotlessI(t *testing.T) {
	f := newFixture(t, nil)
	f.set("a.md", "Bu kapı, o bir, bu Işık, ve bu ilk.")
	if got := fmt.Sprint(f.Describe(f.path("a.md"), 0).Next); got != "[{ilk 1} {ışık 1} {kapı 1}]" {
		t.Errorf("got %s", got)
	}
}
