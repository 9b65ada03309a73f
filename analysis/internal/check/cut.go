package check

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// A Cut is a text in which a bound on the work may have left findings out.
type Cut struct{ Path, Reason string }

// Cuts lists such texts, in order.
func (c *Checker) Cuts() (cuts []Cut) {
	for _, s := range c.sorted() {
		if reason := c.cut(s); reason != "" {
			cuts = append(cuts, Cut{s.Text.Path(), reason})
		}
	}
	return cuts
}

func (c *Checker) cut(s *rule.Source) string {
	var reasons []string
	for _, f := range c.finders {
		if cutter, ok := f.(rule.Cutter); ok {
			if reason := cutter.Cut(s); reason != "" {
				reasons = append(reasons, reason)
			}
		}
	}
	return strings.Join(reasons, "; ")
}
