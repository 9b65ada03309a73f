package lsp

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
)

// A fix that cannot be made stays in the menu, and says why.

const explainCommand = "refrain.explain"

type explainArgument struct {
	Message string `json:"message"`
}

// refusal returns a disabled action. A client that has none would take it for one that works, so
// that gets the reason in the title, and a command that shows it whole if the menu has cut it short.
func (s *server) refusal(fix analysis.Fix) (protocol.CommandOrCodeAction, error) {
	action := s.action(fix)
	explanation := explanationOf(fix)
	if s.can.ActionLiterals && s.can.DisabledActions {
		action.Disabled.Reason = explanation
		return action, nil
	}
	argument, err := protocol.Marshal(explainArgument{Message: explanation})
	command := protocol.Command{Title: explanation, Command: explainCommand, Arguments: []protocol.LSPAny{argument}}
	if !s.can.ActionLiterals {
		return &command, err
	}
	action.Title = explanation
	action.Command = command
	return action, err
}

// explanationOf turns a title, which starts with a verb, into a sentence such as `Cannot add "not" in b.md:1: …`.
func explanationOf(fix analysis.Fix) string {
	verb, rest, _ := strings.Cut(fix.Title, " ")
	return "Cannot " + strings.ToLower(verb) + " " + rest + ": " + fix.Refusal
}

func (s *server) explain(ctx context.Context, a explainArgument) (any, error) {
	if a.Message == "" {
		return nil, invalidParams("message cannot be empty")
	}
	release(ctx)
	params := &protocol.ShowMessageParams{Type: protocol.MessageTypeInfo, Message: "refrain: " + a.Message}
	s.notify(protocol.MethodWindowShowMessage, params)
	return nil, nil
}
