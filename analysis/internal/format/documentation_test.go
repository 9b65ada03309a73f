package format_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/format/code"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

var docComments = map[string]formattest.Cases{
	"a.go": {
		{"// F reads\n// a [File].\n//\n// Or two.\nfunc F() {\n\t// a remark\n\tg() // another\n}", "# f reads a file or two #"},
		{"type T struct {\n\t// Size counts.\n\tSize int\n}", "# size counts #"},
		{"// Copyright 2020 The Authors.\n// Some terms.\n\n// Package a reads.\npackage a", "# package a reads #"},
		{"// F reads:\n//\n//\tF(a)\n//\tor so\n//\n// Or not.\n//\n//go:noinline\nfunc F()", "# f reads # or not #"},
		{"// func old(a int) {\n// \tfor b := range a {\n// \t\tuse the words\n// \t}\n// }", ""},
		{"// Some words in C.\nimport \"C\"", ""},
		{"// refrain-ignore\n// F reads.\nfunc F()\n\n// G writes.\nfunc G()", "# g writes #"},
	},
	"a.py": {
		{"def f():\n    r\"\"\"Read a :class:´~io.File´.\n\n    >>> f()\n    some output\n\n    Or not.\"\"\"", "# read a file # or not #"},
		{"'''Read.\n\n:param int a: how many\n:type a: int\n:returns: a list\n'''", "# read # how many # a list #"},
		{"'''Read.\n\nArgs:\n    a (int): how many\n        note: few\n    *b: others\n'''", "# read # how many note few # others #"},
		{"'''Read.\n\nParameters\n----------\na : int\n    How many.\n'''", "# read # how many #"},
		{"'''Read a [file](a.md)::\n\n    f a b\n\nOr.\n\n.. code-block:: sh\n\n    f a\n'''", "# read a file # or #"},
		{"# def old(a):\n#     for b in a:\n#         if b is not None and b in a:\n#             return b", ""},
		{"#!/usr/bin/env python\n# pylint: disable=all\na = '''no words'''", ""},
	},
	"a.js": {
		{"/**\n * Read a {@link File}.\n * @param {string} [a=1] - how\n *   many\n * @returns {T} a list\n * @since 2\n */",
			"# read a file # how many # a list #"},
		{"/** Read.\n * @example\n * read the words\n * @throws {E} if\n * closed */", "# read # if closed #"},
		{"/*! Lib.\n *\n * Permission is hereby granted, free of charge.\n *\n * More terms. */", "# lib #"},
	},
	"a.java": {{"class A {\n  /** <p>Read <b>it</b>.\n   * <pre>{@code\n   * a b\n   * }</pre>\n   * @param a how many */", "# read it # how many #"}},
	"a.cs":   {{"  /// <summary>Read.</summary>\n  /// <param name=\"a\">How many.</param>", "# read # how many #"}},
	"a.rs":   {{"  /// Read [´File´](a::File).\n  ///\n  /// ´´´\n  /// use a;\n  /// ´´´\n  //! Or not.", "# read file # or not #"}},
	"a.c":    {{"/**\n * f - read \\p a\n * @name: how many\n */\n  // Write.\n  char *g(int a);", "# f read a # how many # write #"}},
	"a.php": {
		{"/** Read.\n * @param array<string, int> &$a how many\n * @psalm-return array{\n *   some: words,\n * }\n * @throws E if so\n */",
			"# read # how many # if so #"},
		{"/* This file is part of Shop.\n *\n * More terms. */\n\n/* Please view the LICENSE file. */\n\n/* Authors: Many */", ""},
	},
	"a.rb":  {{"class A\n  # Read.\n  # @param [Integer] a how many\n  def f(a)", "# read # how many #"}},
	"a.pl":  {{"=head1 Reading\n\nRead a C<file>.\n\n=cut\n", "# reading read a file #"}},
	"a.bat": {{"REM Read\nREM it.", "# read it #"}},
}

func TestDocComments(t *testing.T) {
	for name, cases := range docComments {
		cases.CheckLayered(t, name)
	}
}

func commentPieces() (pieces []string) {
	var all formattest.Cases
	for _, name := range []string{"a.go", "a.py", "a.js", "a.java", "a.rs", "a.pl"} {
		all = append(all, docComments[name]...)
	}
	return append(piecesOf(all), "\n-- a", "\n; a", "\n% a", "(* a", "*)", "{- a", "-}", "1, 2, 3, 4, 5,", "\nimport a\n")
}

func TestLiveCommentsEqualFresh(t *testing.T) {
	for _, syntax := range code.All() {
		f := format.Hints{Format: syntax.Name, Comments: true}.Detect("a", "", "")
		formattest.LiveEqualsFresh(t, f, commentPieces(), 8, 60)
	}
}

func TestCommentsLeaveTheCodeAsItIs(t *testing.T) {
	r, pieces := rand.New(rand.NewPCG(1, 2)), commentPieces()
	reader := formattest.NewReader(token.NewVocabulary())
	withComments := 0
	for _, syntax := range slices.Repeat(code.All(), 20) {
		var b strings.Builder
		for range 40 {
			b.WriteString(pieces[r.IntN(len(pieces))])
		}
		off := reader.Read(b.String(), syntax.Format())
		on := reader.Read(b.String(), format.Hints{Format: syntax.Name, Comments: true}.Detect("a", "", ""))
		got, want := on.Symbols, off.Symbols
		if on.Comments > 0 {
			withComments++
			if got = got[:on.Comments]; len(want) == 0 || want[len(want)-1] != token.Barrier {
				want = append(want, token.Barrier)
			}
		}
		if !slices.Equal(got, want) || !slices.Equal(on.Doubles, off.Doubles) {
			t.Fatalf("%s reads %q otherwise", syntax.Name, b.String())
		}
	}
	if withComments < 100 {
		t.Errorf("only %d texts had comments", withComments)
	}
}
