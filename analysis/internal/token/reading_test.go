package token

import (
	"slices"
	"strings"
	"testing"
)

func read(name, text string) (*Vocabulary, *Reading) {
	v := NewVocabulary()
	return v, Read(v, text, Detect(name, "", text))
}

// shown prints a reading as its words, with # for a barrier.
func shown(name, text string) string {
	v, r := read(name, text)
	var words []string
	for _, s := range r.Symbols {
		if s == Barrier {
			words = append(words, "#")
		} else {
			words = append(words, v.Spelling(s))
		}
	}
	return strings.Join(words, " ")
}

// In these cases ´ stands for a backtick.
var readings = map[string][][2]string{
	"a.txt": {
		{"    Indented prose.  Two  spaces,   justified\n\tand tabbed.", "indented prose two spaces justified and tabbed"},
		{"Genesis 1\n\n  1 In the\nbeginning.\n  2 And", "genesis 1 1 in the beginning 2 and"},
		{"one\n\n-----\ntwo\n-----\n\n~~~~~~\nthree\n~~~~~~", "one two three"},
		{"see https://a.b/c_(d), www.e.f and mailto:g@h.i now", "see and now"},
		{"one\n´´´sh\nx\n\ny\n´´´\ntwo", "one # two"},
		{"one\n´´´\nnever closed", "one never closed"},
		{"Run:\n$ make all\ncc -o a a.c\nAnd then the prose goes on here.", "run # and then the prose goes on here"},
		{"\u00A0\u00A0 me@box:~$ ls\n   a.out\n\nnext", "# next"},
		{"cela coûte 5\n$ par mois", "cela coûte 5 par mois"},
		{"+---+---+\n| a | b |\n+---+---+", "a b"},
		{"\uFEFFCopyright (c) 2020 A\n\nLicensed under the Apache License.\n\ntext", "# text"},
		{"a\n\nb\n\nc\n\nIt is licensed under the GPL.", "a b c it is licensed under the gpl"},
		{"ls(1)\n=====\n\n----\ncode\n-----\n\n  this indented block reads as plain prose\n\n  x = 1;", "ls 1 # this indented block reads as plain prose #"},
		{".. note:: one\n\ntwo::\n\n  code", "one two #"},
		{"see [one](https://a.b) <!-- no -->", "see one"},
	},
	"a.md": {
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
		{"!!! note \"T\"\n\n    a\n\n> [!TIP]\n> b {{ site.x }}\n\n- [x] c", "a b c"},
		{"a\n{% highlight c %}\nx\n\ny\n{% endhighlight %}\nb\n\n{{< highlight c >}}x{{< /highlight >}}\nc", "a # b # c"},
		{"a\n\\[\nx\n\\]\nb\n\n\\begin{align*}\nx\n\\end{align*}\n\\[c\\]", "a # b # c"},
		{"- <a b\n´´´\nx > y\n´´´\nc", "a b # c"},
		{"| a | x <!-- refrain-ignore --> |\n| b | c |", "# b c"},
		{"<img\n  src=\"x\"\n>\na\n\n<b c\n\n> d", "a b c d"},
	},
	"a.mdx": {
		{"import A from 'a'\n\n<Tab x={() => 1}>\n\n    a {b} {/* c */} d\n\n</Tab>", "# a d"},
		{"export const x = {\n  y: 1,\n\n  z: 2,\n}\n\na {x ? {y} : z} b", "# a b"},
		{"<Tabs\n  x={[\n    {y: <i>z</i>},\n\n  ]}\n>\na\n</Tabs>", "a"},
	},
	"a.rst": {
		{"===\nOne\n===\n\ntwo::\n\n   code\n\n   more\n\nthree", "one two # three"},
		{"- a::\n\n    code\n\n  b\n#. c\n2. d", "a # b c d"},
		{".. note:: a::\n\n      code\n\n   b::\n\n      code\n\n   c\n\nd", "a # b # c d"},
		{".. note:: a::\n\n        code\n      code\n\n   b", "a # b"},
		{".. note:: a::\n\n   code\n\n   code\n\nb", "a # b"},
		{".. warning:: ::\n\n      code\n\n   a\n\n.. versionchanged:: 3.1 b::\n\n      code\n\n   c", "# a b # c"},
		{".. [1] a::\n\n      code\n\n   b\n\n:field: c::\n\n      code\n\n   d", "a # b c # d"},
		{"term\n   a::\n\n      code\n\n   b\n\n- .. tip:: c::\n\n       code\n\n     d\n\n  e", "term a # b c # d e"},
		{"-\ta::\n\n\t\tcode\n\n\tb\n\n• c::\n\n   code\n\n  d", "a # b c # d"},
		{"-\t.. code:: c\n\n\t   code\n\n\ta", "# a"},
		{".. note ::\n   a\n\n.. tip :: b\n\n.. code ::\n\n   x\n\n.. a comment ::\n   y", "a b #"},
		{"--all  a::\n\n          code\n\n       b", "all a # b"},
		{".. code-block:: c\n   :linenos:\n\n   x\n\n.. note:: a\n   b\n\n   c", "# a b c"},
		{".. c:function:: int f(x)\n   :noindex:\n\n   a\n\n   :param x: b\n      c\n\n   .. versionadded:: 3.1 d", "# a b c d"},
		{".. _target:\n\n.. comment\n   more\n\n.. |s| replace:: x\n.. index:: y\n\n.. [1] a", "a"},
		{"a\n\n>>> x\n1\n\nb", "a # b"},
		{":func:´~a.b´ :ref:´c <d>´ :ref:´e´ ´f <http://g>´_ h_ ´´i´´ :math:´j´ |k| [1]_", "b c f h i"},
		{".. flat-table:: a\n   b\n   :header-rows: 1\n   :widths: 1 2\n\n   * - :cspan:´2´ c\\ :sub:´7´", "a b c7"},
		{".. list-table::\n   :header-rows: 1\n\n   * - a\n\n:作者: b", "a b"},
		{"== ==\na  b\n== ==\n\n+---+\n| c |\n+---+", "a b c"},
	},
	"a.adoc": {
		{"= One\n:toc: left\n\n[[id]]\n.Two\n[source,c]\n----\nx\n\n-----\n----\nthree", "one two # three"},
		{"One\n---\ntwo\n\n....\nx\n....\n\n indented literal block of many plain words", "one two #"},
		{"term::\n\n  a\n+\nb\n\n* c\n. d\n\n====\nNOTE: e\n====", "term a b c d e"},
		{"// x\na\nifdef::y[]\nb\nendif::[]\n////\nz\n////\n[source]\nx\n\nc", "a b # c"},
		{"link:u[a] https://x.y[b] <<id,c>> <<id>> image:i.png[alt] {attr} +d+ **e**f linkgit:g[1]", "a b c d ef g 1"},
		{"= One\nA B\n:toc: left\n:icons: font\n\n## Two\nthree", "one a b two three"},
		{"|===\n|a |b\n\n  c\n|===", "a b c"},
	},
	"a.tex": {
		{"\\documentclass{a}\n\\usepackage{b}\n\nx\n\\begin{document}\n\\section*[s]{One}\\label{l} two % c\n\\end{document}", "# one two"},
		{"a $x$ \\(y\\) \\cite[p]{k} \\href{u}{b} \\verb|c%| 5\\% \\[ z \\] d", "a b c 5 # d"},
		{"a\n\\begin{verbatim}\nx\n\ny\n\\end{verbatim}\nb \\begin{align*}z\\end{align*}", "a # b #"},
		{"a \\iffalse x \\fill\n\ny \\fi b \\mintinline{c}{d} \\mint{c}|e| \\lstset{x=y}", "a b d e"},
		{"caf\\'e na\\\"{\\i}ve gar\\c{c}on Stra\\ss e hy\\-phen", "café naïve garçon strasse hyphen"},
		{"\\newcommand{\\x}[1]{y}\\begin{tabular}{ll} a & b \\\\[2pt] \\end{tabular} \\foo{c}{d}", "a b c d"},
	},
	"a.html": {
		{"<!DOCTYPE html><style>p{}</style><P title='a>b'>one<br>two<!-- x --></p><script>if (a<b) {}</script>", "# one two #"},
		{"<p>a<pre><code>x</code></pre>b <code>c</code> 1 < 2 &amp; d&#233;j&agrave; {{ x }}", "a # b c 1 2 d\u00E9j\u00E0"},
		{"<ruby>漢<rt>かん</rt>字<rt>じ</ruby>だ<nav><nav>x</nav>y</nav>", "漢 字 だ #"},
	},
	"a.xml": {
		{"<?xml version=\"1.0\"?><para>a <emphasis>b</emphasis></para><x:y>c</x:y><z>d</z><![CDATA[e]]><screen>f</screen>", "a b c d #"},
	},
	"a.json":    {{`{"a": "the the"}`, ""}},
	"LICENSE":   {{"the terms", ""}},
	"copyright": {{"the terms", ""}},
}

func TestReadings(t *testing.T) {
	for name, cases := range readings {
		for _, c := range cases {
			text := strings.ReplaceAll(c[0], "´", "`")
			if got := shown(name, text); got != c[1] {
				t.Errorf("%s %q:\n got %q\nwant %q", name, text, got, c[1])
			}
		}
	}
}

func TestOnePassageInEveryFormat(t *testing.T) {
	want := shown("a.txt", "Don't shut the café door; run make all, then read the guide.")
	for name, text := range map[string]string{
		"a.md":   "> Don’t *shut* the caf&eacute; door;\n> run `make all`, then read [the guide](g.md).",
		"a.mdx":  "Don't <b>shut</b> the café door; run `make all`, then read [the guide][g].",
		"a.rst":  "- Don't **shut** the café door; run ``make all``,\n  then read :doc:`the guide <g>`.",
		"a.adoc": "Don't _shut_ the cafe\u0301 door; run `make all`, then read link:g.html[the guide].",
		"a.tex":  "Don't \\emph{shut} the caf\\'e door; run \\texttt{make all}, then~read \\href{g}{the guide}.",
		"a.html": "<p>Don&#39;t <em>shut</em> the CAF&Eacute; door; run <code>make all</code>, then read <a href=g>the guide</a>.",
	} {
		if got := shown(name, text); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestFlags(t *testing.T) {
	const start = BlockStart | SentenceStart
	want := []Flag{start | Capital, start | Running | Item, Joined | Running, SentenceStart | Running | Capital, Literal, Running}
	for name, text := range map[string]string{
		"a.txt":  "Title\n=====\n- a b. C `d` e",
		"a.md":   "# Title\n- a *b*. C `d` e",
		"a.rst":  "Title\n=====\n- a *b*. C ``d`` e",
		"a.adoc": "== Title\n* a *b*. C `d` e",
		"a.tex":  "\\section{Title}\\item a \\emph{b}. C \\texttt{d} e",
		"a.html": "<h1>Title</h1><li><p>a <i>b</i>. C <code>d</code> e",
	} {
		if _, r := read(name, text); !slices.Equal(r.Flags, want) {
			t.Errorf("%s: got %07b, want %07b", name, r.Flags, want)
		}
	}
}

func TestDetect(t *testing.T) {
	for _, c := range [][4]string{
		{"docs/A.MD", "plaintext", "", "markdown"},
		{"README", "markdown", "", "text"},
		{"notes.unknown", "", "", "text"},
		{"untitled:Untitled-1", "markdown", "", "markdown"},
		{"untitled:Untitled-1", "plaintext", "", "text"},
		{"-", "", `{"a": 1}`, "text"},
		{".eslintrc", "", "{\n  \"a\": 1}", "data"},
		{"reads", "", ">id\n" + strings.Repeat("ACGT", 20), "data"},
		{"arm.rules", "", strings.Repeat("(ADD x [c]) => (SUB x)\n", 50), "data"},
		{"novel.draft", "", strings.Repeat("She faced a bad decade (again).\n", 50), "text"},
		{"go/testdata/a.golden2", "", "Plain words.", "data"},
		{"testdata/script/a.txt", "", "go list -m all\nstdout ^a/b$", "data"},
		{"fixtures/a.txt", "", "Two files.\n-- a --\none\n-- b --\ntwo and a few more words to make it prose\n", "data"},
		{"testdata/a.txt", "", "Plain words (and no more), as in \"a well-known tale\".", "text"},
		{"testdata/a.md", "", "go list -m all", "markdown"},
		{"docs/testdata", "", "go list -m all", "text"},
		{"Makefile.common", "", "", "Make"},
		{"makefile.txt", "", "", "text"},
		{"ranges", "", "// <ranges> -*- C++ -*-\n", "C++"},
		{"run.in", "", "#!/bin/sh\n", "Shell"},
		{"notes", "", "-*- text -*-\n", "text"},
		{"arm.ops", "", strings.Repeat("// A notice in plain words.\nadd r1\n", 10), "data"},
		{"ode.draft", "", strings.Repeat("A line of verse that ends like this;\n", 20), "text"},
		{"fit.m", "", "\n% Fits a line.\nfunction fit()", "data"},
		{"View.m", "", "// A view.\n#import <a.h>", "Objective-C"},
		{"de.ts", "", "<?xml version=\"1.0\"?>\n<TS>", "data"},
		{"app.log.1", "", "", "data"},
		{"a.txt", "", "Title\n=====\n\nWait.. what: `this`?\n\n-----\n", "text"},
		{"a.txt", "", "See linkgit:git[1].", "asciidoc"},
		{"a.txt", "", "Call :func:`f`.", "rst"},
	} {
		if got := Detect(c[0], c[1], c[2]).Name(); got != c[3] {
			t.Errorf("Detect(%q, %q, %q) is %s, want %s", c[0], c[1], c[2], got, c[3])
		}
	}
}
