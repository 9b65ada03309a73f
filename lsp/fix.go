package lsp

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"time"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
)

// A client without code action literals gets each fix as a command.

const (
	applyFixCommand = "refrain.applyFix"
	// applyGrace is how long the command waits for the client to apply the
	// edit. Some clients answer nothing until the command has returned.
	applyGrace = time.Second
)

// fixArgument names a fix and not its edits, which are made afresh, since other files may change meanwhile.
type fixArgument struct {
	URI     string         `json:"uri"`
	Version int            `json:"version"`
	Range   protocol.Range `json:"range"` // of the finding
	Title   string         `json:"title"`
}

func (s *server) fixCommand(doc *document, fix analysis.Fix) (*protocol.Command, error) {
	argument, err := protocol.Marshal(fixArgument{
		URI:     doc.URI,
		Version: doc.version,
		Range:   s.can.Encoding.Span(fix.Mark.Place),
		Title:   fix.Title,
	})
	return &protocol.Command{Title: fix.Title, Command: applyFixCommand, Arguments: []protocol.LSPAny{argument}}, err
}

var errFixOutdated = errors.New("the text has changed since this fix was offered; ask for the actions again")

func (s *server) applyFix(ctx context.Context, a fixArgument) (any, error) {
	doc, err := s.mustBeOpen(ctx, a.URI)
	if err != nil {
		return nil, err
	}
	if doc.version != a.Version {
		return nil, errFixOutdated
	}
	fixes := slices.DeleteFunc(s.fixes(ctx, doc, a.Range), func(fix analysis.Fix) bool {
		return withoutLine(fix.Title) != withoutLine(a.Title) || s.can.Encoding.Span(fix.Mark.Place) != a.Range
	})
	if len(fixes) > 1 { // only the line tells several copies in one file apart
		fixes = slices.DeleteFunc(fixes, func(fix analysis.Fix) bool { return fix.Title != a.Title })
	}
	if len(fixes) == 0 || s.documents.get(doc.Path) != doc {
		return nil, errFixOutdated
	}
	if fixes[0].Refusal != "" {
		return nil, errors.New(explanationOf(fixes[0]))
	}
	return nil, s.apply(ctx, fixes[0])
}

func (s *server) apply(ctx context.Context, fix analysis.Fix) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	params := &protocol.ApplyWorkspaceEditParams{Label: &fix.Title, Edit: *s.workspaceEdit(fix)}
	outcome := make(chan error, 1)
	go s.ask("applying a fix", func(ctx context.Context) error {
		result, err := s.client.ApplyEdit(ctx, params)
		if err == nil && result != nil && !result.Applied {
			err = errors.New("the editor did not apply the fix")
		}
		outcome <- err
		return err
	})
	select {
	case err := <-outcome:
		if err != nil {
			return errors.New(err.Error()) // without the code of the client's own error
		}
	case <-time.After(applyGrace):
	}
	return nil
}

var lineNumber = regexp.MustCompile(`:\d+$`)

// withoutLine drops the line that a title names, since the copy may have moved in its file.
func withoutLine(title string) string { return lineNumber.ReplaceAllString(title, "") }
