package match

var blank = classOf("_")

// An oversight is a name that both sides have in one spot, though the suspect has replaced it in others.
type oversight struct {
	*comparison
	side          int // of the suspect
	kept, changed use
	alphabet      *alphabet
}

// findSlip looks for a name that one side has once, where the other has it too, and has replaced everywhere else.
// conflicts counts all uses that go against the renaming.
func (w *worker) findSlip(conflicts int) *Slip {
	for _, kept := range w.uses {
		if kept.times > 1 || !kept.isKept() {
			continue
		}
		for side := range 2 {
			changed, ok := w.replacement(kept, side)
			o := oversight{&w.comparison, side, kept, changed, w.alphabet}
			if ok && o.isOnlyOne() && (o.isAmongManyRenamings() || conflicts == 1 && o.isLikely()) {
				return &Slip{Side: side, Spot: kept.first, Renamed: changed.first, Times: changed.times}
			}
		}
	}
	return nil
}

// replacement returns the one other name that a side has for a kept one.
func (c *comparison) replacement(kept use, side int) (changed use, ok bool) {
	found := 0
	for _, u := range c.uses {
		if u.keys[1-side] == kept.keys[1-side] && !u.isKept() {
			changed = u
			found++
		}
	}
	return changed, found == 1
}

func (o oversight) suspect() *side  { return [2]*side{&o.a, &o.b}[o.side] }
func (o oversight) original() *side { return [2]*side{&o.b, &o.a}[o.side] }

// isOnlyOne reports whether the suspect has the old name nowhere else, and the original lacks the new one.
func (o oversight) isOnlyOne() bool {
	s := o.suspect()
	return s.at(o.kept.first[o.side]) != blank && s.at(o.changed.first[o.side]) != blank &&
		s.count(o.kept.keys[o.side]) == 1 && o.original().count(o.changed.keys[o.side]) == 0
}

// isAmongManyRenamings reports whether the copy has changed nearly all its variables, and so meant to change this one.
func (o oversight) isAmongManyRenamings() bool {
	const many = 4
	renamed, all := 0, 0
	for _, u := range o.uses {
		if at := u.first[0]; u.chosen && u.keys[0].role == variable && o.a.at(at+1) != openParen {
			if all++; !u.isKept() {
				renamed++
			}
		}
	}
	return renamed >= many && 5*renamed >= 4*all && (o.changed.times > 2 || o.kept.keys[o.side].role == variable)
}
