package analysis_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

// ranked returns the findings, best first.
func (f *fixture) ranked() (best []analysis.Finding) {
	f.t.Helper()
	findings, err := f.Findings(f.t.Context())
	f.must(err)
	for _, i := range analysis.BestFirst(findings) {
		best = append(best, findings[i])
	}
	return best
}

func suspectFile(f analysis.Finding) string { return filepath.Base(f.Places[f.Suspect].Text.Path()) }

// filler returns a sentence of n words that no other topic has.
func filler(topic, n int) string {
	words := make([]string, n)
	for i := range words {
		words[i] = fmt.Sprintf("%c%co%c%c", 'a'+topic%26, 'a'+topic/26, 'a'+i%26, 'a'+i/26)
	}
	return strings.Join(words, " ") + "."
}

// usual returns a text that shows how some words are used, and is no copy of anything.
func usual(phrases ...string) string {
	var text strings.Builder
	for i := range 40 {
		for j, phrase := range phrases {
			fmt.Fprintf(&text, "%s %s\n\n", phrase, filler(100+i*len(phrases)+j, 3))
		}
	}
	return text.String()
}

func TestKinds(t *testing.T) {
	edit := func(pairs ...string) string { return reworded(paragraph, pairs...) }
	for name, c := range map[string]struct {
		texts []string // of a.md, b.md and so on
		want  string
	}{
		"a doubled word": {[]string{"Go to to bed."}, "slip a.md"},
		"equal copies":   {[]string{paragraph, paragraph}, "copy a.md"},
		"pasted twice":   {[]string{paragraph + " " + paragraph}, "slip a.md"},
		"a rewording":    {[]string{paragraph, edit("provided that", "so long as")}, "copy a.md"},
		"a number":       {[]string{paragraph, edit("30", "14")}, "slip a.md"},
		"a label":        {[]string{edit("within 30", "under Rule 3"), edit("within 30", "under Rule 4")}, "variant a.md"},
		"the odd one":    {[]string{paragraph, edit("full", "partial"), paragraph}, "slip b.md"},
		"three wordings": {[]string{paragraph, edit("full", "partial"), edit("full", "prompt")}, "copy a.md"},
		"a misspelling":  {[]string{paragraph, edit("receipt", "reciept"), usual("receipt")}, "slip b.md"},
		"an opposite":    {[]string{paragraph, edit("unopened", "opened"), usual("opened")}, "copy a.md"},
		"an article":     {[]string{paragraph, edit("a full", "an full")}, "slip a.md"},
		"a stray word": {
			[]string{paragraph, edit("our support", "our the support"), usual("ask our support", "the desk")}, "slip b.md",
		},
		"a wrong form": {
			[]string{paragraph, edit("may return", "may returns"), usual("may return any", "it returns")}, "slip b.md",
		},
		"names":     {[]string{edit("item", "`stdout`"), edit("item", "`stderr`")}, "variant a.md"},
		"a subject": {[]string{"# Lamp\n\n" + edit("item", "lamp"), "# Desk fan\n\n" + edit("item", "fan")}, "variant a.md"},
		"throughout": {
			[]string{edit("item", "crate", " it ", " crate "), edit("item", "box", " it ", " box ")}, "variant a.md",
		},
	} {
		var files []string
		for i, text := range c.texts {
			files = append(files, fmt.Sprintf("%c.md", 'a'+i), text)
		}
		best := newFixture(t, nil, files...).ranked()
		if len(best) != 1 {
			t.Errorf("%s: %d findings", name, len(best))
		} else if got := fmt.Sprint(best[0].Kind, " ", suspectFile(best[0])); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestASlipsMessageNamesIt(t *testing.T) {
	other := reworded(paragraph, "any ", "every ", "full", "prompt", "support", "suport")
	slip := newFixture(t, nil, "a.md", paragraph, "b.md", other, "c.md", usual("support")).ranked()[0]
	for i, want := range []string{
		`b.md:1 says "suport" where this says "support", says "every" where this says "any", and differs in 1 more spot; 90% alike`,
		`a.md:1 says "support" where this says "suport", says "any" where this says "every", and differs in 1 more spot; 90% alike`,
	} {
		if got := slip.MessageAt(i); got != want {
			t.Errorf("got %s", got)
		}
	}
	if got := fmt.Sprint(slip.Spots); got != "[suport support]" {
		t.Errorf("the spots are %s", got)
	}
}

func TestSlipsComeFirstAndVariantsLast(t *testing.T) {
	entry := filler(1, 100) + " See `%s` " + filler(2, 100)
	f := newFixture(t, nil,
		"a1.md", fmt.Sprintf(entry, "stdout"), "a2.md", fmt.Sprintf(entry, "stderr"),
		"short.md", filler(3, 25), "tiny.md", filler(3, 25),
		"the-long.md", filler(4, 90), "the-wide.md", filler(4, 90),
		"x.md", paragraph, "y.md", reworded(paragraph, "30", "14"),
		"z.md", "Go to to bed.")
	var got []string
	for _, finding := range f.ranked() {
		got = append(got, suspectFile(finding))
	}
	if want := []string{"z.md", "x.md", "the-long.md", "short.md", "a1.md"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCodeRanksBeforeItsTests(t *testing.T) {
	code := func(name string, lines int) (body string) {
		for i := range lines {
			body += fmt.Sprintf("%s%d = scale(%s%d, %d)\n", name, i+1, name, i, i)
		}
		return body
	}
	best := newFixture(t, nil,
		"a_test.py", code("t", 20), "b_test.py", code("t", 20), "c.py", code("s", 10), "d.py", code("s", 10),
		"e.py", code("l", 18), "f.py", code("l", 18)).ranked()
	if got := fmt.Sprintln(len(best), suspectFile(best[0]), suspectFile(best[1])); got != "3 e.py c.py\n" {
		t.Errorf("got %s", got)
	}
}

func TestOnePairOfFilesDoesNotFillTheScreen(t *testing.T) {
	var a, b string
	var files []string
	for i := range 25 {
		text := filler(i, 15) + " It waits for %d days " + filler(30+i, 15) + "\n\n```\nbreak\n```\n\n"
		a, b = a+fmt.Sprintf(text, 30), b+fmt.Sprintf(text, 14)
		files = append(files, fmt.Sprintf("c%d.md", i), filler(60+i, 20), fmt.Sprintf("d%d.md", i), filler(60+i, 20))
	}
	var kinds strings.Builder
	for _, finding := range newFixture(t, nil, append(files, "a.md", a, "b.md", b)...).ranked() {
		kinds.WriteByte(finding.Kind[0])
	}
	want := strings.Repeat("s", 10) + strings.Repeat("c", 10) + strings.Repeat("s", 15) + strings.Repeat("c", 15)
	if kinds.String() != want {
		t.Errorf("got %s", &kinds)
	}
}

func TestAFindingOfSeveralEditionsIsRankedOnce(t *testing.T) {
	const slip = "Go to to bed."
	f := newFixture(t, map[string]any{"editions": []string{"docs", "old/v*"}},
		"old/v9/a.md", slip, "old/v10/a.md", slip, "docs/a.md", slip,
		"old/v9/b.md", "It is the the end.", "old/v10/b.md", "It is the the end.", "x.md", paragraph, "y.md", paragraph)
	var got []string
	for _, finding := range f.ranked() {
		got = append(got, filepath.ToSlash(strings.TrimPrefix(finding.Places[0].Text.Path(), f.root))[1:])
	}
	want := []string{"docs/a.md", "old/v10/b.md", "x.md", "old/v10/a.md", "old/v9/a.md", "old/v9/b.md"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
