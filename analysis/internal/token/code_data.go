package token

import (
	"encoding/binary"
	"hash/maphash"
	"strconv"
	"strings"
)

// A run of data is literals with nothing but brackets, commas, colons and signs between them.
// Tables share long stretches by chance, and those are no copied code. Muting a table would cut
// the function that holds it in two. So past its first few literals a run is folded into one
// token, which equals another only if all that it stands for does.
const keptLiterals = 8

// maxSpelled is the longest token that the vocabulary holds in full. It never forgets an
// entry, and each keystroke in a long string makes a new one.
const maxSpelled = 64

// literal emits a string or a number.
func (x *lexer) literal(start, end int) {
	if literals := &x.state.code.literals; *literals <= keptLiterals {
		*literals++
		x.foldFrom = len(x.Symbols)
	}
	x.token(start, end)
	x.foldTo = len(x.Symbols)
}

func (x *lexer) name(start, end int) {
	switch x.text[start:end] {
	case "true", "false", "nil", "null", "True", "False", "None", "NULL":
		x.literal(start, end)
	default:
		x.endData()
		x.token(start, end)
	}
}

func (x *lexer) operator(start, end int) {
	if op := x.text[start:end]; op != ":" && op != "-" && op != "+" && op != "=>" {
		x.endData()
	}
	x.emitCode(start, end, 0)
}

func (x *lexer) token(start, end int) {
	if end-start <= maxSpelled {
		x.emitCode(start, end, 0)
		return
	}
	token := x.text[start:end]
	x.emit(x.digest(strings.ToValidUTF8(token[:16], ""), maphash.String(x.vocabulary.seed, token)), start, end, 0)
}

// digest returns the symbol of a token that is spelled by its first bytes and its hash.
func (x *lexer) digest(head string, hash uint64) int32 {
	x.key = append(append(append(x.key[:0], codeMark...), head...), "…"...)
	x.key = strconv.AppendUint(x.key, hash, 36)
	return x.vocabulary.intern(view(x.key))
}

func (x *lexer) endData() {
	if x.state.code.literals > keptLiterals {
		x.fold()
	}
	x.state.code.literals = 0
}

// fold replaces the tail of a long run of data by one token.
func (x *lexer) fold() {
	if x.state.code.literals > keptLiterals {
		x.foldTokens(x.foldFrom, x.foldTo)
	}
}

// readInstruction reads a line as one token.
func (x *lexer) readInstruction(pos int) int {
	first := len(x.Symbols)
	pos = x.readLine(pos)
	x.endData()
	x.foldTokens(first, len(x.Symbols))
	return pos
}

func (x *lexer) foldTokens(from, to int) {
	if to-from < 2 {
		return
	}
	x.key = x.key[:0]
	for _, symbol := range x.Symbols[from:to] {
		x.key = binary.LittleEndian.AppendUint32(x.key, uint32(symbol))
	}
	x.Symbols[from] = x.digest("", maphash.Bytes(x.vocabulary.seed, x.key))
	x.spans[from] = newSpan(x.spans[from].start(), x.spans[to-1].end())
	x.dropTokens(from+1, to)
}

// dropTokens removes tokens of this step.
func (x *lexer) dropTokens(from, to int) {
	x.Symbols = append(x.Symbols[:from], x.Symbols[to:]...)
	x.Flags = append(x.Flags[:from], x.Flags[to:]...)
	x.spans = append(x.spans[:from], x.spans[to:]...)
}
