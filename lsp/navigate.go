package lsp

import (
	"context"
	"fmt"
	"strings"
	"unicode"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/contrast"
	"github.com/refrain-lsp/refrain/lsp/internal/wording"
)

// navigable says whether hover, references and highlight answer in doc. In
// code they belong to the language's own server.
func (s *server) navigable(doc *document) bool {
	return doc != nil && (!s.workspace.IsCode(doc.Path) || s.workspace.SettingsOf(doc.Path).CodeNavigation)
}

// occurrences finds the places of the finding at a position, else of the word.
func (s *server) occurrences(
	ctx context.Context, doc *document, at protocol.Position, local bool,
) (analysis.Matches, error) {
	offset := s.can.Encoding.Offset(doc.text, at)
	limit := s.workspace.Settings().MaxResults
	// Search knows only the newest text, so it is asked before the read loop goes on.
	word := s.workspace.WordOccurrences(doc.Path, offset, local, limit)
	if found := s.snapshot(ctx, doc).FindingAt(offset, local, limit); found.Total > 0 {
		return found, ctx.Err()
	}
	return word, ctx.Err()
}

// References lists the place under the cursor too: no place is a declaration.
func (s *server) References(ctx context.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	doc := s.document(ctx, params.TextDocument.URI)
	if !s.navigable(doc) {
		return nil, nil
	}
	found, err := s.occurrences(ctx, doc, params.Position, false)
	if found.Total > len(found.Places) {
		s.notices.say(protocol.MessageTypeInfo, fmt.Sprintf(
			"showing the first %d of %d places; max-results sets the limit.", len(found.Places), found.Total))
	}
	return s.locations(found.Places), err
}

// DocumentHighlight is References within one document. In an inexact copy it adds
// the words that differ, as the kind that editors show more strongly.
func (s *server) DocumentHighlight(
	ctx context.Context, params *protocol.DocumentHighlightParams,
) ([]protocol.DocumentHighlight, error) {
	doc := s.document(ctx, params.TextDocument.URI)
	if !s.navigable(doc) {
		return nil, nil
	}
	snapshot := s.workspace.Snapshot(doc.Path)
	found, err := s.occurrences(ctx, doc, params.Position, true)
	var highlights []protocol.DocumentHighlight
	for _, place := range found.Places {
		highlights = append(highlights, protocol.DocumentHighlight{
			Range: s.can.Encoding.Span(place),
			Kind:  protocol.DocumentHighlightKindText,
		})
	}
	offset := s.can.Encoding.Offset(doc.text, params.Position)
	for _, mark := range marksOf(doc, snapshot) {
		if !contrast.IsInexact(mark) || !holds(contrast.PassageOf(mark), offset) {
			continue
		}
		for _, place := range contrast.WordsThatDiffer(mark) {
			highlights = append(highlights, protocol.DocumentHighlight{
				Range: s.can.Encoding.Span(place),
				Kind:  protocol.DocumentHighlightKindWrite,
			})
		}
	}
	return highlights, err
}

// Symbols searches for a phrase as it is typed into a picker.
func (s *server) Symbols(
	ctx context.Context, params *protocol.WorkspaceSymbolParams,
) (protocol.WorkspaceSymbolResult, error) {
	symbols := protocol.SymbolInformationSlice{}
	if !isPhrase(params.Query) {
		return symbols, nil
	}
	release(ctx)
	found, err := s.workspace.Find(ctx, analysis.Query{
		Text:   params.Query,
		Prefix: strings.TrimRightFunc(params.Query, unicode.IsSpace) == params.Query,
		Limit:  s.workspace.Settings().MaxResults,
	})
	for _, place := range found.Places {
		symbol := protocol.SymbolInformation{Location: s.location(place)}
		symbol.Name = wording.InContext(place)
		symbol.Kind = protocol.SymbolKindString
		if found.Total > len(found.Places) {
			symbol.ContainerName = new(fmt.Sprintf("first %d of %d", len(found.Places), found.Total))
		}
		symbols = append(symbols, symbol)
	}
	return symbols, err
}

// unspacedScripts put no space between words. Two of their letters count as one word.
var unspacedScripts = []*unicode.RangeTable{
	unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar,
}

// isPhrase says whether a query has two words or more. A single name, even
// one such as read_file or os.Open, is left to the language's own server.
func isPhrase(query string) bool {
	halves := 0
	for field := range strings.FieldsSeq(query) {
		spaced := false
		for _, r := range field {
			if unicode.IsLetter(r) && unicode.In(r, unspacedScripts...) {
				halves++
			} else if unicode.IsLetter(r) || unicode.IsDigit(r) {
				spaced = true
			}
		}
		if spaced {
			halves += 2
		}
	}
	return halves >= 4
}
