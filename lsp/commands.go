package lsp

import (
	"cmp"
	"context"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/address"
	"github.com/refrain-lsp/refrain/lsp/internal/wording"
)

type command func(s *server, ctx context.Context, argument []byte) (any, error)

var commands = map[string]command{
	"refrain.findOccurrences": withArgument((*server).findOccurrences),
	"refrain.stats":           withArgument((*server).stats),
	"refrain.listRepeats":     withArgument((*server).listRepeats),
	"refrain.documentKind":    withArgument((*server).documentKind),
	"refrain.differences":     withArgument((*server).differences),
	"refrain.fileStatus":      withArgument((*server).fileStatus),
	"refrain.differingWords":  withArgument((*server).differingWords),
	explainCommand:            withArgument((*server).explain),
	applyFixCommand:           withArgument((*server).applyFix),
	showCopiesCommand:         withArgument((*server).showCopies),
}

func withArgument[A any](run func(*server, context.Context, A) (any, error)) command {
	return func(s *server, ctx context.Context, raw []byte) (any, error) {
		var argument A
		if len(raw) > 0 && string(raw) != "[]" { // Lua writes an empty table as a list
			if err := decode(raw, &argument); err != nil {
				return nil, err
			}
		}
		return run(s, ctx, argument)
	}
}

// ExecuteCommand runs a command, each of which takes one object.
func (s *server) ExecuteCommand(ctx context.Context, params *protocol.ExecuteCommandParams) (protocol.LSPAny, error) {
	run, ok := commands[params.Command]
	if !ok {
		return nil, invalidParams("unknown command %q", params.Command)
	}
	var argument []byte
	if len(params.Arguments) > 0 {
		argument = params.Arguments[0]
	}
	result, err := run(s, ctx, argument)
	if err != nil {
		return nil, err
	}
	return protocol.Marshal(result)
}

func (s *server) mustBeOpen(ctx context.Context, spelled string) (*document, error) {
	doc := s.document(ctx, uri.URI(spelled))
	if doc == nil {
		return nil, invalidParams("uri must name an open document, and %q is none", spelled)
	}
	return doc, nil
}

type findArgument struct {
	Text    string `json:"text"`
	Exact   bool   `json:"exact"`
	Limit   int    `json:"limit"`
	Typos   int    `json:"typos"`
	Prefix  bool   `json:"prefix"`
	Preview bool   `json:"preview"`
}

type findResult struct {
	Total     int                 `json:"total"`
	Locations []protocol.Location `json:"locations"`
	Previews  []string            `json:"previews,omitzero"`
}

func (s *server) findOccurrences(ctx context.Context, a findArgument) (any, error) {
	if a.Limit < 0 || a.Typos < 0 {
		return nil, invalidParams("limit and typos cannot be negative")
	}
	release(ctx)
	if err := s.workspace.Wait(ctx); err != nil {
		return nil, err
	}
	found, err := s.workspace.Find(ctx, analysis.Query{
		Text: a.Text, Exact: a.Exact, Typos: a.Typos, Prefix: a.Prefix,
		Limit: cmp.Or(a.Limit, s.workspace.Settings().MaxResults),
	})
	if err != nil {
		return nil, cmp.Or(ctx.Err(), invalidParams("%v", err))
	}
	result := findResult{Total: found.Total, Locations: s.locations(found.Places)}
	if a.Preview {
		result.Previews = make([]string, len(found.Places))
		for i, place := range found.Places {
			result.Previews[i] = wording.InContext(place)
		}
	}
	return result, nil
}

type statsArgument struct {
	URI  string `json:"uri"`
	Unit string `json:"unit"`
	MaxK *int   `json:"maxK"`
}

type statsResult struct {
	Length          int   `json:"length"`
	DistinctFactors int64 `json:"distinctFactors"`
	Complexity      []int `json:"complexity"`
	LongestRepeat   struct {
		Text   string `json:"text"`
		Length int    `json:"length"`
		Count  int    `json:"count"`
	} `json:"longestRepeat"`
	Nodes     int `json:"nodes"`
	Branching int `json:"branchingFactors"`
}

const defaultMaxK = 32

var units = map[string]analysis.Unit{"": analysis.Letters, "letters": analysis.Letters, "words": analysis.Words}

func (s *server) stats(ctx context.Context, a statsArgument) (any, error) {
	doc, err := s.mustBeOpen(ctx, a.URI)
	if err != nil {
		return nil, err
	}
	unit, ok := units[a.Unit]
	if !ok {
		return nil, invalidParams(`unit must be "letters" or "words", not %q`, a.Unit)
	}
	maxK := *cmp.Or(a.MaxK, new(defaultMaxK))
	if maxK < 0 {
		return nil, invalidParams("maxK cannot be negative")
	}
	release(ctx)
	stats, err := s.workspace.Stats(ctx, doc.Path, unit, maxK)
	result := statsResult{
		Length: stats.Length, DistinctFactors: stats.DistinctFactors, Complexity: stats.Complexity,
		Nodes: stats.Nodes, Branching: stats.Branching,
	}
	result.LongestRepeat.Text = stats.LongestRepeat.Text
	result.LongestRepeat.Length = stats.LongestRepeat.Length
	result.LongestRepeat.Count = stats.LongestRepeat.Count
	return result, err
}

type documentArgument struct {
	URI string `json:"uri"`
}

func (s *server) documentKind(ctx context.Context, a documentArgument) (any, error) {
	doc, err := s.mustBeOpen(ctx, a.URI)
	if err != nil {
		return nil, err
	}
	return map[string]bool{"code": s.workspace.IsCode(doc.Path), "navigation": s.navigable(doc)}, nil
}

type fileStatusResult struct {
	Checked bool   `json:"checked"`
	Reason  string `json:"reason"`
	Format  string `json:"format"`
}

// fileStatus tells whether the rules judge a file, and why not. Only for a closed file does it wait for the scan.
func (s *server) fileStatus(ctx context.Context, a documentArgument) (any, error) {
	if a.URI == "" {
		return nil, invalidParams("uri must name a file or an open document")
	}
	at := address.Of(a.URI)
	if s.documents.get(at.Path) == nil {
		if err := s.awaitFile(ctx, at); err != nil {
			return nil, err
		}
	}
	status := s.workspace.FileStatus(at.Path)
	return fileStatusResult{Checked: status.Reason == "", Reason: status.Reason, Format: status.Format}, nil
}
