package rank

import (
	"path/filepath"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// seemsMeant reports whether a third or more of the differences are about what each place describes,
// as between the entries for stdout and stderr.
func (c *comparison) seemsMeant() bool {
	const mostRead = 12 // differences
	read, meant := min(len(c.differences), mostRead), 0
	for i := 0; i < read && 3*meant < read; i++ {
		if c.isOfSubject(i) {
			meant++
		}
	}
	return meant > 0 && 3*meant >= read
}

// isOfSubject reports whether the i-th difference puts one name for another, or has a word that its own side is about.
func (c *comparison) isOfSubject(i int) bool {
	const mostWords = 4
	d := c.differences[i]
	a, b := d.sides[0], d.sides[1]
	if d.grammar != notGrammar || a.size() > mostWords || b.size() > mostWords {
		return false
	}
	if a.size() > 0 && b.size() > 0 && (c.recurs(i) || (a.hasName() || b.hasName()) && !d.isAmount()) {
		return true
	}
	return c.announces(0, a) || c.announces(1, b)
}

func (s Stretch) hasName() bool {
	for i := range s.size() {
		if w := s.word(i); w.count(token.Running) == 0 || w.isName() || w.isNumber() {
			return true
		}
	}
	return false
}

// announces reports whether a word of s is in the lead-up to its side, or in the name of its file, and not in the other's.
func (c *comparison) announces(side int, s Stretch) bool {
	const leadUp = 16 // words, to take in a heading or a signature
	here, there := c.sides[side], c.sides[1-side]
	before := func(s Stretch) Stretch { return s.part(s.Start, s.Start).widened(leadUp, 0) }
	for i := range s.size() {
		w := s.word(i)
		ownLeadUp := before(here).holds(w.symbols()) && !before(there).holds(w.symbols())
		if (ownLeadUp || c.namesFile(w, here) && !c.namesFile(w, there)) && !c.usage.common(w) {
			return true
		}
	}
	return false
}

func (c *comparison) namesFile(word, in Stretch) bool {
	const shortest, stem = 3, 5 // bytes
	spelling := c.usage.spelling(word)
	return len(spelling) >= shortest && strings.Contains(filepath.Base(in.Key), spelling[:min(len(spelling), stem)])
}
