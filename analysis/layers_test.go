package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

var layers = map[string]any{"code-blocks": true, "comments": true}

// within starts each line of a text with margin.
func within(margin, text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		b.WriteString(strings.TrimRight(margin+line, " \n") + "\n")
	}
	return b.String()
}

// A container writes a text into a file of some name.
type container struct {
	name string
	hold func(text string) string
}

var escapeHTML = strings.NewReplacer("<", "&lt;", ">", "&gt;", "&", "&amp;").Replace

var codeBlocks = []container{
	{"a.go", func(code string) string { return "package a\n\n" + code }},
	{"plain.md", func(code string) string { return "So:\n\n```go\n" + code + "```\n" }},
	{"list.md", func(code string) string { return "1. So:\n\n" + within("   ", "```go\n"+code+"```\n") }},
	{"quote.md", func(code string) string { return "> - So:\n" + within(">   ", "```go\n"+code+"```\n") }},
	{"b.rst", func(code string) string { return "So:\n\n.. code-block:: go\n\n" + within("   ", code) }},
	{"c.adoc", func(code string) string { return "[source,go]\n----\n" + code + "----\n" }},
	{"d.html", func(code string) string {
		return "<pre><code class=\"language-go\">" + escapeHTML(code) + "</code></pre>\n"
	}},
}

// wrapped breaks the lines of the paragraph where the edits of the tests are.
var wrapped = strings.NewReplacer("unopened ", "unopened\n", "keep ", "keep\n").Replace

var docComments = []container{
	{"a.md", func(prose string) string { return prose + "\n" }},
	{"b.go", func(prose string) string { return "package b\n\n" + within("// ", prose) + "func F() {}\n" }},
	{"c.java", func(prose string) string { return "  /**\n" + within("   * ", prose) + "   */\n  void f() {}\n" }},
	{"d.py", func(prose string) string { return "def f():\n" + within("    ", `"""`+prose+"\n\"\"\"\npass") }},
	{"e.rs", func(prose string) string { return within("    /// ", prose) + "    fn f() {}\n" }},
}

// carry edits a text in one container, and returns what the fix makes of its twin in another.
func carry(t *testing.T, from, to container, base, now string) (twin string, found []analysis.Rewording) {
	t.Helper()
	f := newFixture(t, layers, from.name, from.hold(base), to.name, to.hold(base))
	f.set(from.name, from.hold(now))
	fixes, _ := f.Fixes(f.path(from.name), 0, len(from.hold(now)))
	i := slices.IndexFunc(fixes, func(fix analysis.Fix) bool { return fix.Kind == analysis.CarryEdit })
	if i < 0 || fixes[i].Refusal != "" {
		t.Fatalf("%s to %s: %q has the fixes %+v", from.name, to.name, now, fixes)
	}
	return applied(fixes[i].Edits), f.brought()[0].Edits
}

func TestAnEditIsCarriedIntoACodeBlockAndBack(t *testing.T) {
	for _, now := range []string{
		edited(function, "i < len", "i <= len"),
		edited(function, "\t\tif ", "\t\tcheck(i > 0)\n\n\t\tlog(i)\n\t\tif "),
	} {
		for _, block := range codeBlocks[1:] {
			for _, pair := range [][2]container{{codeBlocks[0], block}, {block, codeBlocks[0]}} {
				if got, _ := carry(t, pair[0], pair[1], function, now); got != pair[1].hold(now) {
					t.Errorf("%s to %s:\n%s", pair[0].name, pair[1].name, got)
				}
			}
		}
	}
}

func TestAnEditKeepsTheCommentMarks(t *testing.T) {
	for _, c := range []struct{ now, want, edit string }{
		{edited(wrapped(paragraph), "30", "14"), edited(wrapped(paragraph), "30", "14"), "14"},
		{
			edited(wrapped(paragraph), "unopened\nitem", "new and\nsealed box"),
			edited(wrapped(paragraph), "unopened\nitem", "new and sealed\nbox"), "new and sealed box",
		},
	} {
		for i, from := range docComments {
			to := docComments[(i+1)%len(docComments)]
			got, edits := carry(t, from, to, wrapped(paragraph), c.now)
			if got != to.hold(c.want) || edits[0].To != c.edit {
				t.Errorf("%s to %s has %q:\n%s", from.name, to.name, edits, got)
			}
		}
	}
}

func TestAWordingIsAppliedAcrossTheLinesOfAComment(t *testing.T) {
	model, other := edited(wrapped(paragraph), "unopened\nitem", "new and\nsealed box"), docComments[2]
	f := newFixture(t, layers, "b.go", docComments[1].hold(model), other.name, other.hold(wrapped(paragraph)))
	f.set("b.go", docComments[1].hold(model))
	fixes, _ := f.Fixes(f.path("b.go"), 20, 21)
	if len(fixes) == 0 || applied(fixes[0].Edits) != other.hold(edited(model, "and\nsealed box ", "and sealed box\n")) {
		t.Errorf("got %+v", fixes)
	}
}

func TestASuppressionStandsOutsideTheBlockOrComment(t *testing.T) {
	check := func(c, twin container, text string) {
		content := c.hold(text)
		f := newFixture(t, layers, c.name, content, "twin"+twin.name, twin.hold(text))
		f.set(c.name, content)
		fixes, _ := f.Fixes(f.path(c.name), 0, len(content))
		if len(fixes) != 1 {
			t.Fatalf("%s has the fixes %+v", c.name, fixes)
		}
		now := applied(fixes[0].Edits)
		if f.set(c.name, now); len(f.marks(c.name)) > 0 || !strings.Contains(now, content[len(content)/3:len(content)*3/4]) {
			t.Errorf("%s has %q as:\n%s", c.name, f.marks(c.name), now)
		}
	}
	for _, c := range codeBlocks[1:] {
		check(c, codeBlocks[0], edited(function, "\treturn", "\n\treturn"))
	}
	for _, c := range docComments[1:] {
		check(c, docComments[0], edited(paragraph, ", ", ".\n\n"))
	}
}

func TestAnExampleFollowsItsSourceUnlessItIsARecord(t *testing.T) {
	source, example := codeBlocks[0].hold, codeBlocks[1].hold(function)
	f := newFixture(t, layers, "a.go", source(function), "README.md", example, "CHANGELOG.md", example)
	f.set("a.go", source(strings.ReplaceAll(function, "limit", "ceiling")))
	if got := brief(f.brought()); !strings.Contains(got, "README.md") || strings.Contains(got, "CHANGELOG") {
		t.Errorf("got %q", got)
	}
}

func TestSiblingsMayNameThemselves(t *testing.T) {
	documented := func(name, prose string) string {
		return "package a\n\n" + within("// ", prose) + "func " + name + "() {}\n"
	}
	for prose, drifts := range map[string]bool{
		with("item", "parcel"):             false,
		with("item", "parcel", "30", "14"): true,
		with("item", "thing"):              true,
	} {
		f := newFixture(t, layers, "a.go", documented("Refund", paragraph), "b.go", documented("RefundParcel", prose))
		if got := strings.Contains(strings.Join(f.marks("a.go"), " "), "drifted-copy"); got != drifts {
			t.Errorf("%q: %q", prose, f.marks("a.go"))
		}
	}
}

func TestARenamedExampleIsSimilarCode(t *testing.T) {
	code := edited(function, "\treturn", "\tfor _, extra := range extras(items) {\n\t\tdefer log(extra)\n\t}\n\treturn")
	renamed := strings.NewReplacer("items", "rows", "sum", "all", "limit", "most").Replace(code)
	flags := map[string]any{"code-blocks": true, "rules": []string{"similar-code"}}
	for _, block := range codeBlocks[1:] {
		f := newFixture(t, flags, "a.go", codeBlocks[0].hold(code), block.name, block.hold(renamed))
		report, _ := f.Report(f.path(block.name))
		if len(report.Marks) != 1 || !strings.HasPrefix(report.Marks[0].Place.String(), "func total") ||
			!strings.Contains(report.Marks[0].Place.String(), "return all") {
			t.Errorf("%s has %q", block.name, f.marks(block.name))
		}
	}
}

func TestAPageMayBeNamedAfterItsSource(t *testing.T) {
	source := codeBlocks[0].hold("// " + paragraph + "\n" + function)
	f := newFixture(t, layers, "blog.go", source, "a.go", source, "a.md", paragraph+"\n\n"+codeBlocks[1].hold(function))
	f.set("a.go", edited(source, "30", "14", "i < len", "i <= len"))
	if got := brief(f.brought()); strings.Count(got, "a.md") != 2 || strings.Count(got, "blog.go") != 2 {
		t.Errorf("got %q", got)
	}
}
