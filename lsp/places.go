package lsp

import (
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/refrain-lsp/refrain/analysis"
)

func (s *server) location(place analysis.Place) protocol.Location {
	return protocol.Location{URI: uri.URI(s.spellings.URI(place.Text.Path())), Range: s.can.Encoding.Span(place)}
}

func (s *server) locations(places []analysis.Place) []protocol.Location {
	locations := make([]protocol.Location, len(places))
	for i, place := range places {
		locations[i] = s.location(place)
	}
	return locations
}

func (s *server) spans(places []analysis.Place) []protocol.Range {
	ranges := make([]protocol.Range, len(places))
	for i, place := range places {
		ranges[i] = s.can.Encoding.Span(place)
	}
	return ranges
}
