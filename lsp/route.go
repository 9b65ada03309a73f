package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// methods lists all that the server handles, and whether each is a request.
var methods = map[string]bool{
	protocol.MethodInitialize:                         true,
	protocol.MethodInitialized:                        false,
	protocol.MethodShutdown:                           true,
	protocol.MethodExit:                               false,
	protocol.MethodCancelRequest:                      false,
	protocol.MethodTextDocumentDidOpen:                false,
	protocol.MethodTextDocumentDidChange:              false,
	protocol.MethodTextDocumentDidSave:                false,
	protocol.MethodTextDocumentDidClose:               false,
	protocol.MethodTextDocumentDiagnostic:             true,
	protocol.MethodTextDocumentHover:                  true,
	protocol.MethodTextDocumentReferences:             true,
	protocol.MethodTextDocumentDocumentHighlight:      true,
	protocol.MethodTextDocumentCodeAction:             true,
	protocol.MethodTextDocumentCodeLens:               true,
	protocol.MethodTextDocumentCompletion:             true,
	protocol.MethodWorkspaceSymbol:                    true,
	protocol.MethodWorkspaceExecuteCommand:            true,
	protocol.MethodWorkspaceDidChangeConfiguration:    false,
	protocol.MethodWorkspaceDidChangeWatchedFiles:     false,
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: false,
}

// route handles the messages that the library would decode with a loss: it
// respells URIs, reads a null range as an insertion and a negative one as the
// whole document, and refuses an initialize with one odd capability, or a
// request for actions with one odd diagnostic.
func (s *server) route(next jsonrpc2.Handler) jsonrpc2.Handler {
	return func(ctx context.Context, req *jsonrpc2.Request) (any, error) {
		switch req.Method() {
		case protocol.MethodInitialize:
			return s.initialize(req.Params())
		case protocol.MethodInitialized:
			return nil, nil // admit has started the background loops
		case protocol.MethodTextDocumentDidOpen:
			return nil, decodeFor(req, s.didOpen)
		case protocol.MethodTextDocumentDidChange:
			return nil, decodeFor(req, s.didChange)
		case protocol.MethodWorkspaceDidChangeWorkspaceFolders:
			return nil, decodeFor(req, s.didChangeFolders)
		case protocol.MethodTextDocumentDiagnostic:
			return answerWith(ctx, req, s.pullDiagnostics)
		case protocol.MethodTextDocumentCodeAction:
			return answerWith(ctx, req, s.codeActions)
		}
		return next(ctx, req)
	}
}

func decodeFor[P any](req *jsonrpc2.Request, handle func(P) error) error {
	var params P
	if err := decode(req.Params(), &params); err != nil {
		return err
	}
	return handle(params)
}

func answerWith[P, R any](
	ctx context.Context, req *jsonrpc2.Request, handle func(context.Context, P) (R, error),
) (any, error) {
	var params P
	if err := decode(req.Params(), &params); err != nil {
		return nil, err
	}
	return handle(ctx, params)
}

func decode(params []byte, into any) error {
	if err := protocol.Unmarshal(params, into); err != nil {
		return fmt.Errorf("%w: %w", jsonrpc2.ErrParse, err)
	}
	return nil
}
