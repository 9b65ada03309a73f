package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/lsp/internal/wording"
)

// Completion continues a phrase as the workspace words it, if the settings ask for that.
// Like Hover, it works on the read loop.
func (s *server) Completion(ctx context.Context, params *protocol.CompletionParams) (protocol.CompletionResult, error) {
	defer release(ctx)
	doc := s.document(ctx, params.TextDocument.URI)
	if doc == nil || !s.workspace.Settings().Completion {
		return nil, nil
	}
	// Each further letter can change which continuations are the commonest.
	list := &protocol.CompletionList{IsIncomplete: true, Items: []protocol.CompletionItem{}}
	for rank, c := range s.workspace.Complete(doc.Path, s.can.Encoding.Offset(doc.text, params.Position)) {
		span := s.can.Encoding.Span(c.Place)
		if span.Start.Line != span.End.Line {
			continue // the protocol allows no such edit
		}
		list.Items = append(list.Items, protocol.CompletionItem{
			Label:    wording.OneLine(c.With),
			Kind:     protocol.CompletionItemKindText,
			Detail:   protocol.NewOptional(wording.Times(c.Count) + " in the workspace"),
			SortText: protocol.NewOptional(fmt.Sprintf("%04d", rank)),
			TextEdit: &protocol.TextEdit{Range: span, NewText: c.With},
		})
	}
	return list, nil
}
