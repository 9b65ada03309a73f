package scan_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/format/markdown"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/doubled"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// commentForms writes a comment, between two blocks, in each format of the table that has comments.
func commentForms() map[string][2]string {
	forms := map[string][2]string{"tight.html": {"<!--", "-->\n"}}
	for _, syntax := range format.Prose() {
		end := syntax.CommentClose + "\n"
		if syntax.CommentApart {
			end += "\n"
		}
		if syntax.CommentOpen != "" {
			forms["a."+strings.Fields(syntax.Extensions)[0]] = [2]string{syntax.CommentOpen, end}
		}
	}
	return forms
}

func TestDirectivesInEveryFormat(t *testing.T) {
	for _, c := range []struct {
		text, words string // a directive is written «-suffix rules»
		doubles     int
		suppressed  string
	}{
		{"one.\n\n«»to to.\n\ntwo.", "one # two", 0, ""},
		{"one.\n\n« -- legal text»to to.\n\ntwo.", "one # two", 0, ""},
		{"«-start»one.\n\nto to.\n\n«-end»two two.", "# two two", 1, ""},
		{"one.\n\n«-start»to to.\n\ntwo.", "one #", 0, ""},
		{"to to.\n\n«-file»two.", "", 0, ""},
		{"to to.\n\n«-file doubled-word»two.", "to to two", 0, "to to two"},
		{"« doubled-word»to to.\n\ntwo two.", "to to two two", 1, "to to"},
		{"one.\n\n«-start drifted-copy, repeated-passage»to to.\n\nx.\n\n«-end»two.", "one to to x two", 1, "to to x"},
	} {
		for name, form := range commentForms() {
			text := strings.NewReplacer("«", form[0]+scan.DirectiveName, "»", form[1]).Replace(c.text)
			v, r := formattest.Read(name, text)
			var suppressed []string
			for _, p := range r.Suppressed {
				for _, s := range r.Symbols[r.Search(p.Start):r.Search(p.End)] {
					suppressed = append(suppressed, v.Spelling(s))
				}
			}
			if got := formattest.Shown(name, text); got != c.words || len(r.Doubles) != c.doubles || strings.Join(suppressed, " ") != c.suppressed {
				t.Errorf("%s %q: words %q, doubles %v, suppressed %q", name, text, got, r.Doubles, suppressed)
			}
		}
	}
}

func TestSpellingsOfADirective(t *testing.T) {
	for name, spellings := range map[string][]string{ // § stands for the directive
		"a.mdx": {
			"{ /* § */ }", "{/* § */ }", "{/*§*/}", "{/** § */}", "{\n  /* § */\n}", "{/*\n * §\n */}", "{// §\n}",
			"{/* other */ /* § */}", "{/* § -- see **/*.md */}", "{/* § */}\n{ /* other */ }",
		},
		"a.md": {
			"% §", "%% § %%", "{/* § */}", "<!--§-->", "<!--- § --->", "<!--\n§\n-->", "[//]: # \"§\"", "[//]: <> (§)", "[comment]: # (§)", "[//]: # (§ )",
			"<!-- § --> <!-- other -->", "<!-- § -->\n<!-- other -->",
		},
		"a.rst":  {"..\t§", "..\n   §", ".. §\n   a reason\n   in two lines"},
		"a.typ":  {"//§", "/* § */", "/*\n§\n*/", "// §\n// other"},
		"a.org":  {"  # §", "# §\n# other"},
		"a.adoc": {"//§", "////\n§\n////", "// §\n// other"},
		"a.tex":  {"%§", "%%% § %%%", "% §\n% other"},
		"a.html": {"<!--\n §\n-->", "<!-- § --><!-- other -->", "<!-- § -->\n<!-- other -->"},
		"a.txt":  {"// §", ";; § ;;", "<!-- § -->", "[§]"},
		"a.c":    {"/*§*/", "/** § **/", "/*! § */", "/*\n * §\n */", "//! §", "///< §"},
		"a.jsx":  {"{/* § */}", "{ /* § */ }"},
		"a.py":   {"## §", "#: §", `""" § """`},
		"a.hs":   {"-- | §", "{-| § -}"},
		"a.el":   {";; §", "#| § |#"},
		"a.lua":  {"--- §", "--[[\n§\n--]]"},
		"a.rb":   {"=begin\n§\n=end", "=begin §\n=end"},
		"a.pl":   {"=pod\n\n§\n\n=cut", "=begin comment\n\n§\n\n=end comment\n\n=cut"},
		"a.bat":  {"REM §", "@rem §", ":: §"},
		"a.f90":  {"!> §"},
	} {
		for _, spelling := range spellings {
			for _, words := range []string{scan.DirectiveName, scan.DirectiveName + " -- why"} {
				text := "one\n\n" + strings.Replace(spelling, "§", words, 1) + "\n\ntwo\n\nthree\n"
				v, r := formattest.Read(name, text)
				if len(r.Symbols) != 3 || r.Symbols[1] != token.Barrier || !strings.HasSuffix(v.Spelling(r.Symbols[2]), "three") {
					t.Errorf("%s %q: got %q", name, text, formattest.Shown(name, text))
				}
			}
		}
	}
}

func TestReachOfADirective(t *testing.T) {
	for _, c := range [][3]string{
		{"a.md", "one\ntwo <!-- refrain-ignore -->\nthree", "one # three"},
		{"a.md", "[//]: # (refrain-ignore)\n- one\n\n  two\n\nthree", "# three"},
		{"a.md", "`<!-- refrain-ignore-file -->` one\n\n```\n<!-- refrain-ignore-file -->\n```", "refrain ignore file one #"},
		{"a.md", "<!-- refrain-ignore dubbled-word -->\none", "one"},
		{"a.md", "[a]: u (refrain-ignore)\none", "one"},
		{"a.md", "<!-- refrain-ignore -->\n<!-- a --> one <!-- b -->\n\ntwo", "# two"},
		{"a.md", "---\n# refrain-ignore-file\na: b\n---\none", ""},
		{"a.md", "---\n# refrain-ignore\na: b\n---\none", "# one"},
		{"a.tex", "\\documentclass{a}\n% refrain-ignore-file\n\\begin{document}\none", ""},
		{"a.mdx", "one { /* refrain-ignore */ }\ntwo", "# two"},
		{"a.mdx", "one {/* a */ b} two {/* c\n\nd */ } three {// e} four", "one two three"},
		{"a.pl", "1;\n\n=for comment refrain-ignore\n\n=cut\n\n2;\n\n3;", "1 ; # 3 ;"},
		{"a.pl", "=head1 A\n\n=for comment\nrefrain-ignore -- why\n=cut\n2;\n\n3;", "# 3 ;"},
		{"a.txt", "refrain-ignore is a comment", "refrain ignore is a comment"},
		{"a.rst", ".. refrain-ignore\n\n.. note::\n\n   one\n\ntwo", "# two"},
		{"a.html", "<!-- refrain-ignore -->\n<!-- refrain-ignore doubled-word -->\n<p>one</p>\n<p>two", "# two"},
		{"a.html", "<!-- refrain-ignore --><div><div>one</div>\n\ntwo</div><p>three", "# three"},
	} {
		if got := formattest.Shown(c[0], c[1]); got != c[2] {
			t.Errorf("%s %q: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestSuppressEdit(t *testing.T) {
	for _, c := range [][3]string{ // the range runs from X to Y, and R stands for the directive
		{"a.md", "a\n\nb\nX Y\n\nc", "a\n\n<!-- R doubled-word -->\nb\nX Y\n\nc"},
		{"a.md", "---\na: b\n---\nX\n\nY\n```\n\n```", "---\na: b\n---\n<!-- R-start doubled-word -->\nX\n\nY\n<!-- R-end doubled-word -->\n```\n\n```"},
		{"a.rst", ".. note::\n\n   X Y", ".. note::\n\n   .. R doubled-word\n\n   X Y"},
		{"a.rst", "X\n\nY::\n\n  code\n\nb", ".. R-start doubled-word\n\nX\n\nY::\n\n  code\n\n.. R-end doubled-word\n\nb"},
		{"a.adoc", "a::\n\tX Y", "// R doubled-word\na::\n\tX Y"},
		{"a.tex", "\uFEFFX Y", "\uFEFF% R doubled-word\nX Y"},
		{"a.html", "<p>a</p>\n <p>X Y</p>\n<p>b</p>", "<p>a</p>\n <!-- R doubled-word -->\n <p>X Y</p>\n<p>b</p>"},
		{"a.html", "<a\nhref=u>X Y</a>", ""},
		{"a.json", "X Y", ""},
	} {
		text := c[1]
		reader := formattest.NewReader(token.NewVocabulary())
		start, end := strings.Index(text, "X"), strings.Index(text, "Y")+1
		edits, ok := reader.SuppressEdit(text, format.Detect(c[0], "", text), start, end, "doubled-word")
		for _, e := range slices.Backward(edits) {
			text = text[:e.At] + e.Text + text[e.At:]
		}
		if want := strings.ReplaceAll(c[2], "R", scan.DirectiveName); ok != (want != "") || ok && text != want {
			t.Errorf("%s %q: got %q, %v; want %q", c[0], c[1], text, ok, want)
		}
	}
}

func TestDirectivesKeepTheirMeaningAsRulesAreAdded(t *testing.T) {
	more := formattest.Rules
	more.Names = []string{"repeated-code-renamed"}
	for i := range 26 {
		more.Names = append(more.Names, fmt.Sprint("rule-", i))
	}
	more.Names = append(more.Names, formattest.Rules.Names...)
	v, as := token.NewVocabulary(), markdown.Syntax.Format()
	old, reader := formattest.NewReader(v), scan.NewReader(v, more, doubled.Judge{})
	comments := strings.NewReplacer("«", "<!-- refrain-ignore", "»", " -->\n",
		"SOME", "doubled-word repeated-passage", "OTHERS", "drifted-copy repeated-code repeated-phrase")
	for _, text := range []string{
		"« SOME OTHERS»to to\n\ntwo",
		"« OTHERS»to to\n\ntwo",
		"«-start SOME»to to\n\n«-start OTHERS»two\n\n«-end»three",
		"«-start»one\n\n«-end SOME OTHERS»to to",
		"«-file SOME»«-file OTHERS»one",
	} {
		text = comments.Replace(text)
		if got, want := reader.Read(text, as), old.Read(text, as); !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
	for _, name := range more.Names {
		got := reader.Read(comments.Replace("« "+name+"»one"), as).Suppressed
		if len(got) != 1 || !slices.Equal(got[0].Rules, []string{name}) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
