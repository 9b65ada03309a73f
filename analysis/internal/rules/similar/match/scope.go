package match

// These guess what a name is from the tokens beside it, in any language.

import "slices"

var (
	// A variable is declared or set after one of the first, or before one of the second.
	declarers = newWordSet("var let val my local mut for as")
	assigners = newWordSet("= := in of")

	beforeType = newWordSet("new throws extends implements instanceof except raise typename")
	loops      = newWordSet("for")
	scope      = classOf("::")
)

func (s *side) isInHeader(i int) bool { return s.Unit.isFunction && i < s.Unit.startOf(1) }

// declares reports whether token i seems to bring a variable into being.
func (s *side) declares(i int) bool {
	if s.keyAt(i).role == member || s.at(i+1) == openParen || s.qualifies(i) || beforeType.has(s.at(i-1)) {
		return false
	}
	if s.isInHeader(i) && s.isInCall(i) || declarers.has(s.at(i-1)) {
		return true
	}
	for s.at(i+1) == comma && s.at(i+2)&name != 0 {
		i += 2
	}
	return assigners.has(s.at(i + 1))
}

// qualifies reports whether token i is followed by a member.
func (s *side) qualifies(i int) bool {
	return s.at(i+1) == dot || s.at(i+1) == arrow || s.at(i+1) == scope
}

// isInCall reports whether token i is among arguments or parameters.
func (s *side) isInCall(i int) bool {
	depth := 0
	for at, start := i-1, s.statementAt(i).Start; at >= start; at-- {
		switch s.classes[at] {
		case closeParen:
			depth++
		case openParen:
			if depth--; depth < 0 {
				return s.at(at-1)&leadsOn == 0
			}
		}
	}
	return false
}

// isCell reports whether token i is an entry of a table's row.
func (s *side) isCell(i int) bool {
	after := s.at(i + 1)
	return s.at(i-1) == comma && (after == comma || after == closeBrace || after == closeParen) && !s.isInCall(i)
}

// isFirst reports whether the unit has the name of token i nowhere before it.
func (s *side) isFirst(i int) bool { return slices.Index(s.symbols, s.symbols[i]) == i }

// isAlone reports whether the unit has it nowhere else.
func (s *side) isAlone(i int) bool {
	return s.isFirst(i) && !slices.Contains(s.symbols[i+1:], s.symbols[i])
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
