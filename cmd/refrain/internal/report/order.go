package report

import (
	"fmt"

	"github.com/refrain-lsp/refrain/analysis"
)

// Rank has every format list the findings worst first, and no more than top of them unless that is 0.
// Each then points at its place that seems wrong, unless a change has chosen the place.
func (c *Check) Rank(top int) {
	c.ranked, c.top = true, top
	for i, f := range c.Findings {
		if c.Since == "" && f.Focus == 0 {
			c.Findings[i].Focus, c.Findings[i].FocusMessage = f.Suspect, f.MessageAt(f.Suspect)
		}
	}
}

// Ranked reports whether Rank was called.
func (c *Check) Ranked() bool { return c.ranked }

// WorstFirst returns the indexes of the findings to list, starting with the one that most deserves a reader's time.
// The formats that a platform cuts short take their order from it.
func (c *Check) WorstFirst() []int {
	if c.Past {
		return c.inOrder()
	}
	findings := make([]analysis.Finding, len(c.Findings))
	for i, f := range c.Findings {
		findings[i] = f.Finding
	}
	return analysis.BestFirst(findings)[:len(findings)-c.Unlisted()]
}

// Listed returns the indexes of the findings to list: all as they are, unless Rank was called.
func (c *Check) Listed() []int {
	if c.ranked {
		return c.WorstFirst()
	}
	return c.inOrder()
}

func (c *Check) inOrder() []int {
	order := make([]int, len(c.Findings))
	for i := range order {
		order[i] = i
	}
	return order
}

// Unlisted counts the findings that Rank leaves out.
func (c *Check) Unlisted() int {
	if c.top == 0 {
		return 0
	}
	return max(0, len(c.Findings)-c.top)
}

// UnlistedNote says how to see the findings that Rank leaves out. It is empty if there are none.
func (c *Check) UnlistedNote() string {
	if c.Unlisted() == 0 {
		return ""
	}
	return fmt.Sprintf("Listed the %s most worth acting on, of %s; --top 0 lists all.",
		Number(c.top), Count(len(c.Findings), "finding"))
}

// Severity returns that of the finding's rule.
func (f Finding) Severity() analysis.Severity { return analysis.RuleNamed(f.Rule).Severity }
