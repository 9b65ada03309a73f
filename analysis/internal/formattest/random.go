package formattest

import (
	"hash/crc32"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/doubled"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Pieces are what random texts are made of: words, and the marks of many formats.
var Pieces = strings.Split("the¦the ¦ the¦The¦word ¦a ¦is¦é¦e\u0301¦'¦’¦字¦か\u3099¦ ¦ ¦   ¦    ¦\t¦"+
	"\n¦\n¦\n¦\n\n¦\n\n¦.¦. ¦,¦-¦:¦::¦\uFEFF¦"+
	"```¦\n```\n¦~~~¦`¦``¦*¦**¦_¦# ¦> ¦- ¦1. ¦|¦---¦\n---\n¦\n====\n¦\n----\n¦[¦]¦](u)¦![¦(¦)¦$¦$$¦"+
	"\n$ ls¦{¦}¦{{¦}}¦{/*¦*/}¦{ /*¦*/ }¦{//¦\n..\n  ¦\\¦"+
	"<¦>¦<!--¦-->¦<p>¦</p>¦<b>¦</b>¦<pre>¦</pre>¦<code>¦</code>¦<a href=\"¦\"¦&amp;¦&eacute;¦"+
	"\u00AD¦pas-\n¦&rsquo;¦http://x.y/z¦www.¦<![CDATA[¦]]>¦"+
	"\n.. ¦\n.. note:: ¦\n.. code:: c\n¦:ref:`¦`_¦>>> ¦+--+--+¦=== ===¦\n////\n¦// ¦"+
	"/*¦*/¦\n[source]\n¦\n|===\n¦link:a[¦<<¦>>¦+¦"+
	"%¦\\begin{verbatim}¦\\end{verbatim}¦\\begin{tabular}¦\\end{tabular}¦\\emph{¦"+
	"\\cite{¦\\'e¦\\[¦\\]¦\\documentclass¦\\begin{document}¦"+
	"Copyright 2020 ¦Licensed under the ¦refrain-ignore¦<!-- refrain-ignore -->¦"+
	"\n.. refrain-ignore doubled-word\n¦"+
	"<!-- refrain-ignore-start -->¦<!-- refrain-ignore-end -->¦\n// refrain-ignore-start drifted-copy\n¦"+
	"\n% refrain-ignore-end\n¦-file", "¦")

// RandomText joins n of the Pieces.
func RandomText(r *rand.Rand, n int) string { return join(r, Pieces, n) }

func join(r *rand.Rand, pieces []string, n int) string {
	var b strings.Builder
	for range n {
		b.WriteString(pieces[r.IntN(len(pieces))])
	}
	return b.String()
}

// LiveEqualsFresh makes random edits to random texts, and holds the live tokens to fresh ones after each.
// The texts, one for each seed, are made of fewer than size pieces.
func LiveEqualsFresh(t *testing.T, f scan.Format, pieces []string, seeds, size int) {
	t.Helper()
	reader := NewFineReader(token.NewVocabulary())
	stream := uint64(crc32.ChecksumIEEE([]byte(f.Name())))
	for seed := range seeds {
		r := rand.New(rand.NewPCG(uint64(seed), stream))
		e := NewEditor(reader, join(r, pieces, r.IntN(size)), f)
		for range 25 {
			start := r.IntN(len(e.Text) + 1)
			end := min(start+r.IntN(3)*r.IntN(10), len(e.Text))
			if err := e.Replace(start, end, join(r, pieces, r.IntN(4))); err != nil {
				t.Fatal(err)
			}
		}
	}
}

// Fuzz checks the tokens of any bytes, and that they stay equal to fresh ones under an edit. The cases are its seeds.
func Fuzz(f *testing.F, as scan.Format, cases Cases) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 8 {
		f.Add(RandomText(r, 40), RandomText(r, 2), r.Uint(), uint8(2))
	}
	for i := range cases {
		f.Add(cases.text(i), "\n", r.Uint(), uint8(1))
	}
	reader := NewFineReader(token.NewVocabulary())
	f.Fuzz(func(t *testing.T, text, with string, at uint, cut uint8) {
		start := int(at % uint(len(text)+1))
		end := min(start+int(cut), len(text))
		if err := NewEditor(reader, text, as).Replace(start, end, with); err != nil {
			t.Fatal(err)
		}
		if err := CheckWords(reader.Vocabulary(), text); err != nil {
			t.Fatal(err)
		}
		format.Detect("a.txt", "", text)
		if cut%16 == 1 {
			reader.SuppressEdit(text, as, start, end, doubled.Judge{}.Rule())
		}
	})
}
