package rank

import (
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Some chances that a difference is a mistake.
const (
	unsure   = 0.25
	doubtful = 0.4 // from here on, the copy is no mere variant
	likely   = 0.5 // from here on, it is a slip
)

// suspect returns the difference that is most likely a mistake, and the side that has it.
func (c *comparison) suspect() (worst suspicion) {
	for i, d := range c.differences {
		amount := c.miscounted(d)
		for side := range d.sides {
			here, there := d.sides[side], d.sides[1-side]
			chance := max(c.misspelt(here, there), c.ungrammatical(i, here, there), c.outvoted(d, side), amount)
			if chance > worst.chance && !c.recurs(i) {
				worst = suspicion{chance, c, i, side}
			}
		}
	}
	return worst
}

// outvoted is the chance that a side is wrong because one word sets it apart from several equal copies.
func (c *comparison) outvoted(d difference, side int) float64 {
	here, there := d.sides[side], d.sides[1-side]
	if len(c.places) < 3 || len(c.differences) > 1 || here.size() > 1 || there.size() > 1 || c.meant {
		return 0
	}
	if !c.allButOneHold(c.sides[1-side]) || c.votes(here) > 1 {
		return 0
	}
	// Like entries share a sentence or two, and add or change a word in it on purpose.
	if (here.size() != there.size() || here.Source == there.Source) && !c.isBlocks() {
		return unsure
	}
	return likely + 0.02 // it knows which side is wrong, as a differing number does not
}

// allButOneHold reports whether all places but one have s, apart from its edges, which may match by chance.
func (c *comparison) allButOneHold(s Stretch) bool {
	const edge = 2
	lacking := 0
	for _, p := range c.places[:min(len(c.places), MaxPlaces)] {
		if !p.holds(s.widened(-edge, -edge).symbols()) {
			lacking++
		}
	}
	return lacking <= 1
}

func (c *comparison) isBlocks() bool { return c.sides[0].isBlocks() && c.sides[1].isBlocks() }

// miscounted is the chance that one of two numbers is out of date, where little else differs.
func (c *comparison) miscounted(d difference) float64 {
	const mostDifferences = 2
	if len(c.differences) > mostDifferences || c.meant || !d.isAmount() {
		return 0
	}
	// Where there are many wordings, or they stand in one page, each tends to have figures of its own.
	fewWordings := len(c.places) == 2 || c.allButOneHold(c.sides[0]) || c.allButOneHold(c.sides[1])
	if !fewWordings || c.sides[0].Source == c.sides[1].Source && !c.isBlocks() {
		return unsure
	}
	return likely
}

// isAmount reports whether d is a number in mid-sentence, and not one that labels something, as "Table 3" does.
func (d difference) isAmount() bool {
	for _, s := range d.sides {
		if s.size() == 0 {
			continue
		}
		if s.count(token.Running) < s.size() || !s.isNumber() || s.attached() || s.flags()[0]&token.BlockStart != 0 {
			return false
		}
		if before := s.word(-1); s.Start == 0 || before.isName() || before.isNumber() {
			return false
		}
	}
	return true
}

// pastedTwice reports whether sentences are followed at once by their only copy.
func pastedTwice(places []Stretch) bool {
	first, second := places[0], places[1]
	return len(places) == 2 && first.Source == second.Source && first.End == second.Start && first.runningShare() > 0.8 &&
		first.flags()[0]&second.flags()[0]&token.SentenceStart != 0
}
