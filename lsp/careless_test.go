package lsp_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

// strayCodes returns the codes of the answers to hand-written messages. Those
// are all refused on the read loop, so one more request flushes them.
func (e *editor) strayCodes() []int {
	e.t.Helper()
	e.raw("textDocument/hover", e.at("none.md", 0, 0))
	e.mu.Lock()
	defer e.mu.Unlock()
	codes := []int{}
	for _, err := range e.stray {
		codes = append(codes, codeOf(err))
	}
	e.stray = nil
	return codes
}

func TestBadMessagesAreAnswered(t *testing.T) {
	framed := func(body string) string { return string(lspclient.Frame([]byte(body))) }
	request := func(rest string) string { return framed(`{"jsonrpc":"2.0","id":"x",` + rest + `}`) }
	notification := func(rest string) string { return framed(`{"jsonrpc":"2.0",` + rest + `}`) }
	e := start(t, nil)
	for _, c := range []struct{ name, message, codes string }{
		{"broken JSON", framed(`{"jsonrpc":`), "[-32700]"},
		{"broken JSON in params", request(`"method":"textDocument/hover","params":{"a":nope}`), "[-32700]"},
		{"empty body", framed(``), "[-32700]"},
		{"no object", framed(`42`), "[-32600]"},
		{"batch", framed(`[{"jsonrpc":"2.0","id":1,"method":"shutdown"}]`), "[-32600]"},
		{"no version", framed(`{"id":"x","method":"shutdown"}`), "[-32600]"},
		{"method of the wrong type", request(`"method":7`), "[-32600]"},
		{"id of the wrong type", framed(`{"jsonrpc":"2.0","id":{},"method":"shutdown"}`), "[-32600]"},
		{"unknown request", request(`"method":"x/y"`), "[-32601]"},
		{"unknown $ request", request(`"method":"$/y","params":{}`), "[-32601]"},
		{"unserved request", request(`"method":"textDocument/rename","params":7`), "[-32601]"},
		{"notification with an id", request(`"method":"textDocument/didClose","params":{}`), "[-32601]"},
		{"no params", request(`"method":"textDocument/hover"`), "[-32602]"},
		{"wrong types", request(`"method":"textDocument/hover","params":{"position":"here"}`), "[-32602]"},
		{"unknown command", request(`"method":"workspace/executeCommand","params":{"command":"x"}`), "[-32602]"},
		{"wrong argument", request(`"method":"workspace/executeCommand","params":{"command":"refrain.stats","arguments":[7]}`), "[-32602]"},
		{"unknown notification", notification(`"method":"$/x"`) + notification(`"method":"x"`), "[]"},
		{"request without an id", notification(`"method":"shutdown"`), "[]"},
		{"bad notification", notification(`"method":"textDocument/didOpen","params":[1]`), "[]"},
		{"bad cancellation", notification(`"method":"$/cancelRequest","params":{"id":[]}`), "[]"},
		{"unasked response", request(`"result":1`) + request(`"error":7`), "[]"},
		{"no length", "Content-Type: x\r\n\r\n{}", "[-32700]"},
		{"bad length", "Content-Length: -4\r\n\r\n", "[-32700]"},
		{"short length", "Content-Length: 3\r\n\r\n{\"jsonrpc\":\"2.0\"}", "[-32700]"},
		{"other fields", "content-length:2\nContent-Type: application/vscode-jsonrpc; charset=utf-8\n\n{}", "[-32600]"},
		{"endless header", strings.Repeat("x", 1<<20) + "\r\n\r\n", "[-32700]"},
		{"deep nesting", request(`"method":"textDocument/hover","params":{"a":` +
			strings.Repeat("[", 1e6) + strings.Repeat("]", 1e6) + "}"), "[-32700]"},
	} {
		check(t, e.Write([]byte(c.message)))
		if got := fmt.Sprint(e.strayCodes()); got != c.codes {
			t.Errorf("%s: codes %s, want %s", c.name, got, c.codes)
		}
	}
}

func TestMessageSizeLimit(t *testing.T) {
	e := start(t, nil)
	const mebibytes = 129
	check(t, e.Write(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", mebibytes<<20)))
	chunk := bytes.Repeat([]byte(" "), 1<<20)
	for range mebibytes {
		check(t, e.Write(chunk))
	}
	if got := fmt.Sprint(e.strayCodes()); got != "[-32600]" {
		t.Errorf("codes %s", got)
	}
}

func TestOddChanges(t *testing.T) {
	const text = "one 😀\ntwo"
	in := func(line, character, endLine, endCharacter any) string {
		return fmt.Sprintf(`{"range":{"start":{"line":%v,"character":%v},"end":{"line":%v,"character":%v}},"text":"x"}`,
			line, character, endLine, endCharacter)
	}
	e := start(t, nil)
	for i, c := range []struct{ name, changes, want string }{
		{"null range", `{"range":null,"text":"x"}`, "x"},
		{"past the line", in(0, 99, 0, 99), "one 😀x\ntwo"},
		{"past the end", in(1, 1, 99, 0), "one 😀\ntx"},
		{"overflow", in(1, 1, "1e99", 1<<40), "one 😀\ntx"},
		{"inside a surrogate pair", in(0, 5, 0, 5), "one x😀\ntwo"},
		{"reversed", in(0, 3, 0, 0), "x 😀\ntwo"},
		{"lone surrogate", `{"text":"a\ud800b"},` + in(0, 2, 0, 3), "a\uFFFDx"},
		{"negative", in(0, 0, 0, 0) + "," + in(-1, 0, 0, 0), text},
		{"no end", `{"range":{"start":{"line":0,"character":0}},"text":"x"}`, text},
		{"no text", `{}`, text},
		{"none", ``, text},
	} {
		name := fmt.Sprintf("%d.txt", i)
		e.open(name, text)
		e.notify("textDocument/didChange", object{
			"textDocument":   object{"uri": e.uri(name), "version": 2},
			"contentChanges": json.RawMessage("[" + c.changes + "]"),
		})
		if !e.holds(name, c.want) {
			t.Errorf("%s: the text is not %q", c.name, c.want)
		}
		e.close(name)
	}
}

// Editors pass on the diagnostics of other servers as they got them.
func TestOddRequestsForActions(t *testing.T) {
	e := start(t, nil)
	e.open("a.md", "Go to to bed.")
	for _, odd := range []string{
		`{"context": {"diagnostics": [{"severity": null, "code": 2147942402, "range": {"end": {"character": -1}}}]}}`,
		`{"context": {"diagnostics": {}, "only": null, "triggerKind": null}}`,
		`{"range": {"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": 9007199254740991}}}`,
	} {
		params := e.actionParams("a.md", between(0, 4, 0, 4))
		check(t, json.Unmarshal([]byte(odd), &params))
		if got := e.raw("textDocument/codeAction", params); !strings.Contains(got, "Remove the doubled") {
			t.Errorf("%s: got %s", odd, got)
		}
	}
}

// holds says whether the workspace's one document has just this text.
func (e *editor) holds(name, text string) bool {
	e.t.Helper()
	var found struct{ Total int }
	e.command("refrain.findOccurrences", object{"text": text, "exact": true}, &found)
	var stats struct{ Length int }
	e.command("refrain.stats", object{"uri": e.uri(name)}, &stats)
	return found.Total == 1 && stats.Length == len([]rune(text))
}

func TestStaleAndUnopenedChangesAreDropped(t *testing.T) {
	e := start(t, nil)
	e.open("a.md", "first")
	check(t, e.Change(e.uri("a.md"), 5, change{Text: "newer"}))
	check(t, e.Change(e.uri("a.md"), 4, change{Text: "older"}))
	check(t, e.Change(e.uri("b.md"), 1, change{Text: "newer"}))
	e.close("b.md")
	if !e.holds("a.md", "newer") {
		t.Error("a stale or unopened change was applied")
	}
	e.until(func() string { return unless(strings.Contains(e.logged(), "version 4"), "the log does not say why") })
}

func TestChangesKeepTheirOrder(t *testing.T) {
	e := start(t, nil)
	e.open("a.txt", "")
	var want strings.Builder
	for i := range 2000 {
		word := fmt.Sprintf("w%d ", i)
		e.edit("a.txt", change{Range: between(0, want.Len(), 0, want.Len()), Text: word})
		want.WriteString(word)
		if i%10 == 0 {
			e.Request("textDocument/references", e.at("a.txt", 0, 0))
		}
	}
	e.expect("a.txt")
	if !e.holds("a.txt", want.String()) {
		t.Error("the text differs")
	}
}

func TestFloodOfCancellations(t *testing.T) {
	e := start(t, files{"a.md": passage})
	var replies []<-chan lspclient.Reply
	for range 1000 {
		id, reply := e.Request("workspace/executeCommand",
			lspclient.Command("refrain.findOccurrences", object{"text": "old mill"}))
		replies = append(replies, reply)
		for _, id := range []any{id, id, -id, "x"} {
			e.notify("$/cancelRequest", object{"id": id})
		}
	}
	for _, reply := range replies {
		if r := <-reply; r.Err != nil && codeOf(r.Err) != -32800 {
			t.Fatal(r.Err)
		}
	}
	if e.count("old mill") != 1 {
		t.Error("the search went wrong afterwards")
	}
}

func TestClientThatWritesBeforeItReads(t *testing.T) {
	e := start(t, nil)
	e.open("a.md", "Go to to bed.")
	e.mu.Lock() // stalls the reader at the next diagnostics
	var last <-chan lspclient.Reply
	for range 2000 { // more than the pipes hold, either way
		e.edit("a.md", change{Text: "Go to to bed."})
		_, last = e.Request("textDocument/hover", e.at("a.md", 0, 0))
	}
	e.mu.Unlock()
	check(t, (<-last).Err)
	e.expect("a.md", doubled)
}
