package lsp

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"sync"
	"sync/atomic"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// section is the name of refrain's part of the editor's settings.
const section = "refrain"

// editorSettings follows the editor's layer of settings, which the client may
// send, or wait to be asked for.
type editorSettings struct {
	initial json.RawMessage // from initialize; holds while the client has no section
	fetch   signal
	turn    atomic.Int64 // counts changes, so that a late answer cannot undo a newer one
	mu      sync.Mutex   // held while a layer is applied, and covers pushed
	// pushed is the section that the client last sent unasked. While it holds, only the roots are asked about.
	pushed json.RawMessage
}

// DidChangeConfiguration takes the section if it was sent along, and else asks for it.
func (s *server) DidChangeConfiguration(_ context.Context, params *protocol.DidChangeConfigurationParams) error {
	var sections map[string]json.RawMessage
	_ = json.Unmarshal(params.Settings, &sections) // clients that want to be asked send anything
	sent, pushed := sections[section]
	turn := s.editor.turn.Load()
	if pushed {
		turn = s.editor.turn.Add(1)
	}
	s.editor.mu.Lock()
	s.editor.pushed = sent
	s.editor.mu.Unlock()
	if pushed {
		s.configure(sent, nil, turn)
	}
	if !pushed || len(s.roots) > 1 {
		s.editor.fetch.raise()
	}
	return nil
}

// fetchSettings asks for the section, and then for that of each root. These are two requests,
// so that a client which expects one item, or refuses scopes, still gives its settings.
func (s *server) fetchSettings() {
	turn, roots := s.editor.turn.Load(), s.spellings.AllRoots()
	var scopes []protocol.ConfigurationItem
	for _, root := range roots {
		scopes = append(scopes, protocol.ConfigurationItem{Section: new(section), ScopeURI: new(uri.URI(root.URI))})
	}
	s.ask("fetching settings", func(ctx context.Context) error {
		whole := []protocol.ConfigurationItem{{Section: new(section)}}
		answers, err := s.client.Configuration(ctx, &protocol.ConfigurationParams{Items: whole})
		if err != nil || len(answers) == 0 {
			return err
		}
		general, byRoot := []byte(answers[0]), map[string][]byte{}
		if answers = nil; len(scopes) > 0 {
			answers, err = s.client.Configuration(ctx, &protocol.ConfigurationParams{Items: scopes})
		}
		for i, answer := range answers[:min(len(answers), len(scopes))] {
			// A client that knows no scopes answers all alike, and what it has pushed since must still win.
			if string(answer) != "null" && !bytes.Equal(answer, general) {
				byRoot[roots[i].Path] = answer
			}
		}
		s.editor.mu.Lock()
		if s.editor.pushed != nil {
			general = s.editor.pushed
		}
		s.editor.mu.Unlock()
		s.configure(general, byRoot, turn)
		return err
	})
}

// configure replaces the editor's layers. A bad one leaves the last good ones in force.
func (s *server) configure(raw []byte, byRoot map[string][]byte, turn int64) {
	s.editor.mu.Lock()
	defer s.editor.mu.Unlock()
	if turn != s.editor.turn.Load() {
		return
	}
	if len(raw) == 0 || string(raw) == "null" {
		raw = s.editor.initial
	}
	layer, err := layerOf(raw)
	layers := map[string]map[string]any{}
	for root, raw := range byRoot {
		if err == nil {
			layers[root], err = layerOf(raw)
		}
	}
	if err == nil {
		err = s.workspace.ConfigureRoots(layer, layers)
	}
	s.notices.setEditorError(err)
	s.workspaceChanged()
}

// layerOf reads a section, which may still be wrapped in its name.
func layerOf(raw []byte) (map[string]any, error) {
	if len(raw) == 0 {
		return nil, nil
	}
	var value any
	if err := json.Unmarshal(raw, &value); err != nil {
		return nil, err
	}
	if outer, ok := value.(map[string]any); ok && outer[section] != nil {
		value = outer[section]
	}
	if list, ok := value.([]any); value == nil || ok && len(list) == 0 {
		return nil, nil // Lua writes an empty table as a list
	}
	layer, ok := value.(map[string]any)
	if !ok {
		return nil, errors.New(`the editor's "refrain" settings must be an object`)
	}
	return layer, nil
}
