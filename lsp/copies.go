package lsp

import (
	"cmp"
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/address"
	"github.com/refrain-lsp/refrain/lsp/internal/wording"
)

// These are the commands that list, visit and compare copies.

type listArgument struct {
	URI   string `json:"uri"`
	Limit int    `json:"limit"`
	// Rule keeps the list to one rule.
	Rule analysis.Rule `json:"rule"`
}

func (a listArgument) lists(rule analysis.Rule) bool {
	return (isCopy(rule) || rule == analysis.MissedEdit) && (a.Rule == "" || a.Rule == rule)
}

type group struct {
	Rule      analysis.Rule       `json:"rule"`
	Kind      analysis.Kind       `json:"kind"`
	Message   string              `json:"message"`
	Words     int                 `json:"words"`
	Count     int                 `json:"count"`
	Preview   string              `json:"preview"`
	Locations []protocol.Location `json:"locations"`
	Known     bool                `json:"known"`
	// The locations of a missed edit are the words that differ. Its passages are the copies around them.
	Edits    []rewording         `json:"edits,omitzero"`
	Passages []protocol.Location `json:"passages,omitzero"`
}

type rewording struct {
	From string `json:"from"`
	To   string `json:"to"`
}

const maxGroupLocations = 50

// listRepeats lists the groups of copies, ranked as by `check --top`.
func (s *server) listRepeats(ctx context.Context, a listArgument) (any, error) {
	if a.Limit < 0 {
		return nil, invalidParams("limit cannot be negative")
	}
	if a.Rule != "" && !a.lists(a.Rule) {
		return nil, invalidParams("rule must be missed-edit or a rule for copies, not %q", a.Rule)
	}
	release(ctx)
	if err := s.workspace.Wait(ctx); err != nil {
		return nil, err
	}
	findings, err := s.workspace.Findings(ctx)
	if err != nil {
		return nil, err
	}
	path := address.Of(a.URI).Path
	inFile := func(place analysis.Place) bool { return place.Text.Path() == path }
	var copies []analysis.Finding
	for _, f := range findings {
		if a.lists(f.Rule) && (a.URI == "" || slices.ContainsFunc(f.Places, inFile)) {
			copies = append(copies, f)
		}
	}
	limit := cmp.Or(a.Limit, s.workspace.Settings().MaxResults, len(copies))
	groups := make([]group, min(len(copies), limit))
	for i, best := range analysis.BestFirst(copies)[:len(groups)] {
		f := copies[best]
		places := f.SuspectFirst()
		groups[i] = group{
			Rule: f.Rule, Kind: f.Kind, Message: f.MessageAt(f.Suspect), Words: f.Words, Count: len(f.Places),
			Preview:   wording.Abridge(places[0].String(), 100),
			Locations: s.locations(places[:min(len(places), maxGroupLocations)]),
		}
		s.addChange(&groups[i], f)
	}
	return map[string]any{"total": len(copies), "groups": groups}, nil
}

// addChange tells what the current change has to do with a group.
func (s *server) addChange(g *group, f analysis.Finding) {
	g.Known = f.Known
	for _, edit := range f.Edits {
		g.Edits = append(g.Edits, rewording{From: edit.From, To: edit.To})
	}
	if len(f.Passages) > 0 {
		g.Preview = wording.Abridge(f.Passages[0].String(), 100)
		g.Passages = s.locations(f.Passages[:len(g.Locations)])
	}
}

const showCopiesCommand = "refrain.showCopies"

type showCopiesArgument struct {
	URI      string            `json:"uri"`
	Position protocol.Position `json:"position"`
}

// showCopies lists the places of the copy at a position, beginning with that
// one and going round, so that repeated clicks visit them all.
func (s *server) showCopies(ctx context.Context, a showCopiesArgument) (any, error) {
	doc, err := s.mustBeOpen(ctx, a.URI)
	if err != nil {
		return nil, err
	}
	places := s.copiesAt(s.snapshot(ctx, doc), s.can.Encoding.Offset(doc.text, a.Position))
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	locations := s.locations(places)
	if len(locations) > 1 && s.can.ShowDocument && !s.can.Plugin {
		// Some clients answer nothing until the command has returned.
		go s.show(locations[1])
	}
	return map[string]any{"locations": locations}, nil
}

func (s *server) copiesAt(doc analysis.Snapshot, offset int) []analysis.Place {
	mark := copyAt(doc.Report().Marks, offset)
	if mark == nil {
		return nil
	}
	if len(mark.Passages) > 0 {
		return mark.Passages
	}
	others := mark.Others
	if len(others) < mark.Count-1 {
		found := doc.FindingAt(offset, false, s.workspace.Settings().MaxResults)
		if found.Total == mark.Count { // else it chose another finding at this offset
			others = found.Places
		}
	}
	var before, after []analysis.Place
	for _, place := range others {
		switch comparePlaces(place, mark.Place) {
		case -1:
			before = append(before, place)
		case +1:
			after = append(after, place)
		}
	}
	return slices.Concat([]analysis.Place{mark.Place}, after, before)
}

func comparePlaces(a, b analysis.Place) int {
	return cmp.Or(cmp.Compare(a.Text.Path(), b.Text.Path()), cmp.Compare(a.Start, b.Start))
}

func (s *server) show(at protocol.Location) {
	s.ask("showing a copy", func(ctx context.Context) error {
		params := &protocol.ShowDocumentParams{URI: at.URI, TakeFocus: new(true), Selection: &at.Range}
		_, err := s.client.ShowDocument(ctx, params)
		return err
	})
}

type differencesArgument struct {
	A protocol.Location `json:"a"`
	B protocol.Location `json:"b"`
}

// differences returns the words that each of two places has and the other
// lacks, and none unless both are in open documents.
func (s *server) differences(ctx context.Context, argument differencesArgument) (any, error) {
	var places []analysis.Place
	var doc *document
	for _, at := range []protocol.Location{argument.A, argument.B} {
		if doc = s.document(ctx, at.URI); doc != nil {
			places = append(places, s.can.Encoding.Place(doc.text, at.Range))
		}
	}
	var inA, inB []analysis.Place
	if len(places) == 2 {
		rule := ruleOf(places[1], marksOf(doc, s.snapshot(ctx, doc)))
		inA, inB = analysis.DifferencesFor(rule, places[0], places[1])
	}
	return map[string]any{"a": s.spans(inA), "b": s.spans(inB)}, nil
}
