package notebook_test

import (
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/notebook"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

func cells(list ...string) string {
	return "{\n \"cells\": [\n" + strings.Join(list, ",\n") + "\n ],\n \"metadata\": {\"title\": \"the the\"}\n}\n"
}

func markdown(source string) string { return `{"cell_type": "markdown", "source": ` + source + `}` }
func code(source string) string     { return `{"cell_type": "code", "source": ` + source + `}` }

var texts = formattest.Cases{
	{cells(markdown(`["# One\n", "\n", "*caf\u00e9* \"x\"\ttwo"]`), code(`"X = \"a\"\nf(X)"`)), `# one café x two # X = "a" f ( X ) #`},
	{cells(`{"outputs": [{"text": ["no"], "source": "no"}], "source": ["x"], "id": 1, "cell_type": "code"}`), "# x #"},
	{cells(`{"cell_type": "raw", "source": "no"}`, markdown(`[]`), markdown(`"´´´\nopen"`), markdown(`"yes"`)), "# yes #"},
	{cells(code(`"%load_ext a\n!pip install b\nimport c\n\nx = (1\n % y\n != 2)"`)), "# x = ( 1 % y != 2 ) #"},
	{cells(code(`"%%bash\nls"`), code(`"%%time\nf()"`)), "# f ( ) #"},
	{`{"metadata": {"cells": [` + markdown(`"no"`) + `], "kernelspec": {"language": "C++17"}}, "cells": [` + code(`"a; // b"`) + `]}`, "# a ; #"},
	{`{"cells": [` + code(`"a"`) + "," + markdown(`"b"`) + `], "metadata": {"language_info": {"name": "Wolfram"}}}`, "# b #"},
	{`{"worksheets": [{"cells": [{"cell_type": "code", "input": ["a"]}, {"cell_type": "heading", "source": ["b"]}]}]}`, "# a # b #"},
	{cells(markdown(`"<!-- refrain-ignore-start -->"`), code(`"no"`), markdown(`"<!-- refrain-ignore-end -->\n\nyes"`)), "# yes #"},
	{cells(markdown(`"no"`), code(`"# refrain-ignore-file"`)), ""},
	{cells(markdown(`"a $ \\cdot x $ b $2^n$ c $5 or $6\n\n$\ny = 1\n$"`)), "# a b c 5 or 6 #"},
	{cells(markdown("[\"half typed\n, \" yes\"]")), "# half typed yes #"},
}

func TestCells(t *testing.T) { texts.Check(t, "a.ipynb") }

func TestDoubles(t *testing.T) {
	formattest.CheckDoubles(t, "a.ipynb",
		cells(markdown(`["\ud83d\ude00 \"Shut\" «the‹ the›» door"]`)),
		cells(markdown(`["Shut «the\n",`+"\n"+`  "‹the» ›door"]`)),
		cells(markdown(`"A «caf\u00e9‹ caf\u00e9›» opens."`)),
		cells(code(`["x = 1  # shut «the‹ the›» door\n", "y = 'the the'"]`)),
		cells(markdown(`"Shut the"`), markdown(`"the door ´the the´"`)),
		cells(markdown(`"<!-- refrain-ignore doubled-word -->\nthe the\n\nShut «the‹ the›» door"`)),
	)
	if got := formattest.Suppressed("a.ipynb", cells(markdown(`"Shut the the door"`))); got != "" {
		t.Errorf("JSON has no comments, but got %q", got)
	}
}

func TestCheck(t *testing.T) {
	whole := cells(markdown(`"a"`))
	for text, want := range map[string]string{
		whole:                                  "",
		"":                                     "",
		`{"cells": [], "x": [NaN, -Infinity]}`: "",
		whole[:30]:                             "cut short",
		whole + "}":                            "line 7 is not",
		"{\n\"cells\": [1,\n]}":                "is not valid JSON",
		"{\"cells\": [1,\n<<<<<<< HEAD\n":      "merge conflict at line 2",
		`{"cells": 1}`:                         "no list of cells",
		`[]`:                                   "no list of cells",
		strings.Repeat("[", 1<<20):             "nested more than",
	} {
		if err := notebook.Check(text); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

func TestLiveEqualsFresh(t *testing.T) {
	pieces := formattest.Split(`"cells": [¦"cells": [¦{"cell_type": "markdown", "source": ["¦{"cell_type": "code", "source": ["¦` +
		`"]},¦"]},` + "\n¦\n¦" + `\n¦\n", "¦"¦\¦\u00e9¦\ud83d¦{¦}¦[¦]¦:¦the ¦the ¦# ¦%a¦<!-- refrain-ignore-start -->¦` +
		`# refrain-ignore doubled-word\n¦<!-- refrain-ignore-end -->¦<!-- refrain-ignore-start doubled-word -->`)
	formattest.LiveEqualsFresh(t, formattest.Detect("a.ipynb", ""), pieces, 200, 120)
}

func FuzzNotebook(f *testing.F) { formattest.Fuzz(f, formattest.Detect("a.ipynb", ""), texts) }

func FuzzCheck(f *testing.F) {
	for _, c := range texts {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got := formattest.Detect("a.ipynb", text).Name(); got != "notebook" {
			t.Errorf("read as %s", got)
		}
		if notebook.Check(text) == nil && strings.TrimSpace(text) != "" && !strings.Contains(text, "[") {
			t.Error("a notebook without cells passes")
		}
	})
}
