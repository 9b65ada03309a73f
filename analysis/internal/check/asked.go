package check

import "github.com/refrain-lsp/refrain/analysis/internal/rule"

// Force turns one rule on whatever the settings say, or with "" none. Call it straight after
// Update, and only for a rule that does all its work when it is asked.
func (c *Checker) Force(name rule.Name) { c.w.Forced = name }

// FindingsIn returns the findings that have a place in an open document, in the
// order of those places. Focus is the first place of each there.
func (c *Checker) FindingsIn(path string) (findings []Finding) {
	copies, met := c.novelty(), map[rule.Group]bool{}
	for _, h := range c.hitsIn(path) {
		if met[h.Group] {
			continue
		}
		met[h.Group] = true
		f := NewFinding(h.Group)
		f.Known, f.Focus = copies.known(h.Group), h.Index
		findings = append(findings, f)
	}
	return findings
}
