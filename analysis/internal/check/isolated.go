package check

// isolate gives each isolated document a checker of its own, in which it is the
// only text. To c it is unchecked, so nothing here is a copy of it.
func (c *Checker) isolate(now State) {
	for path := range c.isolated {
		if !now.Documents[path].Isolated {
			c.isolated[path].Reset()
			delete(c.isolated, path)
		}
	}
	for path, revision := range now.Documents {
		if !revision.Isolated {
			continue
		}
		if c.isolated[path] == nil {
			c.isolated[path] = New(c.reader, c.families)
		}
		revision.Isolated = false
		revision.Unchecked = false
		alone := State{Scopes: now.Scopes, Name: now.Name, Documents: map[string]Revision{path: revision}}
		c.isolated[path].Update(alone)
	}
}

// For returns the checker that has the findings of the document at path.
func (c *Checker) For(path string) *Checker {
	if own := c.isolated[path]; own != nil {
		return own
	}
	return c
}
