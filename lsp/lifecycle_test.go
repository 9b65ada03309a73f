package lsp_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

func TestSessionOrder(t *testing.T) {
	e := newEditor(t, nil).launch()
	wantCode := func(want int, method string, params any) {
		t.Helper()
		if err := e.try(method, params, nil); codeOf(err) != want {
			t.Errorf("%s: %v (%d), want code %d", method, err, codeOf(err), want)
		}
	}
	wantCode(-32002, "textDocument/hover", e.at("a.md", 0, 0))
	wantCode(-32002, "shutdown", nil)
	e.open("early.md", "to to")
	wantCode(-32602, "initialize", object{"rootUri": 7})
	e.initialize()
	wantCode(-32600, "initialize", object{})
	if e.count("to to") != 0 {
		t.Error("a document opened before initialize was kept")
	}
	if result := e.raw("shutdown", nil); result != "null" {
		t.Errorf("shutdown answered %s", result)
	}
	wantCode(-32600, "textDocument/hover", e.at("a.md", 0, 0))
	e.notify("exit", nil)
	if status := e.exit(); status != 0 { // its input is still open
		t.Errorf("exit status %d", status)
	}
}

func TestExitWithoutShutdown(t *testing.T) {
	e := start(t, nil)
	e.notify("exit", nil)
	if status := e.exit(); status != 1 {
		t.Errorf("exit status %d, want 1", status)
	}
}

func TestExitsAtEndOfInput(t *testing.T) {
	e := start(t, nil)
	check(t, e.Write([]byte("Content-Length: 100\r\n\r\n{")))
	check(t, e.Close())
	if status := e.exit(); status != 0 {
		t.Errorf("exit status %d, want 0", status)
	}
}

func TestExitsWhenTheClientDies(t *testing.T) {
	t.Parallel()
	client := newEditor(t, nil).launch() // any process will do
	e := start(t, nil, fmt.Sprintf(`{"processId": %d}`, client.cmd.Process.Pid))
	client.quit()
	if status := e.exit(); status != 1 {
		t.Errorf("exit status %d, want 1", status)
	}
}

func TestRequestsBeforeShutdownAreAnswered(t *testing.T) {
	e := start(t, files{"a.md": passage})
	_, reply := e.Request("workspace/executeCommand",
		lspclient.Command("refrain.findOccurrences", object{"text": "old mill"}))
	_, hover := e.Request("textDocument/hover", e.at("a.md", 0, 0))
	_, shutdown := e.Request("shutdown", nil)
	e.notify("exit", nil)
	if r := <-reply; !strings.Contains(string(r.Result), `"total":1`) {
		t.Errorf("got %s, %v", r.Result, r.Err)
	}
	check(t, (<-hover).Err)
	check(t, (<-shutdown).Err)
}

func TestCapabilities(t *testing.T) {
	// Lua writes empty objects as lists.
	offer := newEditor(t, nil).launch().initialize(`{"capabilities": {"window": [], "general": null}, "initializationOptions": []}`)
	for name, want := range map[string]string{
		"positionEncoding":   `"utf-16"`,
		"textDocumentSync":   `{"change":2,"openClose":true,"save":true}`,
		"hoverProvider":      `true`,
		"diagnosticProvider": `null`,
		"completionProvider": `null`,
		"codeActionProvider": `{"codeActionKinds":["quickfix"]}`,
		"executeCommandProvider": `{"commands":["refrain.applyFix","refrain.differences","refrain.differingWords",` +
			`"refrain.documentKind","refrain.explain","refrain.fileStatus",` +
			`"refrain.findOccurrences","refrain.listRepeats","refrain.showCopies","refrain.stats"]}`,
	} {
		if got, _ := json.Marshal(offer[name]); string(got) != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
}

func TestScanProgress(t *testing.T) {
	e := start(t, files{"a.md": passage}, `{"capabilities": {"window": {"workDoneProgress": true}}}`)
	e.hear("$/progress", `"kind":"end"`)
	e.hear("window/workDoneProgress/create", "refrain/scan/1")
	if first := e.messages("$/progress", "refrain/scan/1")[0]; !strings.Contains(first, `"kind":"begin"`) {
		t.Errorf("progress began with %s", first)
	}
}

func TestPluginNotifications(t *testing.T) {
	e := start(t, files{"a.md": passage}, `{"initializationOptions": {"plugin": true}}`)
	e.hear("refrain/status", `{"state":"ready","files":1,"knownCopies":"hint"}`)
	e.hear("refrain/findingsChanged", "")
	e.write(".refrain.toml", "min-wrods = 3\n")
	e.hear("refrain/status", `"state":"error"`)
}

func TestOtherClientsHearNothingUnasked(t *testing.T) {
	e := start(t, files{"a.md": passage})
	e.open("b.md", passage)
	e.expect("b.md", repeated)
	e.quit()
	if len(e.heard) > 0 || e.logged() != "" {
		t.Errorf("heard %v, logged %q", e.heard, e.logged())
	}
}
