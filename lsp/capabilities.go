package lsp

import (
	"encoding/json"
	"maps"
	"slices"

	"go.lsp.dev/protocol"
)

// capabilities is what the client can do, as far as the server cares.
type capabilities struct {
	encoding           encoding
	plugin             bool // one of refrain's own, which gets its notifications
	markdown           bool // in hover
	actionLiterals     bool
	disabledActions    bool
	changeAnnotations  bool
	relatedInformation bool
	versionedEdits     bool
	configuration      bool
	progress           bool
	showDocument       bool
	pullDiagnostics    bool
	refreshDiagnostics bool
	refreshLenses      bool
	registerWatcher    bool
	registerCompletion bool
	registerSettings   bool
	// fixedCompletion says that completion is advertised: it was on at the start, and cannot be registered.
	fixedCompletion bool
}

// declaredCapabilities is the part of the client's own account that is read.
type declaredCapabilities struct {
	General   struct{ PositionEncodings []encoding }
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

func capabilitiesOf(declared []byte, plugin bool) capabilities {
	var c declaredCapabilities
	// A value of the wrong type, such as Lua's [] for {}, is passed over and
	// the rest is still read.
	_ = json.Unmarshal(declared, &c)
	w := c.Workspace
	refresh := w.Diagnostics.RefreshSupport || w.Diagnostic.RefreshSupport
	formats := c.TextDocument.Hover.ContentFormat
	return capabilities{
		encoding:           pickEncoding(c.General.PositionEncodings),
		plugin:             plugin,
		markdown:           len(formats) > 0 && formats[0] == string(protocol.MarkupKindMarkdown),
		versionedEdits:     w.WorkspaceEdit.DocumentChanges || len(w.WorkspaceEdit.ResourceOperations) > 0,
		actionLiterals:     c.TextDocument.CodeAction.CodeActionLiteralSupport != nil,
		disabledActions:    c.TextDocument.CodeAction.DisabledSupport,
		changeAnnotations:  w.WorkspaceEdit.ChangeAnnotationSupport != nil,
		relatedInformation: c.TextDocument.PublishDiagnostics.related() || c.TextDocument.Diagnostic.related(),
		configuration:      w.Configuration,
		progress:           c.Window.WorkDoneProgress,
		showDocument:       c.Window.ShowDocument.Support,
		// Findings change with other files. A client that cannot be told to
		// ask again would show stale ones, so it is better served by pushing.
		pullDiagnostics:    c.TextDocument.Diagnostic != nil && refresh && !plugin,
		refreshDiagnostics: refresh,
		refreshLenses:      w.CodeLens.RefreshSupport,
		registerWatcher:    w.DidChangeWatchedFiles.DynamicRegistration,
		registerCompletion: c.TextDocument.Completion.DynamicRegistration,
		registerSettings:   w.DidChangeConfiguration.DynamicRegistration,
	}
}

// advertised returns the server's capabilities for such a client.
func (can capabilities) advertised() protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	c := protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKind(can.encoding),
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
		ExecuteCommandProvider:    protocol.ExecuteCommandOptions{Commands: slices.Sorted(maps.Keys(commands))},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
				Supported:           new(true),
				ChangeNotifications: yes,
			},
		},
	}
	if can.actionLiterals {
		c.CodeActionProvider = &protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix},
		}
	}
	if can.fixedCompletion {
		c.CompletionProvider = &protocol.CompletionOptions{ResolveProvider: new(false)}
	}
	if can.pullDiagnostics {
		c.DiagnosticProvider = &protocol.DiagnosticOptions{Identifier: new(source), InterFileDependencies: true}
	}
	return c
}
