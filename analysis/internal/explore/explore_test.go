package explore

import (
	"fmt"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

func indexOf(t testing.TB, join func([]*text.Text) (*Collection, error), namesAndContents ...string) *Index {
	t.Helper()
	var files []*text.Text
	for i := 0; i < len(namesAndContents); i += 2 {
		files = append(files, text.New(namesAndContents[i], namesAndContents[i+1]))
	}
	c, err := join(files)
	if err != nil {
		t.Fatal(err)
	}
	return NewIndex(c)
}

func describe(x *Index, repeats []Repeat) string {
	var rows []string
	for _, r := range repeats {
		rows = append(rows, fmt.Sprintf("%s %d×%d", x.Spell(x.Example(r)), x.Length(r.Factor), r.Count()))
	}
	return strings.Join(rows, "; ")
}

func TestOverused(t *testing.T) {
	for _, c := range []struct{ name, file, content, want string }{
		{
			"ranked by text taken up", "a.txt",
			"She shook her head. He let out a long breath. Ann shook her head at it. " +
				"I let out a long breath too. Bo shook her head no.",
			"let out a long breath 5×2; shook her head 3×3",
		},
		{"common words", "a.txt", "He knew it would have been so. She felt it would have been hers.", ""},
		{
			"only inside a longer one", "a.txt",
			"A deep blue sea met the deep blue sea wall. Then a deep blue sea met the deep blue sea wall again.",
			"A deep blue sea met the deep blue sea wall 10×2",
		},
		{
			"also on its own", "a.txt",
			"I sailed the deep blue sea alone. You sailed the deep blue sea alone. Our deep blue sea is gone.",
			"sailed the deep blue sea alone 6×2; deep blue sea 3×3",
		},
		{
			"markup", "a.md",
			"Take [the *red*](https://example.com/a/b) pill.\n\n```\nmake clean all\n```\n\n" +
				"So take the red pill.\n\n```\nmake clean all\n```\n",
			"take the red pill 4×2",
		},
		{"names", "a.md", "Set max_file_size to it. Then read max_file_size back.", ""},
		{"paragraphs", "a.md", "It was red wine.\n\nBlue cheese came. I like red wine.\n\nBlue cheese left.", ""},
		{"only code", "a.go", "x := alpha(beta, gamma)\ny := alpha(beta, gamma)\n", "alpha(beta, gamma 3×2"},
		{"half words", "a.txt", "她走过古老石桥旁边回家。傍晚古老石桥旁边不见了。", "古老石桥旁边 3×2"},
		{"a long run", "a.txt", "Sing " + strings.Repeat("tra ", 50_000), "tra tra tra 3×49998"},
		{"no words", "a.txt", "", ""},
	} {
		x := indexOf(t, Prose, c.file, c.content)
		if repeats, err := x.Overused(3, 20); err != nil || describe(x, repeats) != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.name, describe(x, repeats), err, c.want)
		}
	}
}

func TestOccurrencesCoverTheirLetters(t *testing.T) {
	filler := strings.Repeat("é語😀\x00", 20)
	x := indexOf(t, Letters, "a.txt", filler+"a\nb"+filler,
		"b.fa", ">one\nAC GT\n\nac\n>two x\n"+strings.Repeat("TTGACCA\n", 12))
	repeats, err := x.MaximalRepeats(2)
	if err != nil || len(repeats) < 30 {
		t.Fatalf("got %d repeats, %v", len(repeats), err)
	}
	for _, r := range repeats {
		for _, f := range x.Occurrences(r) {
			l := x.Locate(f)
			written := l.Source.File.String()[l.Start:l.End]
			if l.Source.Record != "" && strings.TrimSpace(written) == written {
				written = strings.ToUpper(strings.Join(strings.Fields(written), ""))
			}
			if written != x.Spell(r.Factor) {
				t.Fatalf("%q is located at %q", x.Spell(r.Factor), written)
			}
		}
	}
}

func TestIsFASTA(t *testing.T) {
	for _, c := range []struct {
		name, content string
		want          bool
	}{
		{"-", "\n>r1 sample\nACGTNacgt\nACGTACGTAR\n", true},
		{"p.FAA", ">p1\nMKVLNEF\n", true},
		{"quote.md", "> So he said.\nAnd that was that\n", false},
		{"quote.md", "> So he said.\n> Twice.\n", false},
		{"bare.fa", "ACGT\n", false},
	} {
		if got := IsFASTA(text.New(c.name, c.content)); got != c.want {
			t.Errorf("IsFASTA(%s, %q) = %v", c.name, c.content, got)
		}
	}
}

func TestNIsALetterOfProteins(t *testing.T) {
	x := indexOf(t, Letters, "p.faa", ">a\nMKNLEXF\n>\nPKNLEXF")
	s, err := x.Shared(2)
	if got := describe(x, s.Passages); err != nil || got != "KNLE 4×2" || x.Sources[1].Record != "record-2" {
		t.Errorf("got %q, %v, in %+v", got, err, x.Sources)
	}
}

func TestHalfWordsInComparisons(t *testing.T) {
	x := indexOf(t, Words, "a.txt", "one two three 她走过古老", "b.txt", "她走过古老 x one two three")
	s, err := x.Shared(3)
	if got := describe(x, s.Passages); err != nil || got != "one two three 3×2" || x.Spell(s.Longest) != "one two three" {
		t.Errorf("got %q and %q, %v", got, x.Spell(s.Longest), err)
	}
	if got, err := x.Overlaps(3); err != nil || len(got) != 1 || got[0] != (Overlap{1, 0, 3}) {
		t.Errorf("got overlaps %v, %v", got, err)
	}
}

func TestLimits(t *testing.T) {
	defer func(symbols, ranked, places int) {
		maxSymbols, maxRanked, maxPlaces = symbols, ranked, places
	}(maxSymbols, maxRanked, maxPlaces)
	maxSymbols, maxRanked, maxPlaces = 1000, 60, 100
	refused := func(what string, err error) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%s: got error %v, want one that names the limit", what, err)
		}
	}
	_, err := indexOf(t, Letters, "a.txt", strings.Repeat("a", 50)).MaximalRepeats(1)
	refused("places", err)
	_, err = indexOf(t, Letters, "a.txt", strings.Repeat("a", 70)).Overused(1, 1)
	refused("repeats to rank", err)
	_, err = indexOf(t, Letters, "a.fa", strings.Repeat(">r\nACGT\n", 20)).Overlaps(2)
	refused("overlaps", err)
	refused("depth", indexOf(t, Letters, "a.txt", strings.Repeat("a", 600)).CheckDepth())
	long := []*text.Text{text.New("a.txt", strings.Repeat("a ", 1001))}
	_, err = Letters(long)
	refused("letters", err)
	_, err = Words(long)
	refused("words", err)
}
