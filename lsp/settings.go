package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"sync"
	"sync/atomic"

	"go.lsp.dev/protocol"
)

// section is the name of refrain's part of the editor's settings.
const section = "refrain"

// editorSettings follows the editor's layer of settings, which the client may
// send, or wait to be asked for.
type editorSettings struct {
	initial json.RawMessage // from initialize; holds while the client has no section
	fetch   signal
	turn    atomic.Int64 // counts changes, so that a late answer cannot undo a newer one
	mu      sync.Mutex   // held while a layer is applied
}

// DidChangeConfiguration takes the section if it was sent along, and else asks for it.
func (s *server) DidChangeConfiguration(_ context.Context, params *protocol.DidChangeConfigurationParams) error {
	var sections map[string]json.RawMessage
	_ = json.Unmarshal(params.Settings, &sections) // clients that want to be asked send anything
	if sent, ok := sections[section]; ok {
		s.configure(sent, s.editor.turn.Add(1))
	} else {
		s.editor.fetch.raise()
	}
	return nil
}

func (s *server) fetchSettings() {
	turn := s.editor.turn.Load()
	s.ask("fetching settings", func(ctx context.Context) error {
		answers, err := s.client.Configuration(ctx, &protocol.ConfigurationParams{
			Items: []protocol.ConfigurationItem{{Section: new(section)}},
		})
		if err == nil && len(answers) == 1 {
			s.configure(answers[0], turn)
		}
		return err
	})
}

// configure replaces the editor's layer. A bad one leaves the last good one in force.
func (s *server) configure(raw []byte, turn int64) {
	s.editor.mu.Lock()
	defer s.editor.mu.Unlock()
	if turn != s.editor.turn.Load() {
		return
	}
	if len(raw) == 0 || string(raw) == "null" {
		raw = s.editor.initial
	}
	layer, err := layerOf(raw)
	if err == nil {
		err = s.workspace.Configure(layer)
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
