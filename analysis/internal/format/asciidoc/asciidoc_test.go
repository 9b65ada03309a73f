package asciidoc_test

import (
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/asciidoc"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

var texts = formattest.Cases{
	{"= One\n:toc: left\n\n[[id]]\n.Two\n[source,c]\n----\nx\n\n-----\n----\nthree", "one two # three"},
	{"One\n---\ntwo\n\n....\nx\n....\n\n indented literal block of many plain words", "one two #"},
	{"term::\n\n  a\n+\nb\n\n* c\n. d\n\n====\nNOTE: e\n====", "term a b c d e"},
	{"// x\na\nifdef::y[]\nb\nendif::[]\n////\nz\n////\n[source]\nx\n\nc", "a b # c"},
	{"link:u[a] https://x.y[b] <<id,c>> <<id>> image:i.png[alt] {attr} +d+ **e**f linkgit:g[1]", "a b c d ef g 1"},
	{"= One\nA B\n:toc: left\n:icons: font\n\n## Two\nthree", "one a b two three"},
	{"|===\n|a |b\n\n  c\n|===", "a b c"},
}

func TestAsciiDoc(t *testing.T) { texts.Check(t, "a.adoc") }

func FuzzAsciiDoc(f *testing.F) { formattest.Fuzz(f, asciidoc.Syntax.Format().AsGuessed(), texts) }
