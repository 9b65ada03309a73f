// Package missed is the rule missed-edit: a passage had a twin in the base, the change
// alters the words of one place, and the twin still has the old ones.
//
// It needs no index of its own. Each changed text is compared with its base, which gives its
// edits (edit.go). The base's words around an edit are looked up in the base of all texts, which gives
// its twins (twin.go). Those that the change has left alone make a finding (finder.go), unless
// the difference is plainly meant (meant.go). Twins depend on the base alone, so a keystroke
// looks up only the edit that it begins or widens.
package missed

import "github.com/refrain-lsp/refrain/analysis/internal/rule"

// Name is the rule's name.
const Name rule.Name = "missed-edit"

var descriptor = &rule.Rule{
	Name: Name, Severity: rule.Warning, InEditor: true, OfChange: true,
	One: "missed edit", Many: "missed edits", Related: "its copy",
	Summary: "One copy of a passage was edited, and another still has the old words.",
	Advice:  "Make the same edit in the other copy, or leave it if the two are meant to differ.",
}

// replaces names the rule whose finding says less of the same places.
const replaces rule.Name = "drifted-copy"

// Family holds the rule.
var Family = rule.Family{
	Rules: []*rule.Rule{descriptor},
	Start: func(w *rule.Workspace) rule.Finder { return &finder{w: w} },
}
