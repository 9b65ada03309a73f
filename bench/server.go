package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

type object = lspclient.Object

// patience bounds any one wait for a server.
const patience = 2 * time.Minute

// A server is a language server on real standard input and output, with at
// most one document open.
type server struct {
	*lspclient.Client
	cmd       *exec.Cmd
	started   time.Time
	wholeText bool // it takes no incremental changes
	stop      func()
	pass      func() // see bench.pass

	uri     string
	version int
	lines   []string

	news    chan struct{}
	mu      sync.Mutex // covers the rest
	latest  []byte     // the params of the last publishDiagnostics
	arrived time.Time
}

func (b *bench) startRefrain(root string) *server { return b.start(root, b.refrain, "lsp", "--stdio") }

// start initializes a server in root, or in no folder if that is empty.
func (b *bench) start(root string, command ...string) *server {
	return b.startWith(root, nil, command...)
}

func (b *bench) startWith(root string, settings object, command ...string) *server {
	s := &server{cmd: exec.Command(command[0], command[1:]...), news: make(chan struct{}, 1), started: time.Now()}
	s.pass = b.pass
	s.cmd.Dir, s.cmd.Stderr = root, os.Stderr
	s.Client = must(lspclient.Start(s.cmd, s.handle))
	s.stop = sync.OnceFunc(func() {
		_ = s.cmd.Process.Kill()
		<-s.Done()
		_ = s.cmd.Wait()
	})
	b.servers = append(b.servers, s)

	capabilities := object{"textDocument": object{"publishDiagnostics": object{"relatedInformation": true}}}
	params := object{"processId": os.Getpid(), "rootUri": nil, "capabilities": capabilities}
	if settings != nil {
		params["initializationOptions"] = object{"settings": settings}
	}
	if root != "" {
		params["rootUri"] = lspclient.URI(root)
		params["workspaceFolders"] = []object{{"uri": lspclient.URI(root), "name": filepath.Base(root)}}
	}
	var result struct {
		Capabilities struct{ TextDocumentSync struct{ Change int } }
	}
	s.call("initialize", params, &result)
	s.wholeText = result.Capabilities.TextDocumentSync.Change != 2
	check(s.Notify("initialized", object{}))
	return s
}

// handle decodes nothing, to leave the processors to the server.
func (s *server) handle(m lspclient.Message) any {
	if m.Method == "textDocument/publishDiagnostics" {
		s.mu.Lock()
		s.latest, s.arrived = append(s.latest[:0], m.Params...), m.At
		s.mu.Unlock()
		select {
		case s.news <- struct{}{}:
		default:
		}
	}
	return nil
}

// call returns the time until the whole answer was read.
func (s *server) call(method string, params, result any) time.Duration {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	began := time.Now()
	_, replies := s.Request(method, params)
	select {
	case reply := <-replies:
		check(reply.Err)
		if result != nil {
			check(json.Unmarshal(reply.Result, result))
		}
		return reply.At.Sub(began)
	case <-ctx.Done():
		failf("no answer to %s", method)
		return 0
	}
}

// await returns when diagnostics that pass a test arrived.
func (s *server) await(what string, wanted func(params []byte) bool) time.Time {
	timeout := time.NewTimer(patience)
	defer timeout.Stop()
	for {
		s.mu.Lock()
		ok, at := wanted(s.latest), s.arrived
		s.mu.Unlock()
		if ok {
			return at
		}
		select {
		case <-s.news:
		case <-s.Done():
			failf("the server ended before %s", what)
		case <-timeout.C:
			failf("gave up waiting for %s", what)
		}
	}
}

// awaitCurrent returns when the diagnostics of the newest version arrived.
func (s *server) awaitCurrent() time.Time {
	version := fmt.Appendf(nil, `"version":%d`, s.version) // versions only rise, so a prefix is enough
	return s.await("diagnostics of "+string(version), func(params []byte) bool { return bytes.Contains(params, version) })
}

// shows reports whether the last diagnostics hold one of a rule.
func (s *server) shows(rule string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return bytes.Contains(s.latest, fmt.Appendf(nil, `"code":%q`, rule))
}

func (s *server) diagnostics() []struct{ Range lspclient.Range } {
	s.mu.Lock()
	defer s.mu.Unlock()
	var params struct {
		Diagnostics []struct{ Range lspclient.Range }
	}
	check(json.Unmarshal(s.latest, &params))
	return params.Diagnostics
}

func (s *server) open(path, text string) {
	language := "plaintext"
	if strings.HasSuffix(path, ".rst") {
		language = "restructuredtext"
	}
	s.uri, s.version, s.lines = lspclient.URI(path), 1, strings.Split(text, "\n")
	check(s.Open(s.uri, language, text))
}

func (s *server) find(text string, exact bool) (total int, took time.Duration) {
	var found struct{ Total int }
	command := lspclient.Command("refrain.findOccurrences", object{"text": text, "exact": exact})
	took = s.call("workspace/executeCommand", command, &found)
	return found.Total, took
}

// awaitScan returns the time from the start to the end of the first scan.
func (s *server) awaitScan() time.Duration {
	s.find("no such phrase anywhere", false)
	return time.Since(s.started)
}

func (s *server) hover(at spot) (text string, took time.Duration) {
	var hover struct{ Contents struct{ Value string } }
	took = s.call("textDocument/hover", lspclient.At(s.uri, s.position(at)), &hover)
	return hover.Contents.Value, took
}

// countFactors asks for the factor counts, which builds the tree of letters.
func (s *server) countFactors() <-chan lspclient.Reply {
	_, reply := s.Request("workspace/executeCommand", lspclient.Command("refrain.stats", object{"uri": s.uri}))
	return reply
}

// openLive opens a file after the scan, and waits for its tree of letters.
func (s *server) openLive(path, text string) {
	s.awaitScan()
	s.open(path, text)
	s.awaitCurrent()
	check((<-s.countFactors()).Err)
}

func (s *server) peakMemory() float64 { return memory(s.cmd.Process.Pid, "VmHWM") }
func (s *server) memory() float64     { return memory(s.cmd.Process.Pid, "VmRSS") }
