package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

func TestFind(t *testing.T) {
	f := newFixture(t, nil, "a.txt", "The quick\nbrown fox, the QUICK brown fox.", "b.txt", "mississippi 東京都庁の展望室")
	for _, c := range []struct {
		query analysis.Query
		want  string
	}{
		{analysis.Query{Text: "quick brown"}, "2 a.txt:4-15 a.txt:25-36"},
		{analysis.Query{Text: "quick brown", Limit: 1}, "2 a.txt:4-15"},
		{analysis.Query{Text: "quick brow"}, "0 "},
		{analysis.Query{Text: "quick brow", Prefix: true}, "2 a.txt:4-15 a.txt:25-36"},
		{analysis.Query{Text: "quick\r\nbrown", Exact: true}, "1 a.txt:4-15"},
		{analysis.Query{Text: "issi", Exact: true}, "2 b.txt:1-5 b.txt:4-8"},
		{analysis.Query{Text: "fox teh", Typos: 1}, "1 a.txt:16-24"},
		{analysis.Query{Text: "fix teh", Typos: 1}, "0 "},
		{analysis.Query{Text: "fix teh", Typos: 2}, "1 a.txt:16-24"},
		{analysis.Query{Text: "東都京庁", Typos: 1}, "1 b.txt:12-24"},
		{analysis.Query{Text: "東京都庁展望室", Typos: 1}, "1 b.txt:12-36"},
		{analysis.Query{Text: "東京の都庁", Typos: 1}, "1 b.txt:12-24"},
		{analysis.Query{Text: "東京府庁", Typos: 1}, "1 b.txt:12-24"},
		{analysis.Query{Text: "foxthe", Typos: 1}, "1 a.txt:16-24"},
		{analysis.Query{Text: "foxteh", Typos: 1}, "0 "},
		{analysis.Query{Text: "foxteh", Typos: 2}, "1 a.txt:16-24"},
		{analysis.Query{Text: "missi ssippi", Typos: 1}, "1 b.txt:0-11"},
		{analysis.Query{Text: "fo xteh", Typos: 1}, "0 "},
		{analysis.Query{Text: "fo xteh", Typos: 2}, "1 a.txt:16-24"},
		{analysis.Query{Text: "fixt he", Typos: 2}, "1 a.txt:16-24"},
		{analysis.Query{Text: "fo xthe qu", Typos: 1, Prefix: true}, "1 a.txt:16-30"},
	} {
		m, err := f.Find(t.Context(), c.query)
		if got := fmt.Sprint(m.Total, " ", show(m.Places)); err != nil || got != c.want {
			t.Errorf("%+v: got %q, %v; want %q", c.query, got, err, c.want)
		}
	}
	for _, q := range []analysis.Query{{}, {Text: "?!"}, {Text: "a", Typos: 99}, {Text: "a", Typos: 1, Exact: true}} {
		if _, err := f.Find(t.Context(), q); err == nil {
			t.Errorf("%+v gave no error", q)
		}
	}
}

func TestDescribe(t *testing.T) {
	const text = "A red kite flew. The red kite sang low, and a red kite flew off."
	f := newFixture(t, nil, "b.txt", "Then the red kite sang low.")
	f.set("a.txt", text)
	stats, err := f.Stats(t.Context(), f.path("a.txt"), analysis.Letters, 32)
	f.must(err)
	d := f.Describe(f.path("a.txt"), strings.Index(text, "kite sang"))
	if d.Word.InFile != 3 || d.Word.InWorkspace != 4 {
		t.Errorf("word: %+v", d.Word)
	}
	if p := d.Phrase; p.Place.String() != "The red kite sang low" || p.Words != 5 || p.InFile != 1 || p.InWorkspace != 2 {
		t.Errorf("phrase %q: %+v", p.Place, p)
	}
	if want := (analysis.Factors{K: 21, AtK: stats.Complexity[21], Total: stats.DistinctFactors}); *d.Factors != want {
		t.Errorf("factors: %+v, want %+v", d.Factors, want)
	}
	if d = f.Describe(f.path("a.txt"), 2); d.Degree != 2 || fmt.Sprint(d.Next) != "[{off 1} {the 1}]" {
		t.Errorf("after %q: degree %d, %v", d.Phrase.Place, d.Degree, d.Next)
	}
	if d = f.Describe(f.path("a.txt"), 1); d != nil {
		t.Errorf("a space is described as %+v", d)
	}
}

func TestComplete(t *testing.T) {
	f := newFixture(t, nil, "b.md", "Please contact our support desk today. Or contact our support\ndesk today. Do contact our sales team.")
	for typed, want := range map[string]string{
		"You can contact our ":    "[>support desk today 2 >sales team 1]",
		"You can contact our sup": "[sup>support desk today 2]",
		"Nobody wrote this ":      "[]",
	} {
		f.set("a.md", typed)
		var got []string
		for _, c := range f.Complete(f.path("a.md"), len(typed)) {
			got = append(got, fmt.Sprintf("%s>%s %d", c.Place, c.With, c.Count))
		}
		if fmt.Sprint(got) != want {
			t.Errorf("%q: got %v, want %s", typed, got, want)
		}
	}
}

func TestALongDocumentDoesWithoutATreeOfLetters(t *testing.T) {
	f := newFixture(t, nil)
	for _, spaces := range []int{1, 8 << 20, 2} {
		content := "echo" + strings.Repeat(" ", spaces)
		f.SetDocument(analysis.Document{Path: "a.txt", Content: content})
		stats, err := f.Stats(t.Context(), "a.txt", analysis.Letters, 1)
		f.must(err)
		if hasTree := f.Describe("a.txt", 0).Factors != nil; hasTree != (spaces < 3) || stats.Length != len(content) || stats.Complexity[1] != 5 {
			t.Errorf("with %d spaces: tree %v, length %d, C %v", spaces, hasTree, stats.Length, stats.Complexity)
		}
	}
}
