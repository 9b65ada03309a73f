package analysis_test

import (
	"cmp"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

var copyRules = map[string]any{
	"rules": []string{"missed-edit", "doubled-word", "repeated-passage", "drifted-copy", "repeated-code"},
}

// edited returns text with each old string, of pairs, replaced once by the new.
func edited(text string, pairs ...string) string {
	for pair := range slices.Chunk(pairs, 2) {
		if !strings.Contains(text, pair[0]) {
			panic("no " + pair[0] + " in " + text)
		}
		text = strings.Replace(text, pair[0], pair[1], 1)
	}
	return text
}

func with(pairs ...string) string { return edited(paragraph, pairs...) }

const (
	other = "Lanterns hang along the river path, where herons wade at dusk and the last ferry ties up " +
		"beside a willow that nobody has pruned since the old miller moved inland."
	sentence = "Gift cards are never refunded."
	function = `func total(items []item, limit int) (sum int) {
	for i := 0; i < len(items); i++ {
		if items[i].price > limit {
			sum += items[i].price * items[i].count
		} else {
			sum -= discount(items[i], limit)
		}
	}
	return sum
}
`
)

var (
	goA = "package a\n\n" + function
	goB = "package b\n\n" + edited(function, "total", "sumUp")
)

// Unless a case says otherwise, the base has the paragraph in a.md and b.md.
var changeCases = []struct {
	name         string
	base, change []string
	want         string
}{
	{"a number", nil, []string{"a.md", with("30", "14")}, "missed-edit [30>14] a.md b.md"},
	{"the later file", nil, []string{"b.md", with("30", "14")}, "missed-edit [30>14] b.md a.md"},
	{"the first word", nil, []string{"a.md", with("Customers", "Buyers")}, "missed-edit [Customers>Buyers] a.md b.md"},
	{"the last word", nil, []string{"a.md", with("back", "home")}, "missed-edit [back>home] a.md b.md"},
	{"a word put in", nil, []string{"a.md", with("may ", "may not ")}, "missed-edit [>not] a.md b.md"},
	{"a word dropped", nil, []string{"a.md", with("unopened ", "")}, "missed-edit [unopened>] a.md b.md"},
	{"the first word dropped", nil, []string{"a.md", with("Customers may", "May")}, "missed-edit [Customers>] a.md b.md"},
	{"the last word dropped", nil, []string{"a.md", with(" back", "")}, "missed-edit [back>] a.md b.md"},
	{
		"two edits", nil, []string{"a.md", with("30", "14", "original", "printed")},
		"missed-edit [30>14] [original>printed] a.md b.md",
	},
	{
		"one of two edits made in both", nil,
		[]string{"a.md", with("30", "14", "original", "printed"), "b.md", with("30", "14")},
		"missed-edit [original>printed] a.md b.md",
	},
	{
		"the last word, and a sentence after it", nil, []string{"a.md", with("back.", "home. "+sentence)},
		"missed-edit [back>home] a.md b.md",
	},
	{
		"a version", []string{"a.md", with("30", "3.9"), "b.md", with("30", "3.9")}, []string{"a.md", with("30", "3.10")},
		"missed-edit [3.9>3.10] a.md b.md",
	},
	{
		"under different headings", []string{"a.md", "# Our returns\n\n" + paragraph, "b.md", "# On returns\n\n" + paragraph},
		[]string{"a.md", "# Our refunds\n\n" + paragraph}, "",
	},
	{
		"in one file", []string{"a.md", paragraph + "\n\n" + other + "\n\n" + paragraph},
		[]string{"a.md", paragraph + "\n\n" + other + "\n\n" + with("30", "14")}, "missed-edit [30>14] a.md a.md",
	},
	{
		"the middle of three in a row", []string{"a.md", strings.Repeat(paragraph+"\n\n", 3)},
		[]string{"a.md", paragraph + "\n\n" + with("30", "14") + "\n\n" + paragraph}, "missed-edit [30>14] a.md a.md a.md",
	},
	{
		"two of three", []string{"a.md", paragraph, "b.md", paragraph, "c.md", paragraph},
		[]string{"a.md", with("30", "14"), "b.md", with("30", "14")}, "missed-edit [30>14] a.md c.md",
	},
	{"renamed at once", nil, []string{"a.md", "", "z.md", with("30", "14")}, "missed-edit [30>14] z.md b.md"},
	{"the twin renamed", nil, []string{"a.md", with("30", "14"), "b.md", "", "z.md", paragraph}, "missed-edit [30>14] a.md z.md"},
	{
		"the twin moved to another file", []string{"a.md", paragraph, "b.md", other + "\n\n" + paragraph, "c.md", sentence},
		[]string{"a.md", with("30", "14"), "b.md", other, "c.md", sentence + "\n\n" + paragraph}, "missed-edit [30>14] a.md c.md",
	},
	{
		"the twin moved past a longer text", []string{"a.md", paragraph, "b.md", paragraph + "\n\n" + other + " " + sentence},
		[]string{"a.md", with("30", "14"), "b.md", other + " " + sentence + "\n\n" + paragraph}, "missed-edit [30>14] a.md b.md",
	},
	{"other line ends", nil, []string{"a.md", "\uFEFF" + with("30", "14", "refund, ", "refund,\r\n")}, "missed-edit [30>14] a.md b.md"},
	{"code", []string{"a.go", goA, "b.go", goB}, []string{"a.go", edited(goA, "i < len", "i <= len")}, "missed-edit [<><=] a.go b.go"},

	{"the same edit in both", nil, []string{"a.md", with("30", "14"), "b.md", with("30", "14")}, ""},
	{"deleted", nil, []string{"a.md", ""}, ""},
	{"emptied", nil, []string{"a.md", "\n"}, ""},
	{"rewritten", nil, []string{"a.md", other}, ""},
	{"moved to another file", nil, []string{"a.md", other, "c.md", "# Policy\n\n" + sentence + "\n\n" + paragraph}, ""},
	{"moved down", []string{"a.md", paragraph + "\n\n" + other, "b.md", paragraph}, []string{"a.md", other + "\n\n" + paragraph}, ""},
	{"wrapping, markup and case", nil, []string{"a.md", with("any ", "any\n", "30", "**30**", "refund,", "REFUND;")}, ""},
	{"a hyphen", []string{"a.md", with("desk", "e-mail"), "b.md", with("desk", "e-mail")}, []string{"a.md", with("desk", "email")}, ""},
	{"a sentence after", nil, []string{"a.md", paragraph + " " + sentence}, ""},
	{"a sentence before, with the same first word", nil, []string{"a.md", "Customers come first. " + paragraph}, ""},
	{"words before and after", nil, []string{"a.md", "Note that " + with("back.", "back to us.")}, ""},
	{"suppressed", nil, []string{"a.md", "<!-- refrain-ignore missed-edit drifted-copy -->\n" + with("30", "14")}, ""},
	{"a renamed function", []string{"a.go", goA, "b.go", goB}, []string{"a.go", edited(goA, "total", "price")}, ""},
	{
		"one of two that are alike deleted", []string{"a.md", paragraph + "\n\n" + with("30", "14"), "b.md", paragraph},
		[]string{"a.md", with("30", "14")}, "",
	},
	{
		"a built page", []string{"a.md", paragraph, "site/index.html", `<meta name="generator" content="Hugo"><p>` + paragraph},
		[]string{"a.md", with("30", "14")}, "",
	},
	{"too short", []string{"a.md", sentence, "b.md", sentence}, []string{"a.md", edited(sentence, "never", "always")}, ""},

	{"pasted and adapted", nil, []string{"c.md", with("30", "14")}, "drifted-copy a.md b.md c.md"},
	{"pasted above and adapted", nil, []string{"a.md", with("30", "14") + "\n\n" + paragraph}, "drifted-copy a.md a.md b.md"},
	{"pasted", nil, []string{"c.md", paragraph}, "repeated-passage a.md b.md c.md"},
	{"a doubled word typed", nil, []string{"c.md", "It is the the end."}, "doubled-word c.md"},
}

func TestWhatAChangeBrings(t *testing.T) {
	for _, c := range changeCases {
		t.Run(c.name, func(t *testing.T) {
			if c.base == nil {
				c.base = []string{"a.md", paragraph, "b.md", paragraph}
			}
			f := newRepository(t, copyRules, c.base...)
			expect := func(where string, findings []analysis.Finding) {
				t.Helper()
				if got := brief(findings); got != c.want {
					t.Errorf("%s: got %q, want %q", where, got, c.want)
				}
			}
			if !slices.Contains(c.change, "") {
				for pair := range slices.Chunk(c.change, 2) {
					f.set(pair[0], pair[1])
				}
				expect("typed", f.brought())
			}
			f.save(c.change...)
			expect("saved", f.brought())
			expect("working tree", f.review(analysis.Change{}, copyRules))
			f.git("add", "--all")
			expect("staged", f.review(analysis.Change{Staged: true}, copyRules))
			f.commit("change")
			expect("committed", f.review(analysis.Change{Base: "HEAD~1", Tip: "HEAD"}, copyRules))
			if got := brief(f.brought()); got != "" && !strings.HasPrefix(got, "doubled-word") {
				t.Errorf("after the commit an editor still has %q", got)
			}
		})
	}
}

func TestMissedEditSpeaksAtBothPlaces(t *testing.T) {
	f := newRepository(t, nil, "a.md", paragraph, "b.md", "\n"+paragraph)
	f.set("a.md", with("30", "14"))
	f.expect("a.md", `"30" became "14" here, but its copy at b.md:2 still says "30" [missed-edit]`)
	f.expect("b.md", `this still says "30", but its copy at a.md:1 now says "14" [missed-edit]`)
	for name, want := range map[string]string{"a.md": "14", "b.md": "30"} {
		if report, _ := f.Report(f.path(name)); report.Marks[0].Place.String() != want {
			t.Errorf("%s is marked at %q, want %q", name, report.Marks[0].Place, want)
		}
	}
}

const pyFunction = `def total(items, limit):
    result = 0
    for index, item in enumerate(items):
        if item.price < limit and item.count > 0:
            result += item.price * item.count
        else:
            result -= discount(item, index, 10)
    log("total", result)
    save(result)
    return round(result, 2)
`

func TestTheFixCarriesOnlyThisChange(t *testing.T) {
	method := func(pairs ...string) string {
		return "class A:\n  " + strings.NewReplacer("\n", "\n  ", "    ", "  ").Replace(edited(pyFunction, pairs...))
	}
	newLine := []string{"10)\n", "10)\n    seen = 1\n"}
	newBlock := []string{"    log(", "    if result:\n        check(result)\n    log("}
	intoBlock := []string{"    save(", "    if result:\n        save("}
	twoIntoBlock := []string{"    log(", "    if result:\n        log(", "    save(", "        save("}
	comment := []string{"10)", "10)  # why"}
	wrapped := with("unopened ", "unopened\n", "30 days", "*30* days", "keep ", "``keep``\n")
	for _, c := range []struct {
		name             string
		base, now        string
		file, twin, want string // with no want, the fix is refused
	}{
		{"reST", paragraph, with("30", "14"), "b.rst", wrapped, edited(wrapped, "30", "14")},
		{"more words", paragraph, with("30", "twenty one"), "b.rst", wrapped, edited(wrapped, "30", "twenty one")},
		{"a word put in", paragraph, with("may ", "may not "), "b.rst", wrapped, edited(wrapped, "may ", "may not ")},
		{"a word dropped at a wrap", paragraph, with("unopened ", ""), "b.rst", wrapped, edited(wrapped, " unopened", "")},
		{"with commas", paragraph, with("may ", "may, if need be, "), "b.rst", wrapped, edited(wrapped, "may ", "may, if need be, ")},
		{"the first word dropped", paragraph, with("Customers may", "May"), "b.md", paragraph, with("Customers may", "May")},
		{"the last word", paragraph, with("back", "home"), "b.md", paragraph, with("back", "home")},
		{"the last word dropped", paragraph, with(" back", ""), "b.md", paragraph, with(" back", "")},
		{"in a longer sentence", paragraph, with("Customers", "Buyers"), "b.md", "So " + with("Cust", "cust"), "So " + with("Customers", "buyers")},
		{"markup of one format", paragraph, with("our ", "our `help` "), "b.md", paragraph, with("our ", "our `help` ")},
		{"markup of another", paragraph, with("our ", "our `help` "), "b.rst", paragraph, ""},
		{"CRLF", paragraph, with("30", "14"), "b.md", with("any ", "any\r\n"), with("any ", "any\n", "30", "14")},
		{
			"what differed stays", with("Customers", "Note", "receipt", "reciept"), with("Customers", "Note"),
			"b.md", with("Customers", "Tag", "receipt", "reciept"), with("Customers", "Tag"),
		},
		{"a name with an underscore", paragraph, with("30", "`max_days`"), "b.md", paragraph, with("30", "`max_days`")},
		{"a line after a block", pyFunction, edited(pyFunction, newLine...), "b.py", method(), method(newLine...)},
		{"a new block", pyFunction, edited(pyFunction, newBlock...), "b.py", method(), method(newBlock...)},
		{"a line put into a block", pyFunction, edited(pyFunction, intoBlock...), "b.py", method(), method(intoBlock...)},
		{"two lines put into a block", pyFunction, edited(pyFunction, twoIntoBlock...), "b.py", pyFunction, ""},
		{
			"a line after a comment", pyFunction, edited(pyFunction, newLine...),
			"b.py", method(comment...), method(slices.Concat(newLine, comment)...),
		},
		{"code", goA, edited(goA, "i < len", "i <= len"), "b.go", goB, edited(goB, "i < len", "i <= len")},
		{
			"a line of code, indented otherwise", goA, edited(goA, "\t\tif ", "\t\tcheck(i)\n\t\tif "),
			"b.go", strings.ReplaceAll(goB, "\n\t", "\n\t\t"),
			strings.ReplaceAll(edited(goB, "\t\tif ", "\t\tcheck(i)\n\t\tif "), "\n\t", "\n\t\t"),
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			name := "a.md"
			if c.file == "b.go" || c.file == "b.py" {
				name = "a" + c.file[1:]
			}
			f := newFixture(t, nil, name, c.base, c.file, c.twin)
			f.set(name, c.now)
			fixes := f.Snapshot(f.path(name)).Fixes(0, len(c.now))
			if len(fixes) == 0 || fixes[0].Kind != analysis.CarryEdit || !strings.Contains(fixes[0].Title, c.file) {
				t.Fatalf("got the fixes %+v", fixes)
			}
			if (fixes[0].Refusal != "") != (c.want == "") {
				t.Fatalf("the refusal is %q", fixes[0].Refusal)
			}
			if got := applied(fixes[0].Edits); got != c.want {
				t.Errorf("got  %q\nwant %q", got, c.want)
			}
		})
	}
}

// applied returns the text that edits to one file give.
func TestRemovingADoubleKeepsTheColumnsOfATable(t *testing.T) {
	const grid, simple = "+--------------------+---+\n", "==================  ===\n"
	for content, want := range map[string]string{
		grid + "| Read the the guide | x |\n" + grid:  grid + "| Read the guide     | x |\n" + grid,
		simple + "Read the the guide  yes\n" + simple: simple + "Read the guide      yes\n" + simple,
		"Read the the guide.  Then stop.\n":           "Read the guide.  Then stop.\n",
	} {
		f := newFixture(t, nil, "a.rst", content)
		f.set("a.rst", content)
		fixes := f.Snapshot(f.path("a.rst")).Fixes(0, len(content))
		if len(fixes) == 0 || applied(fixes[0].Edits) != want {
			t.Errorf("%q: got the fixes %+v", content, fixes)
		}
	}
}

func applied(edits []analysis.Edit) (content string) {
	for _, e := range slices.Backward(edits) {
		content = cmp.Or(content, e.Place.Text.String())
		content = content[:e.Place.Start] + e.With + content[e.Place.End:]
	}
	return content
}

func TestAFixIsOfferedForEachTwinAndForAll(t *testing.T) {
	f := newFixture(t, nil, "a.md", paragraph, "b.md", paragraph, "c.md", paragraph)
	f.set("a.md", with("30", "14"))
	f.set("c.md", paragraph)
	titles := func(name string) (titles []string) {
		fixes, _ := f.Fixes(f.path(name), 46, 47)
		for _, fix := range fixes {
			if fix.Kind == analysis.CarryEdit {
				titles = append(titles, fix.Title)
			}
		}
		return titles
	}
	b, c, all := `Change "30" to "14" in b.md:1`, `Change "30" to "14" in c.md:1`, `Change "30" to "14" in all 2 copies: b.md, c.md`
	if got := titles("a.md"); !slices.Equal(got, []string{b, c, all}) {
		t.Errorf("at the edit: %q", got)
	}
	if got := titles("c.md"); !slices.Equal(got, []string{c, all}) {
		t.Errorf("at a twin: %q", got)
	}
}

// The watcher can see the folder .git before git has filled it.
func TestARepositoryThatIsSeenWhileItIsMadeGivesTheBase(t *testing.T) {
	f := newFixture(t, copyRules, "a.md", paragraph, "b.md", paragraph)
	f.must(os.Mkdir(f.path(".git"), 0o755))
	f.settle(".git")
	f.git("init", "--quiet")
	f.commit("change", "a.md", with("30", "14"))
	if got := brief(f.brought()); got != "" {
		t.Errorf("after the commit an editor still has %q", got)
	}
}
