package check

import (
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// A Batch is a change to the closed files: first the removals, then the additions.
type Batch struct {
	Removed []corpus.ID
	Added   []*rule.Source
	// Arrays index the added files, and Retired are those that no file needs any more.
	Arrays, Retired []*corpus.Array
	// Moved says that the files have only changed shards.
	Moved bool
	// Base is the new base of all files, if that may have changed.
	Base *rule.Base
}

// Add takes a file of a workspace that is read only once, before the first Update.
func (c *Checker) Add(s *rule.Source) { c.w.Closed[s.ID] = s }

// An Installation puts a batch into effect in three steps, so that a large one is
// analysed on the side while the documents are still served from the old state.
type Installation struct {
	c       *Checker
	batch   Batch
	wasOpen []rule.Change
	builds  map[int]func() rule.Finder // by family
	built   map[int]rule.Finder
}

// Install starts to put a batch into effect. Only one may be under way.
func (c *Checker) Install(b Batch) *Installation {
	in := &Installation{c: c, batch: b, builds: map[int]func() rule.Finder{}, built: map[int]rule.Finder{}}
	for i, f := range c.finders {
		if r, ok := f.(rule.Rebuilder); ok && !b.Moved {
			if build := r.Rebuild(b.Added, b.Removed); build != nil {
				in.builds[i] = build
			}
		}
	}
	for _, s := range c.w.Open {
		in.wasOpen = append(in.wasOpen, rule.Change{Old: s})
	}
	return in
}

// Build does the long work. The checker may be in use meanwhile.
func (in *Installation) Build() {
	for i, build := range in.builds {
		in.built[i] = build()
	}
}

// Finish makes the change.
func (in *Installation) Finish() {
	c := in.c
	changes := c.apply(in.batch)
	for i := range c.finders {
		fresh := in.built[i]
		if fresh == nil {
			c.finders[i].Update(changes)
			continue
		}
		// Only the documents can have changed since it was planned.
		documents := in.wasOpen
		for _, s := range c.w.Open {
			documents = append(documents, rule.Change{New: s})
		}
		c.finders[i] = fresh
		fresh.Update(documents)
	}
}

func (c *Checker) apply(b Batch) (changes []rule.Change) {
	for _, id := range b.Removed {
		if old := c.w.Closed[id]; old != nil {
			changes = append(changes, rule.Change{Old: old})
		}
		delete(c.w.Closed, id)
	}
	for _, s := range b.Added {
		changes = append(changes, rule.Change{Old: c.w.Closed[s.ID], New: s})
		c.w.Closed[s.ID] = s
	}
	c.w.Index.Apply(b.Removed, b.Arrays, b.Retired)
	if b.Base != nil {
		c.w.SetBase(*b.Base)
	} else {
		c.forgetComparisons()
	}
	return changes
}
