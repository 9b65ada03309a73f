package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/wording"
)

// CodeLens puts a count of its copies over each copied passage. A lens is as loud as
// any diagnostic, so a copy that was committed has none while it is only a hint.
func (s *server) CodeLens(ctx context.Context, params *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	lenses := []protocol.CodeLens{}
	doc := s.document(ctx, params.TextDocument.URI)
	if doc == nil || !s.workspace.SettingsOf(doc.Path).CodeLens {
		return lenses, nil
	}
	committed := s.workspace.HasGitBase(doc.Path)
	for _, mark := range s.snapshot(ctx, doc).Report().Marks {
		if !isCopy(mark.Rule) || committed && isQuiet(mark) {
			continue
		}
		start := s.can.Encoding.Position(mark.Place.Text, mark.Place.Start)
		argument, err := protocol.Marshal(showCopiesArgument{URI: doc.URI, Position: start})
		if err != nil {
			return nil, err
		}
		lenses = append(lenses, protocol.CodeLens{
			Range: protocol.Range{Start: start, End: start}, // a lens may not span lines
			Command: protocol.Command{
				Title:     lensTitle(mark),
				Command:   showCopiesCommand,
				Arguments: []protocol.LSPAny{argument},
			},
		})
	}
	return lenses, ctx.Err()
}

func lensTitle(mark analysis.Mark) string {
	kind := " other "
	if analysis.RuleNamed(mark.Rule).Inexact {
		kind = " similar "
	}
	if mark.Count == 2 {
		return "1" + kind + "copy"
	}
	return wording.Thousands(int64(mark.Count-1)) + kind + "copies"
}
