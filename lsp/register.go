package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

// registrar returns the work of the loop that keeps the client's dynamic
// registrations in step with the settings and with the watcher.
func (s *server) registrar() func() {
	registered := map[string]bool{}
	// keep reports whether it has just asked, and with what success.
	keep := func(method string, wanted bool, options any) (asked, ok bool) {
		if registered[method] == wanted {
			return false, false
		}
		registered[method] = wanted // a client that refuses is not asked again
		return true, s.ask("registering "+method, func(ctx context.Context) error {
			if !wanted {
				return s.client.UnregisterCapability(ctx, &protocol.UnregistrationParams{
					Unregisterations: []protocol.Unregistration{{ID: method, Method: method}},
				})
			}
			encoded, err := protocol.Marshal(options)
			if err != nil {
				return err
			}
			return s.client.RegisterCapability(ctx, &protocol.RegistrationParams{
				Registrations: []protocol.Registration{{ID: method, Method: method, RegisterOptions: encoded}},
			})
		})
	}
	return func() {
		// A client that is asked for settings only reports changes once this is
		// registered. Refrain's plugins do so unasked.
		settings := s.can.RegisterSettings && s.can.Configuration && !s.can.Plugin
		keep(protocol.MethodWorkspaceDidChangeConfiguration, settings, struct{}{})
		watcher := s.can.RegisterWatcher && s.workspace.Polling()
		if asked, ok := keep(protocol.MethodWorkspaceDidChangeWatchedFiles, watcher, watcherOptions); asked {
			s.workspace.DelegateWatching(ok)
		}
		completion := s.workspace.Settings().Completion
		keep(protocol.MethodTextDocumentCompletion, s.can.RegisterCompletion && completion, completionOptions)
		if completion && !s.can.RegisterCompletion && !s.can.FixedCompletion {
			s.notices.say(protocol.MessageTypeInfo, "this editor takes up completion only as the server starts; "+
				"set it in .refrain.toml or in the initialization options, and restart the server.")
		}
	}
}

var (
	watcherOptions = &protocol.DidChangeWatchedFilesRegistrationOptions{
		Watchers: []protocol.FileSystemWatcher{{GlobPattern: protocol.Pattern("**/*")}},
	}
	// A null selector means the documents that the client sends anyway.
	completionOptions = struct {
		DocumentSelector  *struct{} `json:"documentSelector"`
		TriggerCharacters []string  `json:"triggerCharacters"`
	}{TriggerCharacters: []string{" "}}
)
