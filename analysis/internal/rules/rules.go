// Package rules lists the rules. Each lives in a package below this one, and
// knows neither the others nor any format.
package rules

import (
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/copies"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/doubled"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/missed"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/phrase"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/similar"
)

// Families holds every rule, in the order that reports use. A family sees what those before it have found.
var Families = []rule.Family{
	doubled.Family,
	copies.Family,
	similar.Family,
	phrase.Family,
	missed.Family,
}

// All returns the rules of all families, in order.
func All() (all []*rule.Rule) {
	for _, f := range Families {
		all = append(all, f.Rules...)
	}
	return all
}
