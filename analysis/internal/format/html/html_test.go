package html_test

import (
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/html"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

var texts = formattest.Cases{
	{"<!DOCTYPE html><style>p{}</style><P title='a>b'>one<br>two<!-- x --></p><script>if (a<b) {}</script>", "# one two #"},
	{"<p>a<pre><code>x</code></pre>b <code>c</code> 1 < 2 &amp; d&#233;j&agrave; {{ x }}", "a # b c 1 2 d\u00E9j\u00E0"},
	{"<ruby>漢<rt>かん</rt>字<rt>じ</ruby>だ<nav><nav>x</nav>y</nav>", "漢 字 だ #"},
}

func TestHTML(t *testing.T) { texts.Check(t, "a.html") }

func FuzzHTML(f *testing.F) { formattest.Fuzz(f, html.Syntax.Format(), texts) }

var xmlTexts = formattest.Cases{
	{"<?xml version=\"1.0\"?><para>a <emphasis>b</emphasis></para><x:y>c</x:y><z>d</z><![CDATA[e]]><screen>f</screen>", "a b c d #"},
}

func TestXML(t *testing.T) { xmlTexts.Check(t, "a.xml") }

func FuzzXML(f *testing.F) { formattest.Fuzz(f, html.XML.Format(), xmlTexts) }
