package lsp

import (
	"context"
	"strconv"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
)

// pullDiagnostics answers textDocument/diagnostic. From a client's first such
// request on, nothing is pushed for open documents, or it would show both.
func (s *server) pullDiagnostics(ctx context.Context, params protocol.DocumentDiagnosticParams) (jsonrpc2.RawMessage, error) {
	doc := s.document(ctx, params.TextDocument.URI)
	if !s.pull.Swap(true) {
		s.publisher.recheckAll()
	}
	release(ctx)

	var report analysis.Report
	if doc != nil {
		// A report of a later version is fine: it is what the client shows it on.
		if current, ok := s.report(doc); ok {
			report = current
		}
	}
	items := s.appendDiagnostics(nil, report)
	digest := digestOf(items)
	if doc != nil {
		s.publisher.recordPull(doc.path, digest)
	}
	id := strconv.FormatUint(digest, 36)
	result := appendString([]byte(`{"resultId":`), id)
	if params.PreviousResultID != nil && *params.PreviousResultID == id {
		return append(result, `,"kind":"unchanged"}`...), ctx.Err()
	}
	result = append(append(result, `,"kind":"full","items":`...), items...)
	return append(result, '}'), ctx.Err()
}

// recordPull has the document looked at again, because a file may have
// changed while the answer was made.
func (p *publisher) recordPull(path string, digest uint64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.pulled[path] = digest
	p.recheck = true
	p.wake.raise()
}

func (p *publisher) forgetPull(path string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	delete(p.pulled, path)
}

// refreshIfStale tells the client to pull again if what it has is out of date.
func (s *server) refreshIfStale(doc *document) {
	report, ok := s.report(doc)
	if !ok {
		return
	}
	p := &s.publisher
	p.scratch = s.appendDiagnostics(p.scratch[:0], report)
	digest := digestOf(p.scratch)
	// The client may have pulled already, and that did not renew its lenses.
	if p.checked[doc.path] != digest {
		p.checked[doc.path] = digest
		s.lensRefresh.raise()
	}

	p.mu.Lock()
	defer p.mu.Unlock()
	if had, ok := p.pulled[doc.path]; ok && had != digest {
		p.pulled[doc.path] = digest
		s.diagnosticRefresh.raise()
	}
}
