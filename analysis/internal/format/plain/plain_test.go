package plain_test

import (
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/plain"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

var texts = formattest.Cases{
	{"    Indented prose.  Two  spaces,   justified\n\tand tabbed.", "indented prose two spaces justified and tabbed"},
	{"Genesis 1\n\n  1 In the\nbeginning.\n  2 And", "genesis 1 1 in the beginning 2 and"},
	{"one\n\n-----\ntwo\n-----\n\n~~~~~~\nthree\n~~~~~~", "one two three"},
	{"see https://a.b/c_(d), www.e.f and mailto:g@h.i now", "see and now"},
	{"one\n´´´sh\nx\n\ny\n´´´\ntwo", "one # two"},
	{"one\n´´´\nnever closed", "one never closed"},
	{"Run:\n$ make all\ncc -o a a.c\nAnd then the prose goes on here.", "run # and then the prose goes on here"},
	{"\u00A0\u00A0 me@box:~$ ls\n   a.out\n\nnext", "# next"},
	{"All passen- \n  gers under-\nstand the Ge-\npäck rules with-\nout well\u00AD\nness", "all passengers understand the gepäck rules without wellness"},
	{"a well-\nknown, long-\nlived, zebra-\nshaped x86-\nbased non-\nverbal Anglo-\nSaxon", "a well known long lived zebra shaped x86 based non verbal anglo saxon"},
	{"Ein-\nund Ausgabe, peut-\nêtre, pre-\nand post-\n\nwar", "ein und ausgabe peut être pre and post war"},
	{"pas\u00ADsen\u00ADgers \u00ADand\u00AD so", "passengers and so"},
	{"cela coûte 5\n$ par mois", "cela coûte 5 par mois"},
	{"+---+---+\n| a | b |\n+---+---+", "a b"},
	{"\uFEFFCopyright (c) 2020 A\n\nLicensed under the Apache License.\n\ntext", "# text"},
	{"a\n\nb\n\nc\n\nIt is licensed under the GPL.", "a b c it is licensed under the gpl"},
	{"ls(1)\n=====\n\n----\ncode\n-----\n\n  this indented block reads as plain prose\n\n  x = 1;", "ls 1 # this indented block reads as plain prose #"},
	{".. note:: one\n\ntwo::\n\n  code", "one two #"},
	{"see [one](https://a.b) <!-- no -->", "see one"},
}

func TestPlain(t *testing.T) { texts.Check(t, "a.txt") }

func FuzzPlain(f *testing.F) { formattest.Fuzz(f, plain.Syntax.Format(), texts) }
