package report

import (
	"cmp"
	"slices"

	"github.com/refrain-lsp/refrain/analysis"
)

// WorstFirst returns the indexes of the findings, starting with the one that most deserves a reader's time.
// The formats that a platform cuts short take their order from it.
func (c *Check) WorstFirst() []int {
	order := make([]int, len(c.Findings))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return compareWorst(c.Findings[a], c.Findings[b]) })
	return order
}

// compareWorst puts likely mistakes first, and then the longer copies.
func compareWorst(a, b Finding) int {
	return cmp.Or(cmp.Compare(a.Severity(), b.Severity()), cmp.Compare(b.Words, a.Words))
}

// Severity returns that of the finding's rule.
func (f Finding) Severity() analysis.Severity { return analysis.RuleNamed(f.Rule).Severity }
