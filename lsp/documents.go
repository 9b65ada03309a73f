package lsp

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/refrain-lsp/refrain/analysis"
)

// A document is one version of an open document. It never changes.
type document struct {
	address
	language string
	version  int
	text     *analysis.Text // nil if analysis could not take it in
	// buffer is shared by all versions from one didOpen to its didClose. Only
	// the read loop looks inside it.
	buffer *buffer
	// reported is shared likewise. It holds the last report, for hover, which does not wait for the rules.
	reported *atomic.Pointer[analysis.Report]
}

// lastMarks returns the marks that the rules last gave, or none if those were for another text.
func (d *document) lastMarks() (marks []analysis.Mark, current bool) {
	if report := d.reported.Load(); report != nil && report.Text == d.text {
		return report.Marks, true
	}
	return nil, false
}

// documents holds the newest version of each open document.
type documents struct {
	mu     sync.Mutex // covers byPath
	byPath map[string]*document
}

// get returns nil for a document that is not open.
func (d *documents) get(path string) *document {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.byPath[path]
}

func (d *documents) put(doc *document) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.byPath == nil {
		d.byPath = map[string]*document{}
	}
	d.byPath[doc.path] = doc
}

func (d *documents) remove(path string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	delete(d.byPath, path)
}

func (d *documents) paths() []string {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.Sorted(maps.Keys(d.byPath))
}

// document secures the version that a request speaks of, or nil if there is none.
func (s *server) document(ctx context.Context, u uri.URI) *document {
	doc := s.documents.get(addressOf(u).path)
	if doc == nil || doc.text == nil {
		return nil
	}
	callOf(ctx).path = doc.path
	return doc
}

// snapshot holds on to the text of doc, and releases the read loop. A request is
// answered for that text: whether a later change makes it useless is for the client to say.
func (s *server) snapshot(ctx context.Context, doc *document) analysis.Snapshot {
	defer release(ctx)
	return s.workspace.Snapshot(doc.path)
}

type didOpenParams struct {
	TextDocument struct {
		URI      string `json:"uri"`
		Language string `json:"languageId"`
		Version  int32  `json:"version"`
		Text     string `json:"text"`
	} `json:"textDocument"`
}

func (s *server) didOpen(params didOpenParams) error {
	item := params.TextDocument
	if item.URI == "" {
		return errors.New("the document has no URI")
	}
	doc := document{
		address:  addressOf(item.URI),
		language: item.Language,
		version:  int(item.Version),
		buffer:   newBuffer(item.Text),
		reported: new(atomic.Pointer[analysis.Report]),
	}
	if s.documents.get(doc.path) != nil {
		s.forget(doc.path) // its language may differ now
	}
	s.spellings.opened(doc.address)
	s.store(doc, item.Text)
	return nil
}

type didChangeParams struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version *int32 `json:"version"`
	} `json:"textDocument"`
	Changes []change `json:"contentChanges"`
}

// A change with no range replaces the whole text.
type change struct {
	Range *struct {
		Start *point `json:"start"`
		End   *point `json:"end"`
	} `json:"range"`
	Text *string `json:"text"`
}

// A point is a position as sent. Clients write "the end" as any large number,
// 1e99 included.
type point struct {
	Line      float64 `json:"line"`
	Character float64 `json:"character"`
}

func (p *point) valid() bool { return p != nil && p.Line >= 0 && p.Character >= 0 }

func (p *point) offset(b *buffer, e encoding) int {
	const beyondAnyText = 1 << 40
	return b.offset(int64(min(p.Line, beyondAnyText)), int64(min(p.Character, beyondAnyText)), e)
}

func (p *point) position() protocol.Position {
	return protocol.Position{
		Line:      uint32(min(p.Line, math.MaxUint32)),
		Character: uint32(min(p.Character, math.MaxUint32)),
	}
}

func (c change) malformed() bool {
	return c.Text == nil || c.Range != nil && (!c.Range.Start.valid() || !c.Range.End.valid())
}

func (c change) apply(b *buffer, e encoding) {
	start, end := 0, b.size()
	if c.Range != nil {
		start, end = c.Range.Start.offset(b, e), c.Range.End.offset(b, e)
	}
	b.replace(min(start, end), max(start, end), *c.Text)
}

// didChange applies all of the changes or none.
func (s *server) didChange(params didChangeParams) error {
	old := s.documents.get(addressOf(params.TextDocument.URI).path)
	if old == nil {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	doc := *old
	if version := params.TextDocument.Version; version != nil {
		doc.version = int(*version)
	}
	if doc.version < old.version {
		return fmt.Errorf("version %d of %s came after version %d", doc.version, doc.uri, old.version)
	}
	if slices.ContainsFunc(params.Changes, change.malformed) {
		return fmt.Errorf("a change to %s has no text, or a negative or missing position", doc.uri)
	}
	for _, c := range params.Changes {
		c.apply(doc.buffer, s.can.encoding)
	}
	s.store(doc, doc.buffer.String())
	doc.buffer.memory.prepare(doc.buffer.size())
	return nil
}

// store hands a new version to analysis, whose rules run later, off the read loop.
func (s *server) store(doc document, content string) {
	doc.text = nil
	s.retry(doc.path, func() {
		doc.text = s.workspace.SetDocument(analysis.Document{
			Path: doc.path, Language: doc.language, Version: doc.version, Content: content, View: doc.view,
		})
	})
	s.documents.put(&doc)
	s.publisher.edited(doc.path)
}

// DidSave tells analysis at once, since the watcher may be down to polling.
func (s *server) DidSave(_ context.Context, params *protocol.DidSaveTextDocumentParams) error {
	if a := addressOf(params.TextDocument.URI); a.file {
		s.workspace.FilesChanged([]string{a.path})
	}
	return nil
}

// DidClose lets the file on disk count again.
func (s *server) DidClose(_ context.Context, params *protocol.DidCloseTextDocumentParams) error {
	path := addressOf(params.TextDocument.URI).path
	if s.documents.get(path) == nil {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	s.forget(path)
	s.publisher.edited(path)
	return nil
}

func (s *server) forget(path string) {
	s.documents.remove(path)
	s.retry(path, func() { s.workspace.CloseDocument(path) })
	s.spellings.closed(path)
}
