// Package check runs the rules over a set of texts, and turns what they find
// into findings, reports and fixes. It knows nothing of the disk.
package check

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// A Checker holds the texts as the rules read them. It lags behind the editor, and
// follows all edits at once in Update. It is not safe for concurrent use.
type Checker struct {
	reader    *scan.Reader
	w         rule.Workspace
	families  []rule.Family
	finders   []rule.Finder
	documents map[string]*document // by the editor's path
	isolated  map[string]*Checker  // likewise
	paired    pairing

	// These are kept for their memory.
	found      []rule.Hit
	severities []rule.Severity
}

// New returns a checker with no texts.
func New(reader *scan.Reader, families []rule.Family) *Checker {
	c := &Checker{reader: reader, families: families, documents: map[string]*document{}}
	c.w.Reader, c.w.Vocabulary = reader, reader.Vocabulary()
	c.w.Closed = map[corpus.ID]*rule.Source{}
	c.w.Open = map[corpus.ID]*rule.Source{}
	c.Reset()
	return c
}

// Reset forgets all that the next Update can derive again.
func (c *Checker) Reset() {
	for path := range c.documents {
		c.close(path)
	}
	for _, own := range c.isolated {
		own.Reset()
	}
	c.isolated = map[string]*Checker{}
	c.forgetComparisons()
	c.finders = make([]rule.Finder, len(c.families))
	for i, f := range c.families {
		c.finders[i] = f.Start(&c.w)
	}
}

// SetBase sets the state against which changes are judged.
func (c *Checker) SetBase(b rule.Base) { c.w.SetBase(b) }

// forgetComparisons keeps the base, and drops what was derived from it and from texts that may be gone.
func (c *Checker) forgetComparisons() {
	base, _ := c.w.Base()
	c.w.SetBase(base)
}

// Workspace returns what the rules see. It is valid until the checker next changes.
func (c *Checker) Workspace() *rule.Workspace { return &c.w }

// Changed lists the judged texts that differ from their base.
func (c *Checker) Changed() []*rule.Source {
	return slices.DeleteFunc(c.w.Altered(), func(s *rule.Source) bool { return !c.w.Judged(s) })
}

// State is what the editor and the settings say at one moment.
type State struct {
	Scopes *settings.Scopes
	// Name returns how a message refers to a file.
	Name      func(path string) string
	Documents map[string]Revision // by the editor's path
}

// Update brings the rules up to date. Call it before asking for anything.
func (c *Checker) Update(now State) {
	c.w.SetScopes(now.Scopes)
	c.w.Name = now.Name
	c.forgetHits()
	changes := c.follow(now.Documents)
	c.pairRenamed()
	for _, f := range c.finders {
		f.Update(changes)
	}
	c.isolate(now)
}
