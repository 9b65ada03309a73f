package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/hover"
)

// Hover never waits for the rules: of copies it tells what they last reported. It
// starts on the read loop, and so sees exactly the text that the position was meant for.
func (s *server) Hover(ctx context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	defer release(ctx) // writing the answer may wait for the client
	doc := s.document(ctx, params.TextDocument.URI)
	if !s.navigable(doc) {
		return nil, nil
	}
	offset := s.can.Encoding.Offset(doc.text, params.Position)
	d := s.workspace.Describe(doc.Path, offset)
	marks, _ := doc.lastMarks()
	mark := copyAt(marks, offset)
	release(ctx)

	style := hover.Style{Markdown: s.can.Markdown}
	var sections []string
	var subject analysis.Place
	if mark != nil && (d != nil || mark.Rule == analysis.MissedEdit && holds(mark.Place, offset)) {
		sections = append(sections, hover.AboutCopies(*mark, &s.spellings, style))
		subject = mark.Place
	}
	if d != nil {
		sections = append(sections, hover.AboutWord(d, style)...)
		subject = d.Word.Place
	}
	if len(sections) == 0 {
		return nil, nil
	}
	return &protocol.Hover{Contents: style.Content(sections), Range: new(s.can.Encoding.Span(subject))}, nil
}
