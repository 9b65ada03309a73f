package format_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	goldhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// rendered returns the words that x/net/html finds in a page, with # for each run of code blocks.
func rendered(t *testing.T, page string) string {
	root, err := html.Parse(strings.NewReader(page))
	if err != nil {
		t.Fatal(err)
	}
	var visible strings.Builder
	var walk func(*html.Node)
	walk = func(n *html.Node) {
		switch {
		case n.Type == html.TextNode:
			visible.WriteString(n.Data)
		case n.Type != html.ElementNode && n.Type != html.DocumentNode:
		case n.Data == "pre" || n.Data == "script":
			visible.WriteString(" MUTED ")
		default:
			gap := " "
			if wordlist.Set("a b em strong code del")[n.Data] {
				gap = ""
			}
			visible.WriteString(gap)
			for child := range n.ChildNodes() {
				walk(child)
			}
			visible.WriteString(gap)
		}
	}
	walk(root)
	var words []string
	for start, end := range token.EachWord(visible.String()) {
		if word := visible.String()[start:end]; word != "MUTED" {
			words = append(words, token.Fold(word))
		} else if len(words) == 0 || words[len(words)-1] != "#" {
			words = append(words, "#")
		}
	}
	return strings.Join(words, " ")
}

// randomMarkdown writes a document in which every reference is defined. It leaves out the differences
// that are meant, which docs/formats.md lists.
func randomMarkdown(r *rand.Rand) string {
	prefixes := []string{"", "", "", "  ", "   ", "    ", "\t", "> ", ">", "- ", "* ", "+ ", "1. ", "12) ", "-   "}
	blocks := []string{"", "", "", "```", "~~~", "````", "``` c", "---", "***", "===", "# title", "## b #", "####### q",
		"\n[s]: /u\n", "\n[s]: <u v> 'x'\n", "\n[s]:\n/u\n(x)\n", `[q]: a "b" c`, "\n| a | b |\n|---|:-:|\n| `c` | d |\n",
		"\na | b\n--|--\nc | d\n", "\n<div class=x>\na\n</div>\n", "\n<pre>\nx\n\ny</pre>\n", "\n<!--\nx\n\ny\n-->\n", "\n- [x] a"}
	inlines := []string{"one", "two", "*em*", "**b**old", "_u_", "a_b", "`c`", "`` d ` e ``", "[f](u)", `[g *h*](<u v> "t")`,
		"![alt](i)", "[i]", `\*j`, "caf&eacute;", "it&#39;s", "k<b>l</b>", "m <!-- n -->", "(o),", "p.",
		`[a](/u "x" )`, "[a](/u (x))", `[a]( /u 'x \' y')`, "[a](u(v)w)", "[a]()", "[a](u v)", "[a][r]", "[r][]", "[r]",
		"![alt][r]", "![r][]", "![r]", "![*x* [y](u)](i)", "[![x](i)](u)", `\![a](u)`, `\[a](u)`, "[a [b] c](u)", "[`]`](u)", "[[a]](u)",
		"***a***", "__a__b", "~~a~~", "a * b", "a < b", "1:2", "a: b", "5%", "{a}", "AT&T", `<a href="u" title='>'>b</a>`, "a\\"}
	var b strings.Builder
	for range 1 + r.IntN(8) {
		for range r.IntN(3) {
			b.WriteString(prefixes[r.IntN(len(prefixes))])
		}
		if r.IntN(3) == 0 {
			b.WriteString(blocks[r.IntN(len(blocks))])
		} else {
			b.WriteString(inlines[r.IntN(len(inlines))] + " " + inlines[r.IntN(len(inlines))])
		}
		b.WriteString("\n")
	}
	return b.String()
}

func TestMarkdownAgreesWithGoldmarkAndHTMLWithNetHTML(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	markdown := goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Strikethrough, extension.TaskList),
		goldmark.WithRendererOptions(goldhtml.WithUnsafe()))
	for range 3000 {
		source := "[r]: /u\n\n" + randomMarkdown(r)
		var page bytes.Buffer
		if err := markdown.Convert([]byte(source), &page); err != nil {
			t.Fatal(err)
		}
		want := rendered(t, page.String())
		if got := formattest.Shown("a.md", source); got != want {
			t.Errorf("%q:\n got %q\nwant %q", source, got, want)
		}
		if got := formattest.Shown("a.html", page.String()); got != want {
			t.Errorf("%q:\n got %q\nwant %q", page.String(), got, want)
		}
	}
}
