package rules

import (
	"github.com/refrain-lsp/refrain/analysis/internal/rules/doubled"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Users' suppression comments were written against these two lists, so neither ever changes.
var (
	firstRelease = []string{"doubled-word", "repeated-passage", "drifted-copy", "repeated-code", "repeated-phrase"}
	stems        = []string{"double", "repeat", "drift"}
)

// NewReader returns a reader that knows every rule in suppression comments, and finds doubled words.
func NewReader(v *token.Vocabulary) *scan.Reader {
	known := scan.Rules{FirstRelease: firstRelease, Stems: stems}
	for _, r := range All() {
		known.Names = append(known.Names, string(r.Name))
	}
	return scan.NewReader(v, known, doubled.Judge{})
}
