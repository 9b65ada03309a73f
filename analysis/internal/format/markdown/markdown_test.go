package markdown_test

import (
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/markdown"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

var texts = formattest.Cases{
	{"---\ntitle: x\n---\n# One {#id}\n\ntwo\n===", "# one two"},
	{"---\n\nnot front matter\n\n---", "not front matter"},
	{"a\n\n    code\n\n    more\nb\n    c", "a # b c"},
	{"1. a\n\n   b\n\n       code\n   - c\n\n     d", "a b # c d"},
	{"> a\n> ´´´\n> code\nb", "a # b"},
	{"´´´´\n´´´\nx\n´´´´\na\n~~~\nopen", "# a #"},
	{"[a](u \"t\") [b][r] ![alt](i) [![alt](i)](u) <https://x.y> [c][^1]\n\n[r]: u 't'\n[^1]: d", "a b c d"},
	{"a <!-- x\n y --> b\n\n<!--\nx\n\ny\n-->\nc <!-- d", "a b c d"},
	{"<div class=\"x\">a</div>\n<pre>\nx\n\ny\n</pre>\nb <script> c", "a # b c"},
	{"**W**ord snake_case a*b 2 \\* 3 don&rsquo;t caf&eacute; ´x_y´", "word snake case a b 2 3 don't café x y"},
	{"costs $5 or $6, where $x^2$ holds\n\n$$\ny\n$$\nend", "costs 5 or 6 where holds # end"},
	{"!!! note \"T\"\n\n    a\n\n> [!TIP]\n> b {{ site.x }}\n\n- [x] c", "t a b c"},
	{"a\n{% highlight c %}\nx\n\ny\n{% endhighlight %}\nb\n\n{{< highlight c >}}x{{< /highlight >}}\nc", "a # b # c"},
	{"a\n\\[\nx\n\\]\nb\n\n\\begin{align*}\nx\n\\end{align*}\n\\[c\\]", "a # b # c"},
	{"- <a b\n´´´\nx > y\n´´´\nc", "a b # c"},
	{"| a | x <!-- refrain-ignore --> |\n| b | c |", "# b c"},
	{"<img\n  src=\"x\"\n>\na\n\n<b c\n\n> d", "a b c d"},
}

func TestMarkdown(t *testing.T) { texts.Check(t, "a.md") }

func FuzzMarkdown(f *testing.F) { formattest.Fuzz(f, markdown.Syntax.Format(), texts) }

var mdxTexts = formattest.Cases{
	{"import A from 'a'\n\n<Tab x={() => 1}>\n\n    a {b} {/* c */} d\n\n</Tab>", "# a d"},
	{"export const x = {\n  y: 1,\n\n  z: 2,\n}\n\na {x ? {y} : z} b", "# a b"},
	{"<Tabs\n  x={[\n    {y: <i>z</i>},\n\n  ]}\n>\na\n</Tabs>", "a"},
}

func TestMDX(t *testing.T) { mdxTexts.Check(t, "a.mdx") }

func FuzzMDX(f *testing.F) { formattest.Fuzz(f, markdown.MDX.Format(), mdxTexts) }
