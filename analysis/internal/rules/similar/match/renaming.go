package match

import (
	"cmp"
	"slices"
)

// A side is one of two units, with the part of it that is compared.
type side struct {
	End
	symbols []int32
	classes []class
	// partners holds what the renaming makes of each name.
	partners map[key]key
}

// A key is a name in a role. The field in x.size has nothing to do with a variable size.
type key struct {
	symbol int32
	role   role
}

type role int32

const (
	variable role = iota
	member
	namespace
	label // of a field or an argument, as in {size: 1} and f(size=1)
)

// at returns the class of token i, which may lie outside the unit.
func (s *side) at(i int) class {
	if i < 0 || i >= len(s.classes) {
		return 0
	}
	return s.classes[i]
}

func (s *side) keyAt(i int) key {
	k := key{symbol: s.symbols[i]}
	switch before, after := s.at(i-1), s.at(i+1); {
	case after == scope:
		k.role = namespace
	case before == dot || before == arrow || before == scope:
		k.role = member
	case (before == comma || before == openBrace) && after == colon:
		k.role = label
	case (before == comma || before == openParen) && after == equals && !s.isInHeader(i) && s.isInCall(i):
		k.role = label
	}
	return k
}

// count returns how often the compared part has a name in a role.
func (s *side) count(k key) (n int) {
	for i := s.Start; i < s.End.End; i++ {
		if s.symbols[i] == k.symbol && s.keyAt(i) == k {
			n++
		}
	}
	return n
}

// A use says that two names stand in the same spot so many times, and where they first do.
type use struct {
	keys   [2]key
	first  Pair
	times  int
	chosen bool // the renaming has it
}

func (u use) isKept() bool { return u.keys[0].symbol == u.keys[1].symbol }

// readRenaming picks a one-to-one renaming for the runs: each name goes to the one that most often stands for it.
func (c *comparison) readRenaming() {
	if c.numbers == nil {
		c.numbers, c.a.partners, c.b.partners = map[[2]key]int{}, map[key]key{}, map[key]key{}
	}
	clear(c.numbers)
	clear(c.a.partners)
	clear(c.b.partners)
	c.uses = c.uses[:0]
	for at := range c.pairs {
		if c.a.classes[at[0]]&name == 0 {
			continue
		}
		keys := [2]key{c.a.keyAt(at[0]), c.b.keyAt(at[1])}
		n, met := c.numbers[keys]
		if !met {
			n = len(c.uses)
			c.numbers[keys], c.uses = n, append(c.uses, use{keys: keys, first: at})
		}
		c.uses[n].times++
	}
	slices.SortFunc(c.uses, func(u, v use) int { return cmp.Or(v.times-u.times, u.first[0]-v.first[0]) })
	for i := range c.uses {
		if u := &c.uses[i]; c.areFree(u.keys) {
			u.chosen, c.a.partners[u.keys[0]], c.b.partners[u.keys[1]] = true, u.keys[1], u.keys[0]
		}
	}
	slices.SortFunc(c.uses, func(u, v use) int { return u.first[0] - v.first[0] })
}

func (c *comparison) areFree(keys [2]key) bool {
	_, a := c.a.partners[keys[0]]
	_, b := c.b.partners[keys[1]]
	return !a && !b
}

// agree reports whether two tokens outside the runs are the same after the renaming.
func (c *comparison) agree(i, j int) bool {
	if c.a.classes[i].shape() != c.b.classes[j].shape() {
		return false
	}
	if c.a.classes[i]&name == 0 {
		return true
	}
	keys := [2]key{c.a.keyAt(i), c.b.keyAt(j)}
	return c.a.partners[keys[0]] == keys[1] || c.areFree(keys)
}
