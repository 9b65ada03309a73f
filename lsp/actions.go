package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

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
		if s.can.actionLiterals {
			actions = append(actions, s.action(fix))
			continue
		}
		command, err := s.fixCommand(doc, fix)
		if err != nil {
			return nil, err
		}
		actions = append(actions, command)
	}
	return actions, ctx.Err()
}

// fixes releases the read loop, and returns those for a range of doc, whatever was typed since.
func (s *server) fixes(ctx context.Context, doc *document, r protocol.Range) []analysis.Fix {
	in := s.can.encoding.place(doc.text, r)
	fixes := s.snapshot(ctx, doc).Fixes(in.Start, in.End)
	outdated := func(edit analysis.Edit) bool { return edit.Place.Text != doc.text && s.outdated(edit) }
	return slices.DeleteFunc(fixes, func(fix analysis.Fix) bool {
		return fix.Refusal != "" || slices.ContainsFunc(fix.Edits, outdated)
	})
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
		Edit:        s.workspaceEdit(fix.Edits),
		Diagnostics: []protocol.Diagnostic{s.diagnostic(&fix.Mark)},
	}
	if fix.Kind == analysis.RemoveDouble {
		action.IsPreferred = new(true)
	}
	return action
}

// workspaceEdit names the version of each open document, so that the client
// refuses the edit if the user has typed on.
func (s *server) workspaceEdit(edits []analysis.Edit) *protocol.WorkspaceEdit {
	result := &protocol.WorkspaceEdit{}
	if !s.can.versionedEdits {
		result.Changes = map[uri.URI][]protocol.TextEdit{}
	}
	files := map[uri.URI]*protocol.TextDocumentEdit{}
	for _, edit := range edits {
		at := s.location(edit.Place)
		change := protocol.TextEdit{Range: at.Range, NewText: edit.With}
		if !s.can.versionedEdits {
			result.Changes[at.URI] = append(result.Changes[at.URI], change)
			continue
		}
		file := files[at.URI]
		if file == nil {
			file = &protocol.TextDocumentEdit{}
			file.TextDocument.URI = at.URI
			if edit.Open {
				file.TextDocument.Version = new(int32(edit.Version))
			}
			files[at.URI] = file
			result.DocumentChanges = append(result.DocumentChanges, file)
		}
		file.Edits = append(file.Edits, &change)
	}
	return result
}
