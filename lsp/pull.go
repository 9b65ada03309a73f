package lsp

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/address"
	"github.com/refrain-lsp/refrain/lsp/internal/diagnostic"
)

// pullDiagnostics answers textDocument/diagnostic. A closed file has the findings of its text on disk.
func (s *server) pullDiagnostics(ctx context.Context, params protocol.DocumentDiagnosticParams) (any, error) {
	doc := s.document(ctx, params.TextDocument.URI)
	items := s.writer().Encode(analysis.Report{})
	if doc != nil {
		s.pullOpen(ctx, doc, &items)
		s.publisher.recordPull(doc.Path, items.Digest)
	} else if at := address.Of(params.TextDocument.URI); at.File {
		if err := s.awaitFile(ctx, at); err != nil {
			return nil, err
		}
		s.publisher.pulledClosed.Store(true)
		callOf(ctx).path = at.Path
		report, _ := s.workspace.Report(at.Path)
		items = s.writer().Encode(report)
	}
	id := strconv.FormatUint(items.Digest, 36)
	if params.PreviousResultID != nil && *params.PreviousResultID == id {
		return &protocol.UnchangedDocumentDiagnosticReport{Kind: "unchanged", ResultID: id}, ctx.Err()
	}
	return jsonrpc2.RawMessage(fmt.Appendf(nil, `{"kind":"full","resultId":%q,"items":%s}`, id, items.JSON)), ctx.Err()
}

// pullOpen ends the pushing for open documents, or the client would show both.
func (s *server) pullOpen(ctx context.Context, doc *document, into *diagnostic.Encoded) {
	if !s.pull.Swap(true) {
		s.publisher.recheckAll()
	}
	release(ctx)
	// A report of a later version is fine: it is what the client shows it on.
	s.report(doc, func(_ analysis.Report, items diagnostic.Encoded) {
		*into = diagnostic.Encoded{JSON: slices.Clone(items.JSON), Digest: items.Digest}
	})
}

// awaitFile releases the read loop, and returns when a file has been read as it is on disk.
func (s *server) awaitFile(ctx context.Context, at address.Address) error {
	release(ctx)
	if at.File {
		s.workspace.FilesChanged([]string{at.Path})
	}
	return s.workspace.Wait(ctx)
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
func (s *server) refreshIfStale(doc *document, digest uint64) {
	p := &s.publisher
	// The client may have pulled already, and that did not renew its lenses.
	if p.checked[doc.Path] != digest {
		p.checked[doc.Path] = digest
		s.lensRefresh.raise()
	}

	p.mu.Lock()
	defer p.mu.Unlock()
	if had, ok := p.pulled[doc.Path]; ok && had != digest {
		p.pulled[doc.Path] = digest
		s.diagnosticRefresh.raise()
	}
}
