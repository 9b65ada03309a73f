package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"reflect"
	"runtime/debug"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/lsp/internal/frame"
)

// A call is the state of one incoming message. Only its handler uses it.
type call struct {
	pooled   context.Context // the library's; nothing may derive from it or keep it
	released bool
	path     string // the document to rebuild after a panic
}

type callKey struct{}

func callOf(ctx context.Context) *call { return ctx.Value(callKey{}).(*call) }

// release lets the read loop go on to the next message while this request works.
func release(ctx context.Context) {
	if c := callOf(ctx); !c.released {
		c.released = true
		jsonrpc2.Async(c.pooled)
	}
}

// guard keeps the connection alive whatever next does: the library closes it
// after a panic, and after any error from a notification.
func (s *server) guard(next jsonrpc2.Handler) jsonrpc2.Handler {
	return func(pooled context.Context, req *jsonrpc2.Request) (result any, err error) {
		if err := s.admit(req); err != nil {
			return s.answer(req, nil, err)
		}
		c := &call{pooled: pooled}
		if !s.survive(func() { result, err = next(context.WithValue(s.ctx, callKey{}, c), req) }) {
			s.rebuild(c.path)
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "%s failed; the server's log has the details", req.Method())
		}
		return s.answer(req, result, err)
	}
}

// answer gives errors the codes that the protocol asks for, and drops those of
// notifications.
func (s *server) answer(req *jsonrpc2.Request, result any, err error) (any, error) {
	switch {
	case !req.IsCall():
		if !errors.Is(err, jsonrpc2.ErrMethodNotFound) || !strings.HasPrefix(req.Method(), "$/") {
			s.logFailure("dropped "+req.Method(), err)
		}
		return nil, nil
	case err == nil:
		// The library would write a nil list as [], and only null says "not mine".
		if list := reflect.ValueOf(result); list.Kind() == reflect.Slice && list.IsNil() {
			return nil, nil
		}
		return result, nil
	case errors.Is(err, context.Canceled):
		return nil, protocol.ErrRequestCancelled
	case errors.Is(err, jsonrpc2.ErrParse):
		// The envelope's scanner only matches the brackets of the params.
		if len(req.Params()) > 0 && !json.Valid(req.Params()) {
			return nil, frame.ErrNotJSON
		}
		return nil, invalidParams("%s", strings.TrimPrefix(err.Error(), jsonrpc2.ErrParse.Message+": "))
	case errors.As(err, new(*jsonrpc2.Error)):
		return nil, err
	default:
		return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
	}
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, format, args...)
}

// survive runs work, and reports false if it panicked, which it logs.
func (s *server) survive(work func()) (ok bool) {
	defer func() {
		if cause := recover(); cause != nil {
			s.log.Printf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	work()
	return true
}

// retry runs work on a document. If it panics, the document is rebuilt from
// its text and work gets one more try.
func (s *server) retry(path string, work func()) bool {
	return s.survive(work) || s.survive(func() {
		s.workspace.Rebuild(path)
		work()
	})
}

// rebuild makes the analysis of a document afresh from its text.
func (s *server) rebuild(path string) {
	if path != "" && s.survive(func() { s.workspace.Rebuild(path) }) {
		s.publisher.recheckAll()
	}
}
