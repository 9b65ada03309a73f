package code

// A run of data is literals with nothing but brackets, commas, colons and signs between them.
// Tables share long stretches by chance, and those are no copied code. Muting a table would cut
// the function that holds it in two. So past its first few literals a run is folded into one
// token, which equals another only if all that it stands for does.
const keptLiterals = 8

// literal emits a string or a number.
func (x *lexer) literal(start, end int) {
	if literals := &x.state.literals; *literals <= keptLiterals {
		*literals++
		x.foldFrom = x.Count()
	}
	x.Code(start, end)
	x.foldTo = x.Count()
}

func (x *lexer) name(start, end int) {
	switch x.Text[start:end] {
	case "true", "false", "nil", "null", "True", "False", "None", "NULL":
		x.literal(start, end)
	default:
		x.endData()
		x.Code(start, end)
	}
}

func (x *lexer) operator(start, end int) {
	if op := x.Text[start:end]; op != ":" && op != "-" && op != "+" && op != "=>" {
		x.endData()
	}
	x.Code(start, end)
}

func (x *lexer) endData() {
	if x.state.literals > keptLiterals {
		x.fold()
	}
	x.state.literals = 0
}

// fold replaces the tail of a long run of data by one token.
func (x *lexer) fold() {
	if x.state.literals > keptLiterals {
		x.Merge(x.foldFrom, x.foldTo)
	}
}

// readInstruction reads a line as one token.
func (x *lexer) readInstruction(pos int) int {
	first := x.Count()
	pos = x.readLine(pos)
	x.endData()
	x.Merge(first, x.Count())
	return pos
}
