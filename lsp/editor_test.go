package lsp_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"

	"github.com/refrain-lsp/refrain/internal/lspclient"
	"github.com/refrain-lsp/refrain/lsp"
)

type (
	object   = lspclient.Object
	position = lspclient.Position
	span     = lspclient.Range
	change   = lspclient.Change
	files    = map[string]string
)

// patience only bounds a test that is going to fail.
const patience = 30 * time.Second

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

type location struct {
	URI   string
	Range span
}

type diagnostic struct {
	Range                 span
	Severity              int
	Code, Source, Message string
	Data                  struct{ Known bool }
	RelatedInformation    []struct {
		Location location
		Message  string
	}
}

type publication struct {
	URI         string
	Version     *int
	Diagnostics []diagnostic
}

// An editor is a client that remembers what the server told it.
type editor struct {
	*lspclient.Client
	t        *testing.T
	root     string
	cmd      *exec.Cmd
	env      []string   // added to the server's environment
	exit     func() int // waits for the server's exit status
	versions map[string]int
	basic    bool // it takes neither code action literals nor related information
	apply    any  // the answer to workspace/applyEdit

	mu        sync.Mutex // covers the rest
	published map[string]publication
	heard     map[string][]string // the params of other messages, by method
	stray     []error             // responses that no request waited for
	settings  any                 // the answer to workspace/configuration
	scoped    object              // the same, by scopeUri
	log       strings.Builder
}

func newEditor(t *testing.T, content files) *editor {
	t.Helper()
	root, err := filepath.EvalSymlinks(t.TempDir())
	check(t, err)
	e := &editor{t: t, root: root, versions: map[string]int{}, published: map[string]publication{},
		heard: map[string][]string{}}
	for name, text := range content {
		e.write(name, text)
	}
	return e
}

// start runs the real binary on a new folder, and initializes it.
func start(t *testing.T, content files, params ...string) *editor {
	t.Helper()
	e := newEditor(t, content).launch()
	e.initialize(params...)
	return e
}

func (e *editor) launch() *editor {
	e.t.Helper()
	e.cmd = refrain(e.t, "lsp", "--stdio")
	e.cmd.Env = append(e.cmd.Env, e.env...)
	e.cmd.Stderr = logWriter{e}
	var err error
	e.Client, err = lspclient.Start(e.cmd, e.handle)
	check(e.t, err)
	e.exit = sync.OnceValue(func() int {
		select {
		case <-e.Done():
		case <-time.After(patience):
			e.t.Error("the server did not exit")
			_ = e.cmd.Process.Kill()
		}
		_ = e.cmd.Wait()
		return e.cmd.ProcessState.ExitCode()
	})
	e.t.Cleanup(e.quit)
	return e
}

// launchInProcess lets the race detector and the fuzzer see into the server.
func (e *editor) launchInProcess() *editor {
	serverIn, out := io.Pipe()
	in, serverOut := io.Pipe()
	e.Client = lspclient.Connect(in, out, e.handle)
	served := make(chan error, 1)
	go func() {
		served <- lsp.Serve(context.Background(), serverIn, serverOut, lsp.Options{Log: logWriter{e}})
		_, _ = serverIn.Close(), serverOut.Close()
	}()
	e.exit = sync.OnceValue(func() int {
		if <-served != nil {
			return 1
		}
		return 0
	})
	e.t.Cleanup(e.quit)
	return e
}

func (e *editor) quit() {
	_ = e.Close()
	e.exit()
	if log := e.logged(); strings.Contains(log, "panic") {
		e.t.Errorf("the server logged:\n%s", log)
	}
}

type logWriter struct{ e *editor }

func (w logWriter) Write(p []byte) (int, error) {
	w.e.mu.Lock()
	defer w.e.mu.Unlock()
	return w.e.log.Write(p)
}

func (e *editor) logged() string {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.log.String()
}

func (e *editor) handle(m lspclient.Message) any {
	e.mu.Lock()
	defer e.mu.Unlock()
	switch m.Method {
	case "":
		e.stray = append(e.stray, m.Err)
	case "textDocument/publishDiagnostics":
		var p publication
		if err := json.Unmarshal(m.Params, &p); err != nil || p.Diagnostics == nil {
			e.t.Errorf("bad diagnostics (%v): %s", err, m.Params)
		}
		e.published[p.URI] = p
	default:
		e.heard[m.Method] = append(e.heard[m.Method], string(m.Params))
	}
	if m.Method == "workspace/configuration" {
		var asked struct{ Items []struct{ ScopeURI string } }
		_ = json.Unmarshal(m.Params, &asked)
		var answers []any
		for _, item := range asked.Items {
			if item.ScopeURI == "" {
				answers = append(answers, e.settings)
			} else {
				answers = append(answers, e.scoped[item.ScopeURI])
			}
		}
		return answers
	}
	if m.Method == "workspace/applyEdit" {
		return e.apply
	}
	return nil
}

// initialize takes JSON objects whose members replace the usual params, and
// returns the server's capabilities.
func (e *editor) initialize(params ...string) object {
	e.t.Helper()
	all := object{"rootUri": lspclient.URI(e.root), "capabilities": object{}}
	for _, members := range params {
		check(e.t, json.Unmarshal([]byte(members), &all))
	}
	if capabilities := all["capabilities"].(object); !e.basic {
		document, _ := capabilities["textDocument"].(object)
		capabilities["textDocument"] = object{
			"codeAction":         object{"codeActionLiteralSupport": object{}},
			"publishDiagnostics": object{"relatedInformation": true},
		}
		maps.Copy(capabilities["textDocument"].(object), document)
	}
	var result struct{ Capabilities object }
	e.call("initialize", all, &result)
	e.notify("initialized", object{})
	return result.Capabilities
}

func (e *editor) try(method string, params, result any) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	return e.Call(ctx, method, params, result)
}

func (e *editor) call(method string, params, result any) {
	e.t.Helper()
	if err := e.try(method, params, result); err != nil {
		e.t.Fatalf("%s: %v\n%s", method, err, e.logged())
	}
}

// raw returns a request's result as it was sent.
func (e *editor) raw(method string, params any) string {
	e.t.Helper()
	var result json.RawMessage
	e.call(method, params, &result)
	return string(result)
}

func (e *editor) command(name string, argument, result any) {
	e.t.Helper()
	e.call("workspace/executeCommand", lspclient.Command(name, argument), result)
}

func (e *editor) notify(method string, params any) {
	e.t.Helper()
	check(e.t, e.Notify(method, params))
}

func codeOf(err error) int {
	if coded, ok := errors.AsType[*jsonrpc2.Error](err); ok {
		return int(coded.Code)
	}
	return 0
}

// count waits for the scan, and returns how often a phrase occurs.
func (e *editor) count(phrase string) int {
	e.t.Helper()
	var found struct{ Total int }
	e.command("refrain.findOccurrences", object{"text": phrase, "limit": 1}, &found)
	return found.Total
}

func (e *editor) path(name string) string { return filepath.Join(e.root, name) }

// uri takes a file's name, or a URI.
func (e *editor) uri(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return lspclient.URI(e.path(name))
}

func (e *editor) write(name, text string) {
	e.t.Helper()
	check(e.t, os.MkdirAll(filepath.Dir(e.path(name)), 0o755))
	check(e.t, os.WriteFile(e.path(name), []byte(text), 0o644))
}

func (e *editor) open(name, text string) {
	e.t.Helper()
	// Versions go on rising, so that those of an earlier opening are not mistaken.
	e.versions[name]++
	e.notify("textDocument/didOpen", object{"textDocument": object{
		"uri": e.uri(name), "languageId": "markdown", "version": e.versions[name], "text": text,
	}})
}

func (e *editor) edit(name string, changes ...change) {
	e.t.Helper()
	e.versions[name]++
	check(e.t, e.Change(e.uri(name), e.versions[name], changes...))
}

func (e *editor) close(name string) {
	e.t.Helper()
	e.notify("textDocument/didClose", lspclient.Document(e.uri(name)))
}

func (e *editor) configure(settings any) {
	e.t.Helper()
	e.notify("workspace/didChangeConfiguration", object{"settings": object{"refrain": settings}})
}

func (e *editor) at(name string, line, character int) object {
	return lspclient.At(e.uri(name), position{Line: line, Character: character})
}

func between(line, character, endLine, endCharacter int) *span {
	return &span{Start: position{Line: line, Character: character}, End: position{Line: endLine, Character: endCharacter}}
}

// until waits for wrong to return "".
func (e *editor) until(wrong func() string) {
	e.t.Helper()
	deadline := time.Now().Add(patience)
	for pause := time.Millisecond; ; pause = min(2*pause, 100*time.Millisecond) {
		complaint := wrong()
		if complaint == "" {
			return
		}
		if time.Now().After(deadline) {
			e.t.Fatalf("%s\n%s", complaint, e.logged())
		}
		time.Sleep(pause)
	}
}

func unless(ok bool, format string, args ...any) string {
	if ok {
		return ""
	}
	return fmt.Sprintf(format, args...)
}

func (e *editor) latest(name string) (publication, bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	p, ok := e.published[e.uri(name)]
	return p, ok
}

// expect waits until a file has diagnostics of just these rules, for its
// newest version unless it is published as a closed file.
func (e *editor) expect(name string, rules ...string) []diagnostic {
	e.t.Helper()
	var p publication
	e.until(func() string {
		var ok bool
		p, ok = e.latest(name)
		var got []string
		for _, d := range p.Diagnostics {
			got = append(got, d.Code)
		}
		ok = ok && (p.Version == nil || *p.Version == e.versions[name]) && fmt.Sprint(got) == fmt.Sprint(rules)
		return unless(ok, "%s has %+v, want %v", name, p, rules)
	})
	return p.Diagnostics
}

// messages returns the params of a method's messages so far that hold text.
func (e *editor) messages(method, text string) []string {
	e.mu.Lock()
	defer e.mu.Unlock()
	var found []string
	for _, params := range e.heard[method] {
		if strings.Contains(params, text) {
			found = append(found, params)
		}
	}
	return found
}

func (e *editor) hear(method, text string) {
	e.t.Helper()
	e.until(func() string {
		return unless(len(e.messages(method, text)) > 0, "no %s with %q among %q", method, text, e.messages(method, ""))
	})
}

const (
	doubled  = "doubled-word"
	repeated = "repeated-passage"
	drifted  = "drifted-copy"
	missed   = "missed-edit"
)

// passage has 30 different words.
const passage = "Every autumn our village bakers gather beside the old mill to judge forty loaves, " +
	"while curious children carry baskets of warm bread through narrow streets toward waiting neighbours and friends"
