package format_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

const read, muted = "# F ( a < b ) #", "#"

var listings = map[string]formattest.Cases{
	"a.md": {
		{"So:\n´´´go\nF(a < b) // no words\n´´´\nthen", "so " + read + " then"},
		{"´´´\nF(a < b)\n´´´", muted},
		{"´´´json\n{}\n´´´\n´´´markdown\nwords\n´´´\n´´´console\nls\n´´´\n´´´text\nls\n´´´", muted},
		{"    F(a < b)", muted},
		{"~~~ Python3 title=\"a.py\"\nF(a < b)", read},
		{"´´´rust,ignore\nF(a < b)\n´´´", read},
		{"´´´{.c++ #id}\nF(a < b)\n´´´", read},
		{"´´´js{1,3}\nF(a < b)\n´´´", read},
		{"´´´{r, echo=FALSE}\nF(a < b)\n´´´", read},
		{"´´´{python}\n#| echo: false\nF(a < b)\n´´´", read},
		{"´´´{code-block} c#\n:linenos:\n\nF(a < b)\n´´´", read},
		{":::{code-cell} ipython3\n---\ntags: [a]\n---\nF(a < b)\n:::", read},
		{"> 1. ´´´golang\n>    F(a\n>\n>    < b)\n\nthen", read + " then"},
		{"=== \"Tab\"\n\n    ´´´ts\n    F(a < b)\n    ´´´", "tab " + read},
		{"{% highlight ruby linenos %}\nF(a < b)\n{% endhighlight %}", read},
		{"> <pre lang=\"go\">\n> F(a &lt; b)\n> </pre>", read},
		{"´´´python\n>>> F(a < b)\n´´´\n´´´sh\n$ ls\n´´´", muted},
		{"´´´go\n// refrain-ignore-file\nF(a < b)\n´´´\nthen", "# then"},
		{"´´´go\nF(a < b)\n// refrain-ignore-start\nG()\n´´´\nthen", read + " then"},
		{"´´´go\nF(a < b)\n// Licensed under the MIT licence\n´´´", read},
	},
	"a.txt": {{"´´´go\nF(a < b)\n´´´", read}},
	"a.rst": {
		{".. code-block:: python\n   :caption: Some\n      words\n\n   F(a < b)\n\nthen", read + " then"},
		{"- .. sourcecode:: c\n\n     F(a < b)", read},
		{".. code::\n\n   F(a < b)\n\n::\n\n   F(a < b)", muted},
		{".. highlight:: c\n\nSo::\n\n   F(a < b)\n\n.. highlight:: none\n\n::\n\n   G()", "so " + read},
		{".. highlight:: c\n\n.. code::\n\n   F(a < b)\n\n.. code:: text\n\n   G()\n\n.. math::\n\n   a", read},
	},
	"a.adoc": {
		{"[source,java,linenums]\n.Title\n----\nF(a < b)\n----\n----\nG()\n----", "title " + read},
		{"[,ruby]\nF(a < b)\n\nthen", read + " then"},
		{":source-language: c\n\n[source]\n----\nF(a < b)\n----\n[listing]\n----\nG()\n----", read},
		{"´´´go\nF(a < b)\n´´´", read},
	},
	"a.org": {
		{"- so\n  #+BEGIN_SRC python :results output\n  F(a < b)\n  #+END_SRC\nthen", "so " + read + " then"},
		{"#+begin_example c\nF(a < b)\n#+end_example", muted},
	},
	"a.typ": {
		{"So\n´´´rust\nF(a < b)\n´´´\nthen", "so " + read + " then"},
		{"#figure(´´´py\n  F(a < b)´´´)", read},
		{"´´´\nc\nF(a < b)\n´´´", muted},
	},
	"a.tex": {
		{"\\begin{lstlisting}[caption=A,language={[ANSI]C}]\nF(a\n\n< b)\n\\end{lstlisting} then", read + " then"},
		{"\\begin{minted}[linenos]{python}\nF(a < b)\n\\end{minted}", read},
		{"\\documentclass{a}\\lstset{language=Java}\\begin{document}\\begin{lstlisting}\nF(a < b)\\end{lstlisting}", read},
		{"\\begin{lstlisting}\nF(a < b)\n\\end{lstlisting}", muted},
	},
	"a.html": {
		{"<pre><code class=\"hljs language-go\"><b>F</b>(a &lt; b)</code></pre>then", read + " then"},
		{"<pre class='sourceCode c'>F(a < b)</pre>", read},
		{"<pre><code>F(a &lt; b)</code></pre>", muted},
	},
	"a.xml": {{"<programlisting language=\"c\">F(a &lt; b)</programlisting>", read}},
	"a.ipynb": {
		{`{"cells": [{"cell_type": "markdown", "source": ["> ´´´c\n", "> F(a < b)\n", "> ´´´"]}]}`, read},
		{`{"cells": [{"cell_type": "code", "source": ["%%javascript\n", "F(a < b)"]}]}`, read},
		{`{"cells": [{"cell_type": "code", "source": ["%%html\n", "F(a < b)"]}]}`, ""},
	},
}

func TestCodeBlocks(t *testing.T) {
	for name, cases := range listings {
		cases.CheckLayered(t, name)
		for _, c := range cases {
			if _, r := formattest.Read(name, withTicks(c[0])); slices.Contains(r.Flags, token.Code) {
				t.Errorf("%s %q has code without the setting", name, c[0])
			}
		}
	}
}

func withTicks(text string) string { return strings.ReplaceAll(text, "´", "`") }

func TestAStringInACodeBlockLacksTheMargin(t *testing.T) {
	const code = "if a:\n    b = '''c\n  d\n\n    e'''\n"
	within := func(margin string) string { return margin + strings.ReplaceAll(code, "\n", "\n"+margin) }
	v := token.NewVocabulary()
	want := formattest.NewReader(v).Read(code, formattest.Detect("a.py", code)).Symbols
	for name, text := range map[string]string{
		"a.md":  "> -  ```py\n" + within(">    ") + "```",
		"b.md":  "  ```py\n" + within("  ") + "```",
		"a.rst": ".. code:: py\n\n" + within("   "),
		"a.org": "#+begin_src python\n" + within("  "),
	} {
		got := formattest.NewReader(v).Read(text, formattest.Layered(name, text)).Symbols
		if !slices.Equal(got[1:len(got)-1], want) {
			t.Errorf("%s has %v, want %v", name, got, want)
		}
	}
}

// piecesOf returns the texts of some cases, whole and in lines, among the usual pieces.
func piecesOf(cases formattest.Cases) (pieces []string) {
	for _, c := range cases {
		pieces = slices.AppendSeq(append(pieces, "\n"+withTicks(c[0])+"\n"), strings.Lines(withTicks(c[0])))
	}
	return append(slices.Repeat(pieces, 1+len(formattest.Pieces)/len(pieces)), formattest.Pieces...)
}

func TestLiveCodeBlocksEqualFresh(t *testing.T) {
	for name, cases := range listings {
		formattest.LiveEqualsFresh(t, formattest.Layered(name, ""), piecesOf(cases), 60, 40)
	}
}

func FuzzLayers(f *testing.F) {
	all := maps.Clone(listings)
	maps.Copy(all, docComments)
	names := slices.Sorted(maps.Keys(all))
	for i, name := range names {
		for _, c := range all[name] {
			f.Add(uint8(i), withTicks(c[0]), "\n", uint(len(c[0])/2), uint8(1))
		}
	}
	reader := formattest.NewFineReader(token.NewVocabulary())
	f.Fuzz(func(t *testing.T, name uint8, text, with string, at uint, cut uint8) {
		as := formattest.Layered(names[int(name)%len(names)], "")
		text, with = strings.ToValidUTF8(text, "?"), strings.ToValidUTF8(with, "?")
		start := int(at % uint(len(text)+1))
		end := min(start+int(cut), len(text))
		if err := formattest.NewEditor(reader, text, as).Replace(start, end, with); err != nil {
			t.Fatal(err)
		}
		reader.SuppressEdit(text, as, start, end, "repeated-code")
	})
}
