package match

import (
	"slices"
	"strings"
)

var (
	basicTypes = newWordSet("any bool boolean byte char double float float32 float64 int int8 int16 int32 int64 long " +
		"rune short size_t string String uint uint8 uint16 uint32 uint64 uintptr unsigned void " +
		"i8 i16 i32 i64 isize u8 u16 u32 u64 usize f32 f64")
	// stockNames stand for many unrelated things, unless the code at hand declares them.
	stockNames = newWordSet("cls self len str error")
	// A variable is declared or set after one of the first, or before one of the second.
	declarers = newWordSet("var let const val my local mut for as")
	assigners = newWordSet("= := in of")

	beforeType = newWordSet("new throws extends implements instanceof except raise")

	loops = newWordSet("for")

	blank = classOf("_")
)

// An oversight is a name that both sides have in one spot, though the suspect has replaced it in others.
type oversight struct {
	*comparison
	side          int // of the suspect
	kept, changed use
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
			o := oversight{&w.comparison, side, kept, changed}
			if ok && o.isOnlyOne() && (o.isAmongManyRenamings() || conflicts == 1 && o.isLikely(w.spelling)) {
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
	return renamed >= many && 5*renamed >= 4*all && (o.changed.times > 1 || o.kept.keys[o.side].role == variable)
}

// isLikely weighs the name itself. Code for another type, size or function often keeps one use on purpose.
func (o oversight) isLikely(spelling func(symbol int32) string) bool {
	s, spot, first := o.suspect(), o.kept.first[o.side], o.changed.first[o.side]
	declared, beside := s.declares(first), s.isBeside(spot, o.changed.keys[o.side])
	switch {
	case basicTypes.has(s.at(spot)) || basicTypes.has(s.at(first)):
		return false
	case beside && (s.isLoopVariable(first) || s.isLoopVariable(spot)):
		return true // a comprehension uses its variable before it declares it
	case spot < first && s.declares(spot) && s.isValue(first) && s.at(first+1) != openParen:
		// Only the declaration was left, so the new name has none.
		return slices.Index(s.symbols, s.symbols[first]) == first && !s.isDeclaredAnew(first)
	case spot < first && (declared || s.isInHeader(spot)):
		return false // the new name stands for something else
	case s.isOutOfScope(o.changed.keys[o.side], spot):
		return false
	case declared && s.isValue(spot):
		return true
	case stockNames.has(s.at(spot)) || stockNames.has(s.at(first)):
		return false
	case s.isInHeader(first) && s.at(first+1) == openParen && s.at(spot+1) == openParen && !beside:
		return true // it calls the function that it was copied from, where that one calls itself
	case differInWidth(spelling(s.symbols[spot]), spelling(s.symbols[first])):
		return false
	case s.at(spot+1) == openParen || !s.isValue(spot) || beside:
		return o.changed.times >= 3
	}
	return o.changed.times >= 2
}

// differInWidth reports whether two names are alike but for a number of bits, as putUint32 and putUint64 are.
func differInWidth(a, b string) bool {
	widths := strings.NewReplacer("16", "8", "32", "8", "64", "8")
	return widths.Replace(a) == widths.Replace(b)
}

func (s *side) isInHeader(i int) bool { return s.Unit.isFunction && i < s.Unit.startOf(1) }

// declares reports whether token i seems to bring a variable into being.
func (s *side) declares(i int) bool {
	if s.keyAt(i).role == member || s.at(i+1) == openParen || s.at(i+1) == dot || beforeType.has(s.at(i-1)) {
		return false
	}
	if s.isInHeader(i) || declarers.has(s.at(i-1)) {
		return true
	}
	for s.at(i+1) == comma && s.at(i+2)&name != 0 {
		i += 2
	}
	return assigners.has(s.at(i + 1))
}

func (s *side) isLoopVariable(i int) bool { return loops.has(s.at(i-1)) && assigners.has(s.at(i+1)) }

// isDeclaredAnew reports whether token i is surely a declaration, and no mere assignment.
func (s *side) isDeclaredAnew(i int) bool {
	return s.declares(i) && s.at(i+1) != equals || declarers.has(s.at(i-1))
}

// isValue reports whether token i stands where a type does not.
func (s *side) isValue(i int) bool {
	before := s.at(i - 1)
	statement := s.statementAt(i)
	afterName := i > statement.Start && (before&name != 0 || before == closeBracket)
	beforeName := i+1 < statement.End && s.at(i+1)&name != 0
	return !s.isInHeader(i) && !afterName && !beforeName && !beforeType.has(before)
}

// isOutOfScope reports whether a name is declared in a block that ends before the spot, and is not used after that.
func (s *side) isOutOfScope(k key, spot int) bool {
	declaration := slices.Index(s.symbols, k.symbol)
	if declaration > spot || !s.declares(declaration) {
		return false
	}
	depth := 0
	for i := declaration; i < spot; i++ {
		switch s.classes[i] {
		case openBrace:
			depth++
		case closeBrace:
			if depth--; depth < 0 {
				return !slices.Contains(s.symbols[i:], k.symbol)
			}
		}
	}
	return false
}

// isBeside reports whether the statement of token i has a name.
func (s *side) isBeside(i int, k key) bool {
	statement := *s
	statement.End = s.statementAt(i)
	return statement.count(k) > 0
}

func (s *side) statementAt(i int) End {
	n := 0
	for s.Unit.startOf(n+1) <= i {
		n++
	}
	return End{s.Unit, s.Unit.startOf(n), s.Unit.startOf(n + 1)}
}
