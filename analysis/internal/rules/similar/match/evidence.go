package match

import (
	"regexp"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
)

var (
	basicTypes = newWordSet("any bool boolean byte char double float float32 float64 int int8 int16 int32 int64 long " +
		"rune short size_t string String uint uint8 uint16 uint32 uint64 uintptr unsigned void " +
		"i8 i16 i32 i64 isize u8 u16 u32 u64 usize f32 f64")
	// stockNames stand for many unrelated things, unless the code at hand declares them.
	stockNames = newWordSet("cls self len str error")
	widths     = regexp.MustCompile(`\d+\D?(16|32|64)|8|16|32|64`)
)

// spot is where the suspect has the old name, and first where it first has the new one.
func (o oversight) spot() int  { return o.kept.first[o.side] }
func (o oversight) first() int { return o.changed.first[o.side] }

// isBeside reports whether the statement of the spot has the new name too.
func (o oversight) isBeside() bool { return o.suspect().isBeside(o.spot(), o.changed.keys[o.side]) }

// isAtEdge reports whether the spot is in the last statement of a part, which may be what follows the copy.
// A part with other edits may be misaligned anywhere.
func (o oversight) isAtEdge() bool {
	s := o.suspect()
	return !s.isWhole() && !o.original().isWhole() && (len(o.gaps) > 0 || s.statementAt(o.spot()).End == s.End.End)
}

// isExtended reports whether the new name is the old with more to it. A variant often uses what it is a variant of.
func (o oversight) isExtended() bool {
	from, _ := differingParts(o.spelling(o.side, o.spot()), o.spelling(o.side, o.first()))
	return from == ""
}

// isLikely weighs the name itself. Most often the original just happens to use one name for two things.
func (o oversight) isLikely() bool {
	s, spot, first := o.suspect(), o.spot(), o.first()
	declared := s.declares(first)
	switch {
	case basicTypes.has(s.at(spot)) || basicTypes.has(s.at(first)):
		return false
	case s.keyAt(spot).role == namespace || s.keyAt(spot).role == label || o.isAtEdge():
		return false
	case o.isBeside() && (s.isLoopVariable(first) || s.isLoopVariable(spot)):
		return true // a comprehension uses its variable before it declares it
	case spot < first && s.declares(spot):
		return o.isDeclarationLeft()
	case spot < first && (declared || s.isInHeader(spot)):
		return false // the new name stands for something else
	case s.isOutOfScope(o.changed.keys[o.side], spot):
		return false
	case declared && s.isValue(spot):
		isPlain := s.isAlone(spot) && s.at(spot+1) != openParen
		return s.statementAt(first) != s.statementAt(spot) && (o.changed.times > 1 || isPlain)
	case s.isWhole() && s.isInHeader(first) && s.at(first+1) == openParen && s.at(spot+1) == openParen:
		// It calls the function that it was copied from, where that one calls itself.
		return !o.isBeside() && !o.isExtended()
	}
	return o.isLikelyFromOutside()
}

// isDeclarationLeft reports whether the old name is declared and never used, and the new one the other way round.
func (o oversight) isDeclarationLeft() bool {
	s, first := o.suspect(), o.first()
	isConstant := ascii.IsUpper(o.alphabet.spelling(s.symbols[first])[0])
	if o.changed.times == 1 && isConstant || o.haveOtherMembers(o.changed.first) {
		return false // a parameter that an interface demands, and this one has no use for
	}
	return (s.Unit.isFunction || s.isWhole()) && s.isAlone(o.spot()) && s.isFirst(first) &&
		s.isValue(first) && s.at(first+1) != openParen && !s.isDeclaredAnew(first)
}

// isLikelyFromOutside weighs a name that the compared code does not declare. It must have been changed the more often,
// the less else shows that a renaming was meant.
func (o oversight) isLikelyFromOutside() bool {
	s, spot, first := o.suspect(), o.spot(), o.first()
	old, now := o.spelling(o.side, spot), o.spelling(o.side, first)
	if stockNames.has(s.at(spot)) || stockNames.has(s.at(first)) || o.haveOtherMembers(o.kept.first) ||
		widths.ReplaceAllString(old, "8") == widths.ReplaceAllString(now, "8") || s.isCell(spot) || o.isDoubled() {
		return false
	}
	needed := 5
	switch {
	case o.isExtended():
		needed = 8
	case o.isEchoed(old, now):
		needed = 2
	case s.isWhole() || s.Unit.isFunction && s.declares(slices.Index(s.symbols, s.symbols[first])):
		needed = 3
	}
	if s.at(spot+1) == openParen || !s.isValue(spot) || o.isBeside() {
		needed++
	}
	return o.changed.times >= needed
}

// isDoubled reports whether a statement that only the suspect has, next to that of the spot, holds the new name.
// The suspect then deals with both names on purpose.
func (o oversight) isDoubled() bool {
	s := o.suspect()
	statement := s.statementAt(o.spot())
	return slices.ContainsFunc(o.gaps, func(gap [2]Pair) bool {
		start, end := gap[0][o.side], gap[1][o.side]
		isNext := start == statement.End || end == statement.Start
		return isNext && slices.Contains(s.symbols[start:end], s.symbols[o.first()])
	})
}

// haveOtherMembers reports whether a pair of names is followed by members that differ.
func (c *comparison) haveOtherMembers(at Pair) bool {
	return c.a.qualifies(at[0]) && c.a.at(at[0]+2) != c.b.at(at[1]+2)
}

// spelling returns a token of one side in lower case.
func (o oversight) spelling(side, i int) string {
	return strings.ToLower(o.alphabet.spelling([2][]int32{o.a.symbols, o.b.symbols}[side][i]))
}

// isEchoed reports whether another name or a string changes in the same way, as fitWidth does beside width.
func (o oversight) isEchoed(old, now string) bool {
	const telling = 3 // letters, which do not stand in another word by chance
	from, to := differingParts(old, now)
	for at := range o.pairs {
		if o.a.symbols[at[0]] == o.b.symbols[at[1]] {
			continue
		}
		was, is := o.spelling(1-o.side, at[1-o.side]), o.spelling(o.side, at[o.side])
		if was == old {
			continue
		}
		otherFrom, otherTo := differingParts(was, is)
		if otherFrom == from && otherTo == to ||
			min(len(from), len(to)) >= telling && strings.Contains(was, from) && strings.Contains(is, to) {
			return true
		}
	}
	return false
}

// differingParts returns two texts without the start and the end that they share.
func differingParts(a, b string) (inA, inB string) {
	x, y := []rune(a), []rune(b)
	head := diff.Prefix(x, y)
	tail := diff.Suffix(x[head:], y[head:])
	return string(x[head : len(x)-tail]), string(y[head : len(y)-tail])
}
