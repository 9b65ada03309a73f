package openapi_test

import (
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

const (
	yaml = "openapi: 3.1.0\n"
	json = `{"openapi": "3.0.3", "info": {}, `
)

var inYAML = formattest.Cases{
	{yaml + "info:\n  title: no\n  summary: One *two*\n    three # no\n  description: 'it''s\n    so'\n", "# one two three # it's so #"},
	{yaml + "a:\n- description: |\n    One\n\n        code\n    summary: two\n  # no\n  b: no\n", "# one # summary two #"},
	{yaml + "description: &a >-\n  one\nsummary: *a\nb: |\n  description: no\n", "# one #"},
	{yaml + "description: \"caf\\xE9\\n\\nse\\\n  cond\\ one\"\n", "# café second one #"},
	{yaml + "description:\n  below\nsummary:\n  $ref: no\n", "# below #"},
	{yaml + "properties:\n  description:\n    description: one\n    example:\n    - description: no\n  example:\n    description: two\n", "# one # two #"},
	{yaml + "responses:\n  default:\n    description: one\n    default:\n      description: no\n", "# one #"},
	{yaml + "examples:\n  a:\n    summary: one\n    value:\n      summary: no\n  text/x:\n    summary: no\n", "# one #"},
	{yaml + "parameters:\n  - name: a\n    description: one\n  - {name: b, description: two, example: {summary: no}}\n", "# one # two #"},
	{"info:\n  description: one\nswagger: '2.0'\n", "# one #"},
	{yaml + "# refrain-ignore\ninfo:\n  summary: no\nsummary: no # refrain-ignore\ndescription: yes\n", "# yes #"},
	{"description: no\ntool:\n  openapi: 3.0.0\n", ""},
}

var inJSON = formattest.Cases{
	{json + `"summary": "One\n\n    code\n\n\"two\"", "description": null, "title": "no"}`, "# one # two #"},
	{json + `"properties": {"description": {"description": "one", "example": {"summary": "no"}}, "enum": {"summary": "two"}}}`, "# one # two #"},
	{json + `"parameters": [{"description": "one"}, {"examples": [{"summary": "no"}], "summary": "two"}]}`, "# one # two #"},
	{`{"description": "no", "dependencies": {"openapi": "3.0.0"}}`, ""},
}

func TestYAML(t *testing.T) { inYAML.Check(t, "a.yaml") }
func TestJSON(t *testing.T) { inJSON.Check(t, "a.json") }

func TestDoubles(t *testing.T) {
	formattest.CheckDoubles(t, "a.yml",
		yaml+"summary: 'It''s «the‹ the›» end'\ntitle: the the\n",
		yaml+"description: >\n  Shut «the\n  ‹the» ›door.\n",
		yaml+"summary: Shut the\ndescription: the door\n",
	)
	formattest.CheckDoubles(t, "a.json", json+`"summary": "\"Shut\" «the\n‹the» ›door"}`)
}

func TestSuppression(t *testing.T) {
	const head, entry = yaml + "info:\n  title: a\n", "  description: |\n    One.\n\n    Shut the the door.\n  version: 1\n"
	if got, want := formattest.Suppressed("a.yaml", head+entry), head+"  # refrain-ignore doubled-word\n"+entry; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := formattest.Suppressed("a.json", json+"\n\"summary\": \"Shut the the door\"}"); got != "" {
		t.Errorf("JSON has no comments, but got %q", got)
	}
}

func TestLiveEqualsFresh(t *testing.T) {
	pieces := formattest.Split("\n¦\n¦\n  ¦\n    ¦- ¦description: ¦\ndescription: ¦\n  summary: |\n    ¦\nproperties:¦example:¦examples:¦" +
		`"description": "¦"properties": {¦"example": ¦"¦'¦\¦\n¦{¦}¦[¦]¦,¦: ¦>¦&a ¦ # ¦the ¦the ¦` + "\n# refrain-ignore\n")
	formattest.LiveEqualsFresh(t, formattest.Detect("a.yaml", yaml), pieces, 200, 120)
	formattest.LiveEqualsFresh(t, formattest.Detect("a.json", json), pieces, 200, 120)
}

func FuzzYAML(f *testing.F) { formattest.Fuzz(f, formattest.Detect("a.yaml", yaml), inYAML) }
func FuzzJSON(f *testing.F) { formattest.Fuzz(f, formattest.Detect("a.json", json), inJSON) }
