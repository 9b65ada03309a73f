package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
)

// codeActionParams leaves out the diagnostics, which may be those of any server.
type codeActionParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Range        struct {
		Start point `json:"start"`
		End   point `json:"end"`
	} `json:"range"`
	Context struct {
		Only []protocol.CodeActionKind `json:"only"`
	} `json:"context"`
}

func (p codeActionParams) wantsQuickFixes() bool {
	only := p.Context.Only
	return len(only) == 0 || slices.Contains(only, protocol.CodeActionKindQuickFix) || slices.Contains(only, "")
}

// codeActions offers the fixes for the findings that touch a range.
func (s *server) codeActions(ctx context.Context, params codeActionParams) ([]protocol.CommandOrCodeAction, error) {
	start, end := params.Range.Start, params.Range.End
	if !start.valid() || !end.valid() {
		return nil, invalidParams("a position cannot be negative")
	}
	actions := []protocol.CommandOrCodeAction{}
	doc := s.document(ctx, params.TextDocument.URI)
	if doc == nil || !params.wantsQuickFixes() {
		return actions, nil
	}
	for _, fix := range s.fixes(ctx, doc, protocol.Range{Start: start.position(), End: end.position()}) {
		action, err := s.offer(doc, fix)
		if err != nil {
			return nil, err
		}
		actions = append(actions, action)
	}
	return actions, ctx.Err()
}

// offer gives a fix the best form that the client takes.
func (s *server) offer(doc *document, fix analysis.Fix) (protocol.CommandOrCodeAction, error) {
	switch {
	case fix.Refusal != "":
		return s.refusal(fix)
	case s.can.ActionLiterals:
		action := s.action(fix)
		action.Edit = s.workspaceEdit(fix)
		return action, nil
	default:
		return s.fixCommand(doc, fix)
	}
}

// fixes releases the read loop, and returns those for a range of doc, whatever was typed since.
func (s *server) fixes(ctx context.Context, doc *document, r protocol.Range) []analysis.Fix {
	in := s.can.Encoding.Place(doc.text, r)
	fixes := s.snapshot(ctx, doc).Fixes(in.Start, in.End)
	outdated := func(edit analysis.Edit) bool { return edit.Place.Text != doc.text && s.outdated(edit) }
	for i, fix := range fixes {
		if at := slices.IndexFunc(fix.Edits, outdated); at >= 0 {
			fixes[i].Refusal = s.spellings.Short(fix.Edits[at].Place.Text.Path()) + " has just changed; ask again"
			fixes[i].Edits = nil
		}
	}
	return fixes
}

// outdated says whether an edit's document was opened, changed or closed since
// the edit was made.
func (s *server) outdated(edit analysis.Edit) bool {
	doc := s.documents.get(edit.Place.Text.Path())
	if doc == nil {
		return edit.Open
	}
	return !edit.Open || edit.Version != doc.version
}

func (s *server) action(fix analysis.Fix) *protocol.CodeAction {
	action := &protocol.CodeAction{
		Title:       fix.Title,
		Kind:        new(protocol.CodeActionKindQuickFix),
		Diagnostics: []protocol.Diagnostic{s.writer().Of(&fix.Mark)},
	}
	if fix.Kind == analysis.RemoveDouble || fix.Kind == analysis.FinishRenaming {
		action.IsPreferred = new(true)
	}
	return action
}
