package release

import (
	"context"
	"encoding/json"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

type object = lspclient.Object

// patience only bounds a test that is going to fail.
const patience = 30 * time.Second

// A session is a running server, and all that it has sent unasked.
type session struct {
	*lspclient.Client
	t   *testing.T
	dir string

	mu    sync.Mutex
	heard map[string][]string // params, by method
}

func serve(t *testing.T, dir, capabilities string, options object) (s *session, initialized json.RawMessage) {
	t.Helper()
	s = &session{t: t, dir: dir, heard: map[string][]string{}}
	cmd := exec.CommandContext(t.Context(), *binary, "lsp", "--stdio")
	var err error
	s.Client, err = lspclient.Start(cmd, func(m lspclient.Message) any {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.heard[m.Method] = append(s.heard[m.Method], string(m.Params))
		if m.Method == "workspace/configuration" {
			return []any{nil}
		}
		return nil
	})
	must(t, err)
	t.Cleanup(func() { _ = cmd.Wait() }) // the test's context has ended it
	initialized = s.call("initialize", object{
		"rootUri": lspclient.URI(dir), "capabilities": json.RawMessage(capabilities), "initializationOptions": options,
	})
	must(t, s.Notify("initialized", object{}))
	s.command("refrain.listRepeats", object{}) // waits for the scan
	return s, initialized
}

func (s *session) call(method string, params any) (result json.RawMessage) {
	s.t.Helper()
	ctx, cancel := context.WithTimeout(s.t.Context(), patience)
	defer cancel()
	if err := s.Call(ctx, method, params, &result); err != nil {
		s.t.Fatalf("%s %v: %v", method, params, err)
	}
	return result
}

func (s *session) command(name string, argument object) json.RawMessage {
	s.t.Helper()
	return s.call("workspace/executeCommand", lspclient.Command(name, argument))
}

// await returns the params of the first message of a method that hold the text.
func (s *session) await(method, text string) []byte {
	s.t.Helper()
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
		s.mu.Lock()
		heard := s.heard[method]
		s.mu.Unlock()
		if i := slices.IndexFunc(heard, func(params string) bool { return strings.Contains(params, text) }); i >= 0 {
			return []byte(heard[i])
		}
	}
	s.t.Fatalf("the server sent no %s with %q", method, text)
	return nil
}

func (s *session) uri(name string) string { return lspclient.URI(filepath.Join(s.dir, name)) }

func (s *session) open(name string) (uri string) {
	s.t.Helper()
	must(s.t, s.Open(s.uri(name), "", read(s.t, filepath.Join(s.dir, name))))
	return s.uri(name)
}

var documents = []string{"guide.md", "faq.md", "fees.py", "story.txt"}

// diagnostics returns those of an open document, each as the server wrote it.
func (s *session) diagnostics(uri string) []object {
	s.t.Helper()
	var report struct{ Items []object }
	must(s.t, json.Unmarshal(s.call("textDocument/diagnostic", lspclient.Document(uri)), &report))
	return report.Items
}

// The server sends related information and action literals only to a client that declares them.
const richText = `"publishDiagnostics": {"relatedInformation": true}, "codeAction": {"codeActionLiteralSupport": {}}`

const pluginClient = `{"textDocument": {` + richText + `}}`

const pullingClient = `{
	"textDocument": {"diagnostic": {}, "hover": {"contentFormat": ["markdown"]}, ` + richText + `},
	"workspace": {
		"diagnostics": {"refreshSupport": true}, "configuration": true, "workspaceEdit": {"documentChanges": true}
	},
	"window": {"workDoneProgress": true, "showDocument": {"support": true}},
	"general": {"positionEncodings": ["utf-8"]}
}`

func rulesInEditor(t *testing.T, dir string, settings object) (rules []string) {
	s, _ := serve(t, dir, pullingClient, object{"settings": settings})
	for _, name := range documents {
		for _, d := range s.diagnostics(s.open(name)) {
			rules = append(rules, d["code"].(string))
		}
	}
	slices.Sort(rules)
	return slices.Compact(rules)
}

func TestServerToAPlugin(t *testing.T) {
	seen := facts{}
	s, initialized := serve(t, workspace(t), pluginClient, object{"plugin": true, "settings": object{"completion": true}})
	seen.addJSON(t, "initialize", initialized)
	notified := func(method, text string) { seen.addJSON(t, method, s.await(method, text)) }
	notified("refrain/status", `"ready"`)
	for _, name := range documents {
		s.open(name)
		notified("textDocument/publishDiagnostics", `"uri":"`+s.uri(name)+`","version"`)
	}
	s.await("refrain/findingsChanged", "")
	seen.add("refrain/findingsChanged is sent")
	s.addRequests(seen)

	replacer := strings.NewReplacer("GUIDE", s.uri("guide.md"), "FAQ", s.uri("faq.md"))
	for _, row := range rows(t, "lsp-commands.txt") {
		name, written, _ := strings.Cut(replacer.Replace(row), " ")
		var argument object
		must(t, json.Unmarshal([]byte(written), &argument))
		result := s.command(name, argument)
		seen.addJSON(t, name, result)
		// These counts show that each field of the argument was heeded.
		var counts struct {
			Total, Length                           int
			Locations, Previews, Groups, Complexity []any
		}
		must(t, json.Unmarshal(result, &counts))
		seen.add("%s: total %d, length %d, lists of %d", row, counts.Total, counts.Length,
			[]int{len(counts.Locations), len(counts.Previews), len(counts.Groups), len(counts.Complexity)})
	}

	must(t, s.Notify("workspace/didChangeConfiguration", object{"settings": object{"refrain": object{"minWords": "x"}}}))
	notified("refrain/status", `"error"`)
	notified("window/showMessage", "minWords")
	hold(t, "plugin", seen)
}

func TestServerToAClientThatPulls(t *testing.T) {
	seen := facts{}
	s, initialized := serve(t, workspace(t), pullingClient, object{"refrain": object{"completion": true}})
	seen.addJSON(t, "initialize", initialized)
	seen.add("workspace/configuration: %s", s.await("workspace/configuration", ""))
	seen.addJSON(t, "$/progress", s.await("$/progress", `"begin"`))
	for _, name := range documents {
		seen.addJSON(t, "textDocument/diagnostic", s.call("textDocument/diagnostic", lspclient.Document(s.open(name))))
	}
	s.addRequests(seen)
	s.command("refrain.showCopies", object{"uri": s.uri("faq.md"), "position": lspclient.Position{Line: 4}})
	seen.addJSON(t, "window/showDocument", s.await("window/showDocument", ""))
	hold(t, "client", seen)
}

// addRequests asks all that the protocol offers about a finding of each kind.
func (s *session) addRequests(seen facts) {
	ask := func(method string, params object) {
		// A later release may have an answer where this one has none.
		if result := s.call(method, params); string(result) != "null" {
			seen.addJSON(s.t, method, result)
		}
	}
	guide := s.uri("guide.md")
	ask("workspace/symbol", object{"query": "every tool"})
	ask("textDocument/codeLens", lspclient.Document(guide))
	ask("textDocument/completion", lspclient.At(guide, lspclient.Position{Line: 7, Character: len("Bring every tool ")}))
	for _, at := range []lspclient.Position{{Line: 2, Character: 69}, {Line: 7, Character: 7}, {Line: 13, Character: 1}} {
		params := lspclient.At(guide, at)
		params["range"] = lspclient.Range{Start: at, End: at}
		params["context"] = object{"diagnostics": []any{}, "includeDeclaration": true}
		for _, method := range []string{"hover", "references", "documentHighlight", "codeAction"} {
			ask("textDocument/"+method, params)
		}
	}
}
