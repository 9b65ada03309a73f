// Package copies is the rules repeated-passage, drifted-copy and repeated-code.
// One engine finds the copies for all three.
package copies

import "github.com/refrain-lsp/refrain/analysis/internal/rule"

// The names of the rules.
const (
	Passage rule.Name = "repeated-passage"
	Drifted rule.Name = "drifted-copy"
	Code    rule.Name = "repeated-code"
)

var (
	passageRule = &rule.Rule{
		Name: Passage, Severity: rule.Information, InEditor: true, InCheck: true, Copy: true, Concurrent: true,
		One: "repeated passage", Many: "repeated passages", Related: "also here",
		Summary: "The same words appear in two or more places.",
		Advice:  "Keep one copy and refer to it, or mark a copy that is meant with a refrain-ignore comment.",
	}
	driftedRule = &rule.Rule{
		Name: Drifted, Severity: rule.Information, InEditor: true, InCheck: true, Copy: true, Concurrent: true,
		Inexact: true,
		One:     "drifted copy", Many: "drifted copies", Related: "a similar copy",
		Summary: "A copy of a passage was edited afterwards.",
		Advice:  "Check whether the edit belongs in the other copies too.",
	}
	codeRule = &rule.Rule{
		Name: Code, Severity: rule.Information, InEditor: true, InCheck: true, Copy: true, Concurrent: true,
		One: "piece of repeated code", Many: "pieces of repeated code", Related: "also here",
		Summary: "The same code appears in two or more places, whatever its layout and comments.",
		Advice:  "Move the shared code to one place, or mark a copy that is meant with a refrain-ignore comment.",
	}
)

// Family holds the rules.
var Family = rule.Family{
	Rules: []*rule.Rule{passageRule, driftedRule, codeRule},
	Start: func(w *rule.Workspace) rule.Finder { return &finder{w: w} },
}
