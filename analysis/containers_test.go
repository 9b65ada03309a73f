package analysis_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

const python = `def total(items, limit):
    result = 0
    for item in items:
        if item.price < limit and item.kind == "book":
            result += item.price * item.count
        else:
            result -= discount(item, limit, rate=2)
    return round(result, 2)
`

// notebook has a Markdown cell and a code cell. Each is a list of lines, or else one string.
func notebook(prose, code string, inLines bool) string {
	cell := func(kind, source string) map[string]any {
		if inLines {
			return map[string]any{"cell_type": kind, "source": slices.Collect(strings.Lines(source))}
		}
		return map[string]any{"cell_type": kind, "source": source}
	}
	var b strings.Builder
	e := json.NewEncoder(&b)
	e.SetIndent("", " ")
	e.SetEscapeHTML(false)
	_ = e.Encode(map[string]any{"cells": []any{cell("markdown", prose), cell("code", code)}})
	return b.String()
}

func docx(text string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	member, _ := w.Create("word/document.xml")
	_, _ = member.Write([]byte("<w:document><w:p/><w:p><w:r><w:t>" + text + "</w:t></w:r></w:p></w:document>"))
	_ = w.Close()
	return b.String()
}

func TestCellsAreProseAndCode(t *testing.T) {
	for _, inLines := range []bool{true, false} {
		cells := notebook(with("of delivery ", "of\ndelivery "), python, inLines)
		for rules, want := range map[string][]string{
			"repeated-passage,repeated-code": {"31 words", "59 tokens"},
			"repeated-passage":               {"31 words"},
			"repeated-code":                  {"59 tokens"},
		} {
			f := newFixture(t, map[string]any{"rules": strings.Split(rules, ",")}, "a.py", python, "a.md", paragraph)
			f.set("b.ipynb", notebook(other, "pass", inLines))
			f.expect("b.ipynb")
			f.set("b.ipynb", cells)
			if got := f.marks("b.ipynb"); !slices.EqualFunc(got, want, strings.HasPrefix) {
				t.Errorf("%s: got %q, want %q", rules, got, want)
			}
		}
	}
}

func TestCarryingAnEditAcrossContainers(t *testing.T) {
	cells := func(pairs ...string) string { return notebook(paragraph, edited(python, pairs...), true) }
	yaml := func(text string) string { return "openapi: 3.1.0\ndescription: '" + text + "'\n" }
	for _, c := range []struct{ name, base, now, twinName, twin, want string }{
		{"a.py", python, edited(python, "<", "<="), "b.ipynb", cells(), cells("<", "<=")},
		{"a.py", python, edited(python, `"book"`, `"map"`), "b.ipynb", cells(), cells(`"book"`, `"map"`)},
		{"a.py", python, edited(python, "limit, rate", `limit, "x", rate`), "b.ipynb", cells(), cells("limit, rate", `limit, "x", rate`)},
		{"a.py", python, edited(python, "else:\n", "else:\n            log()\n"), "b.ipynb", cells(), ""},
		{"a.ipynb", cells(), cells("<", "<="), "b.py", python, edited(python, "<", "<=")},
		{"a.ipynb", cells(), cells("else:\n", "else:\n            log()\n"), "b.py", python, ""},
		{"a.ipynb", cells(), cells(`"book"`, `"map"`), "b.ipynb", cells(), cells(`"book"`, `"map"`)},
		{"a.md", paragraph, with("30", "14"), "b.ipynb", cells(), notebook(with("30", "14"), python, true)},
		{"a.md", paragraph, with("30", "14"), "b.yaml", yaml(paragraph), yaml(with("30", "14"))},
		{"a.md", paragraph, with("may", "can't"), "b.yaml", yaml(paragraph), ""},
		{"a.md", paragraph, with("30", "14"), "b.docx", docx(paragraph), ""},
	} {
		f := newFixture(t, copyRules, c.name, c.base, c.twinName, c.twin)
		f.set(c.name, c.base)
		f.set(c.name, c.now)
		if marks := strings.Join(f.marks(c.name), "\n"); strings.Count(marks, "[missed-edit]") != 1 {
			t.Errorf("%s to %s: the findings are %q", c.now, c.twinName, marks)
		}
		got := ""
		fixes, _ := f.Fixes(f.path(c.name), 0, len(c.now))
		for _, fix := range fixes {
			if fix.Kind != analysis.CarryEdit || len(fix.Edits) == 0 {
				continue
			}
			saved, err := os.ReadFile(f.path(c.twinName))
			f.must(err)
			got = string(saved)
			for _, e := range slices.Backward(fix.Edits) {
				got = got[:e.Place.Start] + e.With + got[e.Place.End:]
			}
		}
		if got != c.want {
			t.Errorf("%s to %s:\n got %q\nwant %q", c.now, c.twinName, got, c.want)
		}
	}
}

func TestDamagedContainersAreSkipped(t *testing.T) {
	f := newFixture(t, nil, ".refrain.toml", "max-file-size = 2048",
		"bomb.docx", docx(strings.Repeat("a ", 2000)), "cut.odt", docx("a")[:50], "cut.ipynb", notebook("a", "b", true)[:50])
	w, err := analysis.Load(t.Context(), []string{f.root}, analysis.Options{})
	f.must(err)
	defer w.Close()
	var got []string
	for _, s := range w.Skipped() {
		got = append(got, s.Reason)
	}
	if want := []string{
		"unpacks to more than the limit of 2 KiB (max-file-size)",
		"damaged notebook: its JSON is cut short",
		"damaged or encrypted document: it is no whole zip archive",
	}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMessagesQuoteNoEscapes(t *testing.T) {
	f := newFixture(t, nil, "a.md", paragraph)
	f.set("b.ipynb", edited(notebook(with("original", "old cafe\nbar"), "pass", false), "cafe", `caf\u00e9`))
	if got := f.marks("b.ipynb"); len(got) != 1 || !strings.Contains(got[0], `"old café bar"`) {
		t.Errorf("got %q", got)
	}
}
