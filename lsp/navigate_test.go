package lsp_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

// hover waits for the factor counts.
func (e *editor) hover(name string, line, character int) (kind, text string) {
	e.t.Helper()
	var hover struct{ Contents struct{ Kind, Value string } }
	e.until(func() string {
		e.call("textDocument/hover", e.at(name, line, character), &hover)
		return unless(strings.Contains(hover.Contents.Value, "F = "), "hover says %q", hover.Contents.Value)
	})
	return hover.Contents.Kind, hover.Contents.Value
}

func TestHover(t *testing.T) {
	const text = "red fox ran. red fox hid. red hen"
	factors := map[string]bool{"": true}
	atK := 0
	for i := range len(text) {
		for j := i + 1; j <= len(text); j++ {
			if j-i == len("red fox") && !factors[text[i:j]] {
				atK++
			}
			factors[text[i:j]] = true
		}
	}
	e := start(t, files{"b.md": "A red fox."})
	e.count("scan")
	e.open("a.md", text)
	kind, got := e.hover("a.md", 0, 1)
	want := fmt.Sprintf(`“red” appears 3 times in this file and 4 times in the workspace.
The longest repeated phrase here is “red fox” (2 words): 2 times in this file and 3 times in the workspace.
In this file, 2 different words follow the phrase: “hid”, “ran”
This file has C(7) = %d different stretches of text as long as this phrase (7 characters), and F = %d of any length. `+
		"The more a text repeats itself, the fewer it has.", atK, len(factors))
	if kind != "plaintext" || got != want {
		t.Errorf("got %s:\n%s\nwant:\n%s", kind, got, want)
	}
}

func TestHoverKeepsTextAsText(t *testing.T) {
	e := start(t, nil, `{"capabilities": {"textDocument": {"hover": {"contentFormat": ["markdown", "plaintext"]}}}}`)
	for _, phrase := range []string{
		"see ![x](http://y) <b>*z*\nend", "see `a` and ``b`` end", "see snake_case &amp; $1 | #2 ~~end", `see C:\dir\ end`,
		"see www.example.com or a@example.com end", "see (this), it's well-known: the end",
	} {
		e.open("a.txt", strings.Repeat(phrase+". ", 2))
		kind, got := e.hover("a.txt", 0, 1)
		var page bytes.Buffer
		check(t, goldmark.New(goldmark.WithExtensions(extension.GFM)).Convert([]byte(got), &page))
		shown := html.UnescapeString(regexp.MustCompile(`</?(p|strong|code|hr)>`).ReplaceAllString(page.String(), ""))
		if kind != "markdown" || !strings.Contains(shown, "here is "+strings.ReplaceAll(phrase, "\n", " ")+" (") {
			t.Errorf("%s is rendered as %s", got, &page)
		}
		if strings.Count(got, `\`) != strings.Count(phrase, `\`) {
			t.Errorf("stray backslashes in %s", got)
		}
	}
}

func TestReferencesAndHighlight(t *testing.T) {
	e := start(t, files{"b.md": passage + "\n\nA kettle."})
	e.count("scan")
	e.open("a.md", "Kettle, tea, kettle!\n\n"+passage)
	for _, c := range []struct {
		line, local int
		want        []location
	}{
		{0, 2, []location{{e.uri("a.md"), *between(0, 0, 0, 6)}, {e.uri("a.md"), *between(0, 13, 0, 19)},
			{e.uri("b.md"), *between(2, 2, 2, 8)}}},
		{2, 1, []location{{e.uri("a.md"), *between(2, 0, 2, len(passage))},
			{e.uri("b.md"), *between(0, 0, 0, len(passage))}}},
	} {
		var places, highlights []location
		e.call("textDocument/references", e.at("a.md", c.line, 2), &places)
		if !reflect.DeepEqual(places, c.want) {
			t.Errorf("references on line %d: %v", c.line, places)
		}
		e.call("textDocument/documentHighlight", e.at("a.md", c.line, 2), &highlights)
		if len(highlights) != c.local || highlights[0].Range != c.want[0].Range {
			t.Errorf("highlights on line %d: %v", c.line, highlights)
		}
	}
}

func TestCodeIsLeftToItsOwnServer(t *testing.T) {
	e := start(t, nil)
	e.open("a.go", "package a\n\n// Close the the file.\n")
	e.expect("a.go", doubled)
	for _, on := range []bool{false, true} {
		e.configure(object{"codeNavigation": on})
		for _, method := range []string{"hover", "references", "documentHighlight"} {
			if got := e.raw("textDocument/"+method, e.at("a.go", 2, 4)); (got != "null") != on {
				t.Errorf("%s with navigation %v: %s", method, on, got)
			}
		}
		var kind struct{ Code, Navigation bool }
		if e.command("refrain.documentKind", object{"uri": e.uri("a.go")}, &kind); !kind.Code || kind.Navigation != on {
			t.Errorf("kind: %+v", kind)
		}
	}
}

func TestWorkspaceSymbol(t *testing.T) {
	e := start(t, files{"a.md": "Go past the old\nmill now.", "b.md": "今天天气很好"})
	e.count("scan")
	for query, want := range map[string]string{
		"OLD mill": "[{Go past the old mill now.}]", "old mi": "[{Go past the old mill now.}]", "天气很好": "[{今天天气很好}]",
		"old mi ": "[]", "mill": "[]", "old_mill": "[]", "": "[]", "- -": "[]",
	} {
		var symbols []struct{ Name string }
		if e.call("workspace/symbol", object{"query": query}, &symbols); fmt.Sprint(symbols) != want || symbols == nil {
			t.Errorf("%q: %v, want %s", query, symbols, want)
		}
	}
}

func TestFindOccurrences(t *testing.T) {
	e := start(t, files{"a.md": "mississippi mud\nMississippi mud"})
	for argument, want := range map[string]string{
		`{"text": "mississippi mud", "limit": 1}`:       "2 1 []",
		`{"text": "issi", "exact": true}`:               "4 4 []",
		`{"text": "issi"}`:                              "0 0 []",
		`{"text": "missisippi", "typos": 1}`:            "2 2 []",
		`{"text": "M", "exact": true, "preview": true}`: "1 1 [Mississippi mud]",
	} {
		var found struct {
			Total     int
			Locations []location
			Previews  []string
		}
		e.command("refrain.findOccurrences", json.RawMessage(argument), &found)
		if got := fmt.Sprint(found.Total, len(found.Locations), found.Previews); got != want || found.Locations == nil {
			t.Errorf("%s: %s, want %s", argument, got, want)
		}
	}
	err := e.try("workspace/executeCommand", lspclient.Command("refrain.findOccurrences", object{"text": " "}), nil)
	if codeOf(err) != -32602 {
		t.Errorf("a query without a word: %v", err)
	}
}

func TestStatsEqualTheCommandLine(t *testing.T) {
	e := start(t, files{"same.txt": "aaaabc abc\r\nabc"})
	e.open("a.txt", "aaaa abc\r\nabc")
	e.command("refrain.stats", object{"uri": e.uri("a.txt")}, nil)
	e.edit("a.txt", change{Range: between(0, 4, 0, 4), Text: "bc"})
	for _, unit := range []string{"letters", "words"} {
		out, err := refrain(t, "stats", e.path("same.txt"), "--unit", unit, "--format", "json").Output()
		check(t, err)
		var got, want object
		check(t, json.Unmarshal(out, &want))
		if e.command("refrain.stats", object{"uri": e.uri("a.txt"), "unit": unit}, &got); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", unit, got, want)
		}
	}
}

func TestListRepeats(t *testing.T) {
	other := "One two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty"
	e := start(t, files{"a.md": passage, "b.md": passage, "c.md": other, "d.md": other, "e.md": other,
		"f.md": "Go to to bed."})
	for argument, want := range map[string]string{
		`{}`: "{2 [{30 2} {20 3}]}", `{"limit": 1}`: "{2 [{30 2}]}", `{"uri": "` + e.uri("b.md") + `"}`: "{1 [{30 2}]}",
	} {
		var list struct {
			Total  int
			Groups []struct{ Words, Count int }
		}
		if e.command("refrain.listRepeats", json.RawMessage(argument), &list); fmt.Sprint(list) != want {
			t.Errorf("%s: %v, want %s", argument, list, want)
		}
	}
}

func TestListRepeatsLeadsWithTheSlip(t *testing.T) {
	e := start(t, files{"a.md": passage, "b.md": passage, "c.md": strings.Replace(passage, "narrow", "muddy", 1)})
	var list struct {
		Groups []struct {
			Kind, Message string
			Locations     []struct{ URI string }
		}
	}
	e.command("refrain.listRepeats", object{}, &list)
	first := list.Groups[0]
	if first.Kind != "slip" || first.Locations[0].URI != e.uri("c.md") || !strings.Contains(first.Message, `this says "muddy"`) {
		t.Errorf("got %+v", list)
	}
}

func TestLensLeadsToTheNextCopy(t *testing.T) {
	e := start(t, files{"a.md": passage, "c.md": passage},
		`{"capabilities": {"window": {"showDocument": {"support": true}}}}`)
	e.count("scan")
	e.open("b.md", "Go to to bed.\n\n"+passage)
	var lenses []struct {
		Range   span
		Command object
	}
	e.call("textDocument/codeLens", lspclient.Document(e.uri("b.md")), &lenses)
	if len(lenses) != 1 || lenses[0].Range != *between(2, 0, 2, 0) || lenses[0].Command["title"] != "2 other copies" {
		t.Fatalf("got %+v", lenses)
	}
	var shown struct{ Locations []location }
	e.call("workspace/executeCommand", lenses[0].Command, &shown)
	if len(shown.Locations) != 3 || shown.Locations[0].URI != e.uri("b.md") {
		t.Errorf("got %v", shown)
	}
	e.hear("window/showDocument", e.uri("c.md"))
	e.configure(object{"codeLens": false})
	if got := e.raw("textDocument/codeLens", lspclient.Document(e.uri("b.md"))); got != "[]" {
		t.Errorf("lenses while off: %s", got)
	}
}

func TestCompletionIsOptIn(t *testing.T) {
	e := start(t, files{"b.md": passage, "c.md": passage},
		`{"capabilities": {"textDocument": {"completion": {"dynamicRegistration": true}}}}`)
	e.count("scan")
	const typed = "They gather beside the o"
	e.open("a.md", typed)
	if got := e.raw("textDocument/completion", e.at("a.md", 0, len(typed))); got != "null" {
		t.Errorf("completion while off: %s", got)
	}
	e.configure(object{"completion": true})
	e.hear("client/registerCapability", "textDocument/completion")
	var list struct{ Items []struct{ TextEdit textEdit } }
	e.call("textDocument/completion", e.at("a.md", 0, len(typed)), &list)
	if len(list.Items) == 0 || !strings.HasPrefix(apply(typed, list.Items[0].TextEdit), "They gather beside the old mill") {
		t.Errorf("got %+v", list)
	}
	e.configure(object{})
	e.hear("client/unregisterCapability", "textDocument/completion")
}

func TestDifferences(t *testing.T) {
	e := start(t, nil)
	e.open("a.md", "Pay within 14 days.")
	whole := func(name string) object { return object{"uri": e.uri(name), "range": between(0, 0, 2, 0)} }
	var got struct{ A, B []span }
	if e.command("refrain.differences", object{"a": whole("a.md"), "b": whole("b.md")}, &got); got.A == nil ||
		len(got.A) > 0 {
		t.Errorf("with b.md closed: %v", got)
	}
	e.open("b.md", "Pay\nwithin 30 days.")
	if e.command("refrain.differences", object{"a": whole("a.md"), "b": whole("b.md")},
		&got); fmt.Sprint(got) != "{[{{0 11} {0 13}}] [{{1 7} {1 9}}]}" {
		t.Errorf("got %v", got)
	}
}

func TestHoverSaysWhyALongDocumentHasNoCounts(t *testing.T) {
	e := start(t, nil)
	e.open("a.txt", "word\n"+strings.Repeat(strings.Repeat(" ", 1023)+"\n", 8<<10))
	got := e.raw("textDocument/hover", e.at("a.txt", 0, 1))
	if !strings.Contains(got, "appears once") || !strings.Contains(got, "no factor counts here: in a file of over 8 MiB") {
		t.Errorf("got %s", got)
	}
}
