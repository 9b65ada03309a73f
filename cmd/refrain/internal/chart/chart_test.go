package chart

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

func TestBarsFitTheTerminal(t *testing.T) {
	var b strings.Builder
	c := Counts{Unit: "letter", Complexity: []int{1, 1, 2000, 4000}}
	if err := c.WriteText(&b, report.Terminal{Width: 15}); err != nil {
		t.Fatal(err)
	}
	if want := "1      1 ▏\n2  2,000 ██▌\n3  4,000 █████\n"; !strings.HasSuffix(b.String(), want) {
		t.Errorf("got\n%s\nwant it to end in\n%s", &b, want)
	}
}

func TestExcerptIsShortAndSafe(t *testing.T) {
	if got, want := excerpt("a\n\t\x1b[2J"), `"a\n\t\x1b[2J"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for _, letter := range []string{"a", "字", "\u0301", "\n"} {
		if got := excerpt(strings.Repeat(letter, 100_000)); uniseg.StringWidth(got) > excerptWidth+4 || len(got) > 1000 || !strings.Contains(got, "…") {
			t.Errorf("the excerpt of many %q is %s", letter, got)
		}
	}
}

func TestSVG(t *testing.T) {
	const markup = `<script>"a"&amp;-->`
	for _, values := range []int{1, 2, maxBars + 1, 1_000_000} {
		c := Counts{Name: markup, Unit: "word", Complexity: make([]int, values), LongestRepeat: Repeat{markup + "\x00\uffff", 1, 2}}
		for k := range c.Complexity {
			c.Complexity[k] = values - k
		}
		var b strings.Builder
		if err := c.WriteSVG(&b); err != nil {
			t.Fatal(err)
		}
		var picture struct {
			Texts []string `xml:"text"`
		}
		if err := xml.Unmarshal([]byte(b.String()), &picture); err != nil {
			t.Fatal(err)
		}
		if !slices.Contains(picture.Texts, markup+": 0 words") || strings.Contains(b.String(), "<script") {
			t.Errorf("the name is not text in %q", picture.Texts)
		}
		if b.Len() > 30_000 {
			t.Errorf("%d values take %d bytes", values, b.Len())
		}
	}
}
