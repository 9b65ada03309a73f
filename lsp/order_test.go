package lsp_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

// notifyAtOnce sends pairs of a method and its params in one write.
func (e *editor) notifyAtOnce(pairs ...any) {
	e.t.Helper()
	var all []byte
	for i := 0; i < len(pairs); i += 2 {
		body, err := json.Marshal(object{"jsonrpc": "2.0", "method": pairs[i], "params": pairs[i+1]})
		check(e.t, err)
		all = append(all, lspclient.Frame(body)...)
	}
	check(e.t, e.Write(all))
}

func TestCloseOpenAndChangeInOneWrite(t *testing.T) {
	const lines = 450 // about 9 KB
	rest := ""
	for i := range lines {
		rest += fmt.Sprintf("\n\nItem%d has size%d.", i, i)
	}
	e := start(t, nil)
	for range 10 {
		e.open("a.md", "It was the the best."+rest)
		e.expect("a.md", doubled)
		e.versions["a.md"] += 2
		version := e.versions["a.md"]
		e.notifyAtOnce(
			"textDocument/didClose", lspclient.Document(e.uri("a.md")),
			"textDocument/didOpen", object{"textDocument": object{
				"uri": e.uri("a.md"), "languageId": "markdown", "version": version - 1, "text": "It was all the best." + rest,
			}},
			"textDocument/didChange", object{
				"textDocument":   object{"uri": e.uri("a.md"), "version": version},
				"contentChanges": []change{{Range: between(2*lines+1, 0, 2*lines+1, 0), Text: " End."}},
			},
		)
		e.expect("a.md")
	}
}

func TestOvertakenRequestsAreAnsweredForTheirOwnText(t *testing.T) {
	e := start(t, files{"b.md": passage, "c.md": passage, ".refrain.toml": "completion = true\n"})
	e.count("scan")
	const text = "Kettle, tea, kettle. They gather beside the o\n\n" + passage
	copies := lspclient.Command("refrain.showCopies", object{"uri": e.uri("a.md"), "position": position{Line: 2}})
	for _, c := range []struct {
		method string
		params object
	}{
		{"textDocument/references", e.at("a.md", 0, 1)},
		{"textDocument/references", e.at("a.md", 2, 1)},
		{"textDocument/documentHighlight", e.at("a.md", 2, 1)},
		{"textDocument/completion", e.at("a.md", 0, strings.Index(text, "\n"))},
		{"textDocument/codeLens", lspclient.Document(e.uri("a.md"))},
		{"textDocument/codeAction", e.actionParams("a.md", between(2, 1, 2, 1))},
		{"workspace/executeCommand", copies},
	} {
		e.open("a.md", text)
		want := e.raw(c.method, c.params)
		for round := range 20 {
			e.open("a.md", text)
			_, reply := e.Request(c.method, c.params)
			if round%2 == 0 {
				e.edit("a.md", change{Text: "Gone."})
			} else {
				e.close("a.md")
			}
			if r := <-reply; r.Err != nil || string(r.Result) != want || !strings.Contains(want, `"line"`) {
				t.Fatalf("%s: got %s (%v), want %s", c.method, r.Result, r.Err, want)
			}
		}
	}
}
