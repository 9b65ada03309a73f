package report

import "github.com/refrain-lsp/refrain/analysis"

// Rule is how reports present a rule.
type Rule struct {
	ID        analysis.Rule
	One, Many string // what its findings are called
	Summary   string
	Advice    string
	Warning   bool // a likely mistake, as opposed to something worth knowing
	Copy      bool // its places are long enough to be read without their surroundings
}

// Rules lists every rule, in the order that reports use.
var Rules = []Rule{
	{
		ID: analysis.DoubledWord, One: "doubled word", Many: "doubled words", Warning: true,
		Summary: "A word is written twice in a row.",
		Advice:  "Remove one of the two, or add the phrase to the allow list in .refrain.toml.",
	},
	{
		ID: analysis.RepeatedPassage, One: "repeated passage", Many: "repeated passages", Copy: true,
		Summary: "The same words appear in two or more places.",
		Advice:  "Keep one copy and refer to it, or mark a copy that is meant with a refrain-ignore comment.",
	},
	{
		ID: analysis.DriftedCopy, One: "drifted copy", Many: "drifted copies", Copy: true,
		Summary: "A copy of a passage was edited afterwards.",
		Advice:  "Check whether the edit belongs in the other copies too.",
	},
	{
		ID: analysis.RepeatedCode, One: "piece of repeated code", Many: "pieces of repeated code", Copy: true,
		Summary: "The same code appears in two or more places, whatever its layout and comments.",
		Advice:  "Move the shared code to one place, or mark a copy that is meant with a refrain-ignore comment.",
	},
	{
		ID: analysis.RepeatedPhrase, One: "repeated phrase", Many: "repeated phrases",
		Summary: "An uncommon phrase comes again soon after its first use.",
		Advice:  "Reword one of the two, unless the echo is meant.",
	},
}

// RuleOf returns the entry of Rules for id, or a bare one for a rule that has none.
func RuleOf(id analysis.Rule) Rule {
	for _, rule := range Rules {
		if rule.ID == id {
			return rule
		}
	}
	return Rule{ID: id}
}
