package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/lsp/internal/capability"
	"github.com/refrain-lsp/refrain/lsp/internal/diagnostic"
)

type phase int

const (
	uninitialized phase = iota
	initializing        // initialize was answered, and nothing has come since
	running
	shutDown
)

const (
	// shutdownGrace is how long requests sent before shutdown have to finish.
	shutdownGrace = 2 * time.Second
	// clientCheckInterval is how often the client's process is looked for.
	clientCheckInterval = 2 * time.Second
)

// admit enforces the order of a session, and refuses unknown methods.
func (s *server) admit(req *jsonrpc2.Request) error {
	method := req.Method()
	isRequest, known := methods[method]
	switch {
	case method == protocol.MethodExit:
		return nil
	case s.phase == uninitialized && method != protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "initialize must come first")
	case s.phase == shutDown:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
	case s.phase != uninitialized && method == protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
	case !known || req.IsCall() && !isRequest:
		return jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %q", method)
	case isRequest && !req.IsCall():
		return errors.New("a request needs an id")
	}
	// Any message will do for initialized, which some clients forget.
	if s.phase == initializing {
		s.phase = running
		s.start()
	}
	return nil
}

type initializeParams struct {
	ProcessID        int
	RootPath         string
	RootURI          string
	WorkspaceFolders []folder
	Capabilities     json.RawMessage
	Options          json.RawMessage `json:"initializationOptions"`
}

func (s *server) initialize(raw []byte) (*protocol.InitializeResult, error) {
	var params initializeParams
	if err := json.Unmarshal(raw, &params); err != nil {
		return nil, fmt.Errorf("%w: %w", jsonrpc2.ErrParse, err)
	}
	var options struct {
		Plugin   bool
		Settings json.RawMessage
		Section  json.RawMessage `json:"refrain"`
	}
	_ = json.Unmarshal(params.Options, &options) // options of another shape count as none
	s.can = capability.Of(params.Capabilities, options.Plugin)
	s.pull.Store(s.can.PullDiagnostics)
	s.phase = initializing

	if s.editor.initial = options.Settings; options.Settings == nil {
		s.editor.initial = options.Section
	}
	s.configure(nil, nil, s.editor.turn.Load())
	s.roots = initialRoots(params)
	s.workspace.DelegateWatching(s.can.RegisterWatcher)
	s.scanRoots()
	s.can.FixedCompletion = !s.can.RegisterCompletion && s.workspace.Settings().Completion
	s.exitWith(params.ProcessID)
	return &protocol.InitializeResult{
		Capabilities: s.can.Advertised(diagnostic.Source, slices.Sorted(maps.Keys(commands))),
		ServerInfo:   protocol.ServerInfo{Name: "refrain", Version: protocol.NewOptional(s.version)},
	}, nil
}

// start runs the background loops. The protocol allows them no word before
// the answer to initialize.
func (s *server) start() {
	s.on(s.publisher.wake, s.publishQueued)
	s.on(s.notices.wake, s.sendNotices)
	s.on(s.registrations, s.registrar())
	if s.can.Progress {
		s.on(s.notices.scanning, s.showProgress)
	}
	if s.can.Configuration {
		s.on(s.editor.fetch, s.fetchSettings)
		s.editor.fetch.raise()
	}
	if s.can.RefreshDiagnostics {
		s.on(s.diagnosticRefresh, func() { s.ask("refreshing diagnostics", s.client.DiagnosticRefresh) })
	}
	if s.can.RefreshLenses {
		s.on(s.lensRefresh, func() { s.ask("refreshing lenses", s.client.CodeLensRefresh) })
	}
	s.workspaceChanged()
}

// ask makes a request of the client, and reports whether it succeeded. It
// gives up on a client that never answers. On the read loop it would deadlock.
func (s *server) ask(what string, request func(context.Context) error) bool {
	ctx, cancel := context.WithTimeout(s.ctx, 10*time.Second)
	defer cancel()
	err := request(ctx)
	s.logFailure(what, err)
	return err == nil
}

// exitWith ends the session when the client's process dies, which does not
// close the input if some other process has inherited it. A process that
// cannot be seen from the start is outside this container, and is not watched.
func (s *server) exitWith(pid int) {
	if pid <= 0 || !processRuns(pid) {
		return
	}
	go func() {
		for s.pause(clientCheckInterval) {
			if !processRuns(pid) {
				s.stop(ErrNoShutdown)
			}
		}
	}()
}

// Shutdown lets the requests under way finish, so that a script may send its
// whole session at once.
func (s *server) Shutdown(ctx context.Context) error {
	s.phase = shutDown
	ctx, cancel := context.WithTimeout(ctx, shutdownGrace)
	defer cancel()
	s.stream.Drain(ctx)
	return nil
}

// Exit ends the session.
func (s *server) Exit(context.Context) error {
	if s.phase == shutDown {
		s.stop(nil)
	} else {
		s.stop(ErrNoShutdown)
	}
	return nil
}
