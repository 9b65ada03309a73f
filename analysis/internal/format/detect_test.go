package format_test

import (
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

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
		{"notes.org", "", "* Title", "org"},
		{"sites/example.org", "", "server {\n  listen 80;\n}", "data"},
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
		if got := format.Detect(c[0], c[1], c[2]).Name(); got != c[3] {
			t.Errorf("Detect(%q, %q, %q) is %s, want %s", c[0], c[1], c[2], got, c[3])
		}
	}
}

func TestMutedFiles(t *testing.T) {
	formattest.Cases{{`{"a": "the the"}`, ""}}.Check(t, "a.json")
	formattest.Cases{{"the terms", ""}}.Check(t, "LICENSE")
	formattest.Cases{{"the terms", ""}}.Check(t, "copyright")
}

func TestEveryExtensionPicksItsFormat(t *testing.T) {
	for _, syntax := range format.Prose() {
		for extension := range strings.FieldsSeq(syntax.Extensions) {
			if got := format.Detect("a."+extension, "", ""); got != syntax.Format() {
				t.Errorf(".%s is read as %s, not %s", extension, got.Name(), syntax.Name)
			}
		}
	}
}
