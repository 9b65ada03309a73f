package lsp_test

import (
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

// FuzzMessages sends one message a line to a running session, which must
// neither panic nor stop answering.
func FuzzMessages(f *testing.F) {
	const (
		doc   = `"textDocument":{"uri":"untitled:a","version":2}`
		at    = `{"line":0,"character":4}`
		where = doc + `,"position":` + at
	)
	message := func(method, params string) string {
		return `{"jsonrpc":"2.0","id":"r","method":"` + method + `","params":{` + params + "}}\n"
	}
	note := func(method, params string) string {
		return strings.Replace(message(method, params), `"id":"r",`, "", 1)
	}
	command := func(name, argument string) string {
		return message("workspace/executeCommand", `"command":"refrain.`+name+`","arguments":[{`+argument+`}]`)
	}
	edit := note("textDocument/didChange",
		doc+`,"contentChanges":[{"range":{"start":`+at+`,"end":{"line":1,"character":1}},"text":"x\r"}]`)
	for _, seed := range []string{
		edit + message("textDocument/hover", where),
		message("textDocument/references", where) + note("$/cancelRequest", `"id":"r"`),
		message("textDocument/documentHighlight", where) + note("textDocument/didClose", doc),
		message("textDocument/codeAction",
			doc+`,"range":{"start":`+at+`,"end":`+at+`},"context":{"diagnostics":[]}`) + edit,
		message("textDocument/codeLens", doc) + message("textDocument/diagnostic", doc),
		note("workspace/didChangeConfiguration",
			`"settings":{"refrain":{"completion":true,"minWords":2}}`) + message("textDocument/completion", where),
		note("textDocument/didOpen", `"textDocument":{"uri":"untitled:b.go","languageId":"go","version":1,"text":"// a a\n"}`),
		message("workspace/symbol", `"query":"old m"`),
		command("findOccurrences", `"text":"old mil","typos":1,"limit":2,"preview":true`),
		command("stats", `"uri":"untitled:a","unit":"words","maxK":3`),
		command("showCopies", `"uri":"untitled:a","position":`+at) + command("listRepeats", ``),
		"{\n[]\nnull\n" + `{"jsonrpc":"2.0","id":"r","error":{}}`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, script string) {
		e := newEditor(t, nil).launchInProcess()
		e.initialize(`{"rootUri": null}`)
		e.open("untitled:a", "😀 to to\r\n"+passage+"\n\n"+passage)
		for body := range strings.SplitSeq(script, "\n") {
			// A new root would have the test read folders that are not its own.
			if !strings.Contains(body, "WorkspaceFolders") {
				_ = e.Write(lspclient.Frame([]byte(body))) // fails after an exit
			}
		}
		if err := e.try("shutdown", nil, nil); err != nil && codeOf(err) == 0 && !strings.Contains(script, "exit") {
			t.Fatal(err)
		}
	})
}
