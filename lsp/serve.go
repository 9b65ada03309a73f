// Package lsp serves refrain over the Language Server Protocol. It is the only
// package that knows of URIs and of UTF-16 positions.
//
// Notifications run on the read loop, in order. A request first secures the
// document it will read, then releases the loop and works. Whatever the server
// says unasked comes from a few background loops, each woken by a signal, so
// that a slow client never holds up an edit.
package lsp

import (
	"context"
	"errors"
	"io"
	"log"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/address"
	"github.com/refrain-lsp/refrain/lsp/internal/capability"
	"github.com/refrain-lsp/refrain/lsp/internal/frame"
)

// Options configures a server. The zero value is ready to use.
type Options struct {
	// Version is what the server reports as its own.
	Version string
	// Flags are settings by key. They win over the settings file and the editor.
	Flags map[string]any
	// Config is a settings file that takes the place of each root's nearest.
	Config string
	// Log receives panics and the reasons for dropped messages. Nil discards them.
	Log io.Writer
}

// ErrNoShutdown says that the client sent exit without shutdown, or died.
// The protocol asks for exit status 1 then.
var ErrNoShutdown = errors.New("the client left without a shutdown request")

// Serve answers one client until it exits, its process dies, in ends, or ctx
// is done. It closes neither in nor out, so one read of in may outlive it.
func Serve(ctx context.Context, in io.Reader, out io.Writer, o Options) error {
	s := newServer(ctx, in, out, o)
	s.conn.Go(s.ctx, s.guard(protocol.CancelHandler(s.route(protocol.ServerHandler(s, nil)))))
	<-s.ctx.Done()
	s.workspace.Close()
	err := context.Cause(s.ctx)
	if ctx.Err() != nil || errors.Is(err, io.EOF) || errors.Is(err, context.Canceled) {
		err = nil
	}
	return err
}

type server struct {
	protocol.UnimplementedServer

	ctx       context.Context         // ends with the session
	stop      context.CancelCauseFunc // ends the session; the cause is what Serve returns
	stream    *frame.Stream
	conn      jsonrpc2.Conn
	client    protocol.Client
	log       *log.Logger
	version   string
	workspace *analysis.Workspace

	// Only the read loop uses these.
	phase phase
	roots []address.Address

	// can is set by initialize, before anything else runs.
	can capability.Client
	// pull says that the client asks for the diagnostics of open documents.
	pull atomic.Bool

	documents documents
	spellings address.Spellings
	publisher publisher
	notices   notices
	editor    editorSettings

	// Each signal wakes one background loop.
	registrations, diagnosticRefresh, lensRefresh signal
}

func newServer(ctx context.Context, in io.Reader, out io.Writer, o Options) *server {
	if o.Log == nil {
		o.Log = io.Discard
	}
	s := &server{
		log:               log.New(o.Log, "refrain: ", 0),
		version:           o.Version,
		publisher:         newPublisher(),
		notices:           newNotices(),
		editor:            editorSettings{fetch: newSignal()},
		registrations:     newSignal(),
		diagnosticRefresh: newSignal(),
		lensRefresh:       newSignal(),
	}
	s.ctx, s.stop = context.WithCancelCause(ctx)
	s.stream = frame.NewStream(in, out, s.stop)
	s.conn = jsonrpc2.NewConn(s.stream, jsonrpc2.WithCodec(frame.Codec{}))
	s.client = protocol.ClientDispatcher(s.conn)
	s.workspace = analysis.New(analysis.Options{
		Flags:      o.Flags,
		Config:     o.Config,
		OnProgress: s.notices.setProgress,
		OnNote:     s.noted,
		OnChange:   s.workspaceChanged,
	})
	return s
}

// workspaceChanged follows a change of files or settings, after which
// anything that the client was told may be out of date.
func (s *server) workspaceChanged() {
	s.publisher.recheckAll()
	s.notices.wake.raise()
	s.registrations.raise()
}

func (s *server) noted(note analysis.Note) {
	s.notices.add(note)
	s.registrations.raise()
}

// notify sends a notification. It can only fail when the session is over.
func (s *server) notify(method string, params any) {
	s.logFailure(method, s.conn.Notify(s.ctx, method, params))
}

func (s *server) logFailure(what string, err error) {
	if err != nil && s.ctx.Err() == nil {
		s.log.Printf("%s: %v", what, err)
	}
}
