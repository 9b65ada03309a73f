package code_test

import (
	"slices"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/code"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

func TestDirectiveWithinPOD(t *testing.T) {
	formattest.Mended{
		"=head1 A\n\n=for comment refrain-ignore\n\nShut the the door.\n\nShut the« the» door.\n\n=cut",
		"=for comment refrain-ignore doubled-word\n\nShut the the door.\n\nShut the« the» door.",
	}.Check(t, "a.pl")
	pod := []string{"\n=for comment refrain-ignore\n", "\n=begin comment\n", "\n=end comment\n", "\n=cut\n", "\n=pod\n", ";"}
	formattest.LiveEqualsFresh(t, code.ByID("perl").Format(), slices.Concat(formattest.Pieces[:24], pod), 100, 40)
}
