package analysis

import (
	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/copies"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/doubled"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/missed"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/phrase"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/similar"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// A Rule is the name of a kind of finding. [Rules] lists them all.
type Rule = rule.Name

// Names of rules.
const (
	DoubledWord     Rule = doubled.Name
	RepeatedPassage Rule = copies.Passage
	DriftedCopy     Rule = copies.Drifted
	RepeatedCode    Rule = copies.Code
	SimilarCode     Rule = similar.Name
	RepeatedPhrase  Rule = phrase.Name
	MissedEdit      Rule = missed.Name
)

// RuleInfo describes a rule: its severity, where it is on by default, and the words that reports use for it.
type RuleInfo = rule.Rule

// A Severity says how loudly an editor shows a finding.
type Severity = rule.Severity

// The severities, loudest first.
const (
	SeverityWarning     = rule.Warning
	SeverityInformation = rule.Information
	SeverityHint        = rule.Hint
)

var (
	allRules = rules.All()
	schema   = newSchema()
)

// newSchema tells the settings which rules there are.
func newSchema() *settings.Schema {
	var list []settings.Rule
	for _, r := range allRules {
		list = append(list, settings.Rule{Name: string(r.Name), InEditor: r.InEditor, InCheck: r.InCheck, Summary: r.Summary})
	}
	return settings.NewSchema(list, settings.Formats{Names: format.Names, Known: format.Known})
}

// Rules returns every rule, in the order that reports use.
func Rules() []RuleInfo {
	list := make([]RuleInfo, len(allRules))
	for i, r := range allRules {
		list[i] = *r
	}
	return list
}

// RuleNamed returns the rule with a name, or a bare entry if there is none.
func RuleNamed(name Rule) RuleInfo {
	for _, r := range allRules {
		if r.Name == name {
			return *r
		}
	}
	return RuleInfo{Name: name, Severity: SeverityInformation}
}
