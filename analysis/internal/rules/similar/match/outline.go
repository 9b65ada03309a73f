package match

import "slices"

// maxUnit is the most tokens of a unit. It bounds the cost of comparing two.
const maxUnit = 3000

var (
	containers = newWordSet("class namespace impl module mod defmodule interface trait object extern extension " +
		"contract describe exports")
	functions = newWordSet("def func function fn fun sub =>")
	controls  = newWordSet("if for foreach while until do switch case try with unless")
	// sequels continue a block at its own indentation.
	sequels = newWordSet("} ) ] { end else elif elsif elseif except finally catch rescue ensure fi done esac then")
)

// An outline joins statements into units. It needs no grammar: a block is a statement and all that is indented below it.
type outline struct {
	*alphabet
	symbols []int32
	clauses []clause
	found   func(clauses []clause)
}

// read calls found with the clauses of each unit, and one more for the unit's end.
func (o *outline) read() {
	start := 0
	for end, c := range o.clauses {
		if c.indent == endOfCode {
			o.cut(start, end, 0)
			start = end + 1
		}
	}
}

// cut makes a unit of each function among clauses [from, to), and of each run of statements between them.
func (o *outline) cut(from, to, depth int) {
	const maxDepth = 16
	run := from
	var end int
	for start := from; start < to; start = end {
		end = o.blockEnd(start, to)
		large := o.size(start, end) > maxUnit
		if !large && (end-start == 1 || controls.has(o.first(start))) {
			continue
		}
		o.emit(run, start)
		if run = end; depth < maxDepth && end-start > 1 && (large || o.isContainer(start)) {
			o.cut(start+1, end, depth+1)
		} else {
			o.emit(start, end)
		}
	}
	o.emit(run, to)
}

func (o *outline) blockEnd(start, limit int) int {
	indent, end := o.clauses[start].indent, start+1
	for ; end < limit; end++ {
		next := o.clauses[end].indent
		if next <= indent && !o.isLabel(end) && (next < indent || !sequels.has(o.first(end))) {
			break
		}
	}
	return end
}

// isLabel reports whether clause i is a label or a directive, which may stand at the margin of any block.
func (o *outline) isLabel(i int) bool {
	return o.first(i) == pound || o.size(i, i+1) == 2 && o.plain(o.symbols[o.clauses[i].start+1]) == colon
}

// isContainer reports whether the block that clause i opens holds functions, as a class does.
func (o *outline) isContainer(i int) bool {
	for _, symbol := range o.symbols[o.clauses[i].start:o.clauses[i+1].start] {
		c := o.plain(symbol)
		if functions.has(c) || c == openParen {
			return o.first(i) == openParen // a function that is called at once
		}
		if containers.has(c) {
			return true
		}
	}
	return false
}

func (o *outline) first(i int) class     { return o.plain(o.symbols[o.clauses[i].start]) }
func (o *outline) size(from, to int) int { return int(o.clauses[to].start - o.clauses[from].start) }

// emit hands on clauses [from, to), in pieces if they are too long. A statement that is too long is data.
func (o *outline) emit(from, to int) {
	for from < to {
		fitting, _ := slices.BinarySearchFunc(o.clauses[from:to+1], o.clauses[from].start+maxUnit+1,
			func(c clause, limit int32) int { return int(c.start - limit) })
		if fitting > 1 {
			o.found(o.clauses[from : from+fitting])
		}
		from += max(1, fitting-1)
	}
}
