package lsp

import (
	"encoding/json"
	"maps"
	"slices"

	"go.lsp.dev/protocol"
)

// abilities is what the client can do, as far as the server cares.
type abilities struct {
	encoding           encoding
	plugin             bool // one of refrain's own, which gets its notifications
	markdown           bool // in hover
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
}

type clientCapabilities struct {
	General   struct{ PositionEncodings []encoding }
	Workspace struct {
		Configuration bool
		WorkspaceEdit struct {
			DocumentChanges    bool
			ResourceOperations []string
		}
		DidChangeConfiguration, DidChangeWatchedFiles struct{ DynamicRegistration bool }
		// The specification says "diagnostics", and some clients "diagnostic".
		CodeLens, Diagnostics, Diagnostic struct{ RefreshSupport bool }
	}
	TextDocument struct {
		Hover      struct{ ContentFormat []string }
		Completion struct{ DynamicRegistration bool }
		Diagnostic *struct{}
	}
	Window struct {
		WorkDoneProgress bool
		ShowDocument     struct{ Support bool }
	}
}

func abilitiesOf(capabilities []byte, plugin bool) abilities {
	var c clientCapabilities
	// A value of the wrong type, such as Lua's [] for {}, is passed over and
	// the rest is still read.
	_ = json.Unmarshal(capabilities, &c)
	w := c.Workspace
	refresh := w.Diagnostics.RefreshSupport || w.Diagnostic.RefreshSupport
	formats := c.TextDocument.Hover.ContentFormat
	return abilities{
		encoding:       pickEncoding(c.General.PositionEncodings),
		plugin:         plugin,
		markdown:       len(formats) > 0 && formats[0] == string(protocol.MarkupKindMarkdown),
		versionedEdits: w.WorkspaceEdit.DocumentChanges || len(w.WorkspaceEdit.ResourceOperations) > 0,
		configuration:  w.Configuration,
		progress:       c.Window.WorkDoneProgress,
		showDocument:   c.Window.ShowDocument.Support,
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

// offer returns the server's capabilities for such a client.
func (a abilities) offer() protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	c := protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKind(a.encoding),
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      yes,
		},
		HoverProvider:             yes,
		ReferencesProvider:        yes,
		DocumentHighlightProvider: yes,
		WorkspaceSymbolProvider:   yes,
		CodeActionProvider: &protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix},
		},
		CodeLensProvider:       &protocol.CodeLensOptions{ResolveProvider: new(false)},
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{Commands: slices.Sorted(maps.Keys(commands))},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
		},
	}
	if !a.registerCompletion {
		// It cannot be added later, so it is offered now and answers null while off.
		c.CompletionProvider = &protocol.CompletionOptions{ResolveProvider: new(false)}
	}
	if a.pullDiagnostics {
		c.DiagnosticProvider = &protocol.DiagnosticOptions{Identifier: new(source), InterFileDependencies: true}
	}
	return c
}
