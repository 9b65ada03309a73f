package lsp

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

// serveWith runs a session with one open document, and hover replaced.
func serveWith(t *testing.T, log io.Writer, hover func(context.Context, *server)) *lspclient.Client {
	serverIn, out := io.Pipe()
	in, serverOut := io.Pipe()
	s := newServer(t.Context(), serverIn, serverOut, Options{Log: log})
	usual := s.route(protocol.ServerHandler(s, nil))
	s.conn.Go(s.ctx, s.guard(protocol.CancelHandler(func(ctx context.Context, req *jsonrpc2.Request) (any, error) {
		if req.Method() == protocol.MethodTextDocumentHover {
			hover(ctx, s)
			return nil, ctx.Err()
		}
		return usual(ctx, req)
	})))
	c := lspclient.Connect(in, out, func(lspclient.Message) any { return nil })
	t.Cleanup(func() {
		_, _ = out.Close(), serverOut.Close()
		s.workspace.Close()
	})
	if err := errors.Join(c.Call(t.Context(), "initialize", struct{}{}, nil),
		c.Open("untitled:a", "markdown", "Go to to bed.")); err != nil {
		t.Fatal(err)
	}
	return c
}

func TestPanicIsLoggedAndTheDocumentRebuilt(t *testing.T) {
	var log bytes.Buffer
	c := serveWith(t, &log, func(ctx context.Context, s *server) {
		s.document(ctx, "untitled:a")
		release(ctx)
		panic("a broken tree")
	})
	if err := c.Call(t.Context(), "textDocument/hover", nil, nil); !errors.Is(err, jsonrpc2.ErrInternal) {
		t.Errorf("got %v", err)
	}
	var report struct{ Items []any }
	if err := c.Call(t.Context(), "textDocument/diagnostic", lspclient.Document("untitled:a"), &report); err != nil ||
		len(report.Items) != 1 {
		t.Errorf("afterwards: %v, %v", report, err)
	}
	if !strings.Contains(log.String(), "panic: a broken tree") {
		t.Errorf("the log has %q", &log)
	}
}

func TestRetryGivesOneMoreTry(t *testing.T) {
	s := newServer(t.Context(), strings.NewReader(""), io.Discard, Options{})
	defer s.workspace.Close()
	for failures, want := range []bool{true, true, false} {
		tries := 0
		got := s.retry("untitled:a", func() {
			if tries++; tries <= failures {
				panic("broken")
			}
		})
		if got != want || tries != min(failures+1, 2) {
			t.Errorf("%d failures: %v after %d tries", failures, got, tries)
		}
	}
}

func TestCancellationReachesAReleasedRequest(t *testing.T) {
	c := serveWith(t, nil, func(ctx context.Context, _ *server) {
		release(ctx)
		release(ctx) // the library would panic at a second one
		<-ctx.Done()
	})
	id, reply := c.Request("textDocument/hover", nil)
	if err := c.Notify("$/cancelRequest", lspclient.Object{"id": id}); err != nil {
		t.Fatal(err)
	}
	if err := (<-reply).Err; !errors.Is(err, protocol.ErrRequestCancelled) {
		t.Errorf("got %v", err)
	}
}
