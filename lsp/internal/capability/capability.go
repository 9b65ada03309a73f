// Package capability reads what a client can do, and says what the server offers it.
package capability

import (
	"encoding/json"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/lsp/internal/position"
)

// Client is what the client can do, as far as the server cares.
type Client struct {
	Encoding           position.Encoding
	Plugin             bool // one of refrain's own, which gets its notifications
	Markdown           bool // in hover
	ActionLiterals     bool
	DisabledActions    bool
	ChangeAnnotations  bool
	RelatedInformation bool
	VersionedEdits     bool
	Configuration      bool
	Progress           bool
	ShowDocument       bool
	PullDiagnostics    bool
	RefreshDiagnostics bool
	RefreshLenses      bool
	RegisterWatcher    bool
	RegisterCompletion bool
	RegisterSettings   bool
	// FixedCompletion says that completion is advertised: it was on at the start, and cannot be registered.
	FixedCompletion bool
}

// declaredCapabilities is the part of the client's own account that is read.
type declaredCapabilities struct {
	General   struct{ PositionEncodings []position.Encoding }
	Workspace struct {
		Configuration bool
		WorkspaceEdit struct {
			DocumentChanges         bool
			ResourceOperations      []string
			ChangeAnnotationSupport *struct{}
		}
		DidChangeConfiguration, DidChangeWatchedFiles struct{ DynamicRegistration bool }
		// The specification says "diagnostics", and some clients "diagnostic".
		CodeLens, Diagnostics, Diagnostic struct{ RefreshSupport bool }
	}
	TextDocument struct {
		Hover                          struct{ ContentFormat []string }
		Completion                     struct{ DynamicRegistration bool }
		CodeAction                     actionCapabilities
		Diagnostic, PublishDiagnostics *diagnosticCapabilities
	}
	Window struct {
		WorkDoneProgress bool
		ShowDocument     struct{ Support bool }
	}
}

type actionCapabilities struct {
	CodeActionLiteralSupport *struct{}
	DisabledSupport          bool
}

type diagnosticCapabilities struct{ RelatedInformation bool }

func (d *diagnosticCapabilities) related() bool { return d != nil && d.RelatedInformation }

// Of reads the capabilities that a client declared.
func Of(declared []byte, plugin bool) Client {
	var c declaredCapabilities
	// A value of the wrong type, such as Lua's [] for {}, is passed over and
	// the rest is still read.
	_ = json.Unmarshal(declared, &c)
	w := c.Workspace
	refresh := w.Diagnostics.RefreshSupport || w.Diagnostic.RefreshSupport
	formats := c.TextDocument.Hover.ContentFormat
	return Client{
		Encoding:           position.PickEncoding(c.General.PositionEncodings),
		Plugin:             plugin,
		Markdown:           len(formats) > 0 && formats[0] == string(protocol.MarkupKindMarkdown),
		VersionedEdits:     w.WorkspaceEdit.DocumentChanges || len(w.WorkspaceEdit.ResourceOperations) > 0,
		ActionLiterals:     c.TextDocument.CodeAction.CodeActionLiteralSupport != nil,
		DisabledActions:    c.TextDocument.CodeAction.DisabledSupport,
		ChangeAnnotations:  w.WorkspaceEdit.ChangeAnnotationSupport != nil,
		RelatedInformation: c.TextDocument.PublishDiagnostics.related() || c.TextDocument.Diagnostic.related(),
		Configuration:      w.Configuration,
		Progress:           c.Window.WorkDoneProgress,
		ShowDocument:       c.Window.ShowDocument.Support,
		// Findings change with other files. A client that cannot be told to
		// ask again would show stale ones, so it is better served by pushing.
		PullDiagnostics:    c.TextDocument.Diagnostic != nil && refresh && !plugin,
		RefreshDiagnostics: refresh,
		RefreshLenses:      w.CodeLens.RefreshSupport,
		RegisterWatcher:    w.DidChangeWatchedFiles.DynamicRegistration,
		RegisterCompletion: c.TextDocument.Completion.DynamicRegistration,
		RegisterSettings:   w.DidChangeConfiguration.DynamicRegistration,
	}
}

// Advertised returns the server's capabilities for such a client. source names its diagnostics.
func (can Client) Advertised(source string, commands []string) protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	c := protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKind(can.Encoding),
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      yes,
		},
		HoverProvider:             yes,
		ReferencesProvider:        yes,
		DocumentHighlightProvider: yes,
		WorkspaceSymbolProvider:   yes,
		CodeActionProvider:        yes,
		CodeLensProvider:          &protocol.CodeLensOptions{ResolveProvider: new(false)},
		ExecuteCommandProvider:    protocol.ExecuteCommandOptions{Commands: commands},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
				Supported:           new(true),
				ChangeNotifications: yes,
			},
		},
	}
	if can.ActionLiterals {
		c.CodeActionProvider = &protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix},
		}
	}
	if can.FixedCompletion {
		c.CompletionProvider = &protocol.CompletionOptions{ResolveProvider: new(false)}
	}
	if can.PullDiagnostics {
		c.DiagnosticProvider = &protocol.DiagnosticOptions{Identifier: new(source), InterFileDependencies: true}
	}
	return c
}
