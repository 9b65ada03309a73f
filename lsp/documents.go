package lsp

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/address"
	"github.com/refrain-lsp/refrain/lsp/internal/diagnostic"
	"github.com/refrain-lsp/refrain/lsp/internal/position"
)

// A document is one version of an open document. It never changes.
type document struct {
	address.Address
	language string
	version  int
	content  *analysis.Text // as the client has it
	text     *analysis.Text // the same, or nil if analysis could not take it in
	// reported is shared by all versions from one didOpen to its didClose. It
	// holds the last report, for hover, which does not wait for the rules.
	reported *diagnostic.List
}

// lastMarks returns the marks that the rules last gave, or none if those were for another text.
func (d *document) lastMarks() (marks []analysis.Mark, current bool) {
	return d.reported.Marks(d.text)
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
	d.byPath[doc.Path] = doc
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
	doc := s.documents.get(address.Of(u).Path)
	if doc == nil || doc.text == nil {
		return nil
	}
	callOf(ctx).path = doc.Path
	return doc
}

// snapshot holds on to the text of doc, and releases the read loop. A request is
// answered for that text: whether a later change makes it useless is for the client to say.
func (s *server) snapshot(ctx context.Context, doc *document) analysis.Snapshot {
	defer release(ctx)
	return s.workspace.Snapshot(doc.Path)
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
		Address:  address.Of(item.URI),
		language: item.Language,
		version:  int(item.Version),
		reported: &diagnostic.List{},
	}
	if s.documents.get(doc.Path) != nil {
		s.forget(doc.Path) // its language may differ now
	}
	s.spellings.Opened(doc.Address)
	doc.content = analysis.NewText(doc.Path, item.Text)
	s.store(doc)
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

func (p *point) position() protocol.Position {
	return protocol.Position{
		Line:      uint32(min(p.Line, math.MaxUint32)),
		Character: uint32(min(p.Character, math.MaxUint32)),
	}
}

func (c change) malformed() bool {
	return c.Text == nil || c.Range != nil && (!c.Range.Start.valid() || !c.Range.End.valid())
}

func (c change) apply(t *analysis.Text, e position.Encoding) *analysis.Text {
	place := t.Place(0, t.Len())
	if c.Range != nil {
		place = e.Place(t, protocol.Range{Start: c.Range.Start.position(), End: c.Range.End.position()})
	}
	return t.Replace(place.Start, place.End, *c.Text)
}

// didChange applies all of the changes or none.
func (s *server) didChange(params didChangeParams) error {
	old := s.documents.get(address.Of(params.TextDocument.URI).Path)
	if old == nil {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	doc := *old
	if version := params.TextDocument.Version; version != nil {
		doc.version = int(*version)
	}
	if doc.version < old.version {
		return fmt.Errorf("version %d of %s came after version %d", doc.version, doc.URI, old.version)
	}
	if slices.ContainsFunc(params.Changes, change.malformed) {
		return fmt.Errorf("a change to %s has no text, or a negative or missing position", doc.URI)
	}
	for _, c := range params.Changes {
		doc.content = c.apply(doc.content, s.can.Encoding)
	}
	s.store(doc)
	return nil
}

// store hands a new version to analysis, whose rules run later, off the read loop.
func (s *server) store(doc document) {
	doc.text = nil
	s.retry(doc.Path, func() {
		doc.text = s.workspace.SetDocument(analysis.Document{
			Path: doc.Path, Language: doc.language, Version: doc.version, Text: doc.content, View: doc.View,
		})
	})
	s.documents.put(&doc)
	s.publisher.edited(doc.Path)
}

// DidSave tells analysis at once, since the watcher may be down to polling.
func (s *server) DidSave(_ context.Context, params *protocol.DidSaveTextDocumentParams) error {
	if a := address.Of(params.TextDocument.URI); a.File {
		s.workspace.FilesChanged([]string{a.Path})
	}
	return nil
}

// DidClose lets the file on disk count again.
func (s *server) DidClose(_ context.Context, params *protocol.DidCloseTextDocumentParams) error {
	path := address.Of(params.TextDocument.URI).Path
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
	s.spellings.Closed(path)
}
