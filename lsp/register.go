package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

// registrar returns the work of the loop that keeps the client's dynamic
// registrations in step with the settings and with the watcher.
func (s *server) registrar() func() {
	registered := map[string]bool{}
	keep := func(method string, wanted bool, options string) {
		if registered[method] == wanted {
			return
		}
		registered[method] = wanted // a client that refuses is not asked again
		s.ask("registering "+method, func(ctx context.Context) error {
			if !wanted {
				return s.client.UnregisterCapability(ctx, &protocol.UnregistrationParams{
					Unregisterations: []protocol.Unregistration{{ID: method, Method: method}},
				})
			}
			return s.client.RegisterCapability(ctx, &protocol.RegistrationParams{
				Registrations: []protocol.Registration{{ID: method, Method: method, RegisterOptions: protocol.LSPAny(options)}},
			})
		})
	}
	return func() {
		// A client that is asked for settings only reports changes once this is
		// registered. Refrain's plugins do so unasked.
		keep(protocol.MethodWorkspaceDidChangeConfiguration, s.can.registerSettings && s.can.configuration && !s.can.plugin, `{}`)
		keep(protocol.MethodWorkspaceDidChangeWatchedFiles, s.can.registerWatcher && s.workspace.Polling(),
			`{"watchers":[{"globPattern":"**/*"}]}`)
		keep(protocol.MethodTextDocumentCompletion, s.can.registerCompletion && s.workspace.Settings().Completion,
			`{"documentSelector":null,"triggerCharacters":[" "]}`)
	}
}
