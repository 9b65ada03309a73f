package match

import (
	"math"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// maxUnit is the most tokens of a unit. It bounds the cost of comparing two.
const maxUnit = 3000

// inLine is the indentation of a statement that does not start a line, or whose indentation means nothing.
const inLine = math.MaxInt32

var (
	containers = newWordSet("class namespace impl module mod defmodule interface trait object extern extension " +
		"contract describe exports")
	controls = newWordSet("if for foreach while until do switch case try with unless")
	// sequels continue a block at its own indentation.
	sequels = newWordSet("} ) ] { end else elif elsif elseif except finally catch rescue ensure fi done esac then")
)

// A clause is where a statement starts. A brace ends a statement, and a closing one is a statement by itself.
type clause struct{ start, indent int32 }

// An outline cuts a text into statements, and those into units. It needs no grammar:
// a block is a statement and all that is indented below it.
type outline struct {
	*alphabet
	symbols []int32
	spans   []token.Span
	clauses []clause // of one stretch of code, and one more for its end
	found   func(clauses []clause)
}

// read calls found with the clauses of each unit of s, and one more for the unit's end.
func (o *outline) read(s *rule.Source, found func(clauses []clause)) {
	o.symbols, o.found, o.clauses = s.Tokens.Symbols, found, o.clauses[:0]
	o.spans = s.Tokens.AppendSpans(o.spans[:0])
	content, flags := s.Text.String(), s.Tokens.Flags
	previous, previousEnd, lineEnd := class(0), 0, -1
	for i, span := range o.spans {
		if flags[i]&token.Code == 0 {
			if !s.Format.IsCode() || !o.isInBlock(s, i) {
				o.finish(i)
			}
			continue
		}
		indent := inLine
		if start := span.Start(); start > lineEnd || flags[i]&token.SentenceStart != 0 || len(o.clauses) == 0 {
			gap := content[min(previousEnd, start):start]
			if flags[i]&token.SentenceStart != 0 || len(o.clauses) == 0 || strings.Contains(gap, "\n") {
				indent = indentation(gap)
			}
			if start > lineEnd {
				lineEnd = endOfLine(content, start)
			}
		}
		c := o.plain(o.symbols[i])
		startsLine := indent != inLine && previous&leadsOn == 0 && c&followsOn == 0
		if startsLine || previous&closesOff != 0 && c&followsOn == 0 || c == closeBrace || len(o.clauses) == 0 {
			o.clauses = append(o.clauses, clause{int32(i), int32(indent)})
		}
		previous, previousEnd = c, span.End()
	}
	o.finish(len(o.spans))
}

// isInBlock reports whether indented code follows barrier i, as it does an import within a function.
func (o *outline) isInBlock(s *rule.Source, i int) bool {
	return s.Tokens.IsCode(i+1) && indentation(s.Text.String()[o.spans[i].Start():o.spans[i+1].Start()]) > 0
}

func endOfLine(content string, from int) int {
	if n := strings.IndexByte(content[from:], '\n'); n >= 0 {
		return from + n
	}
	return len(content)
}

// indentation measures the last line of what stands before a token.
func indentation(gap string) (width int) {
	const tab = 8
	start := strings.LastIndexByte(gap, '\n') + 1
	if quote := strings.LastIndexByte(gap[start:], '"'); quote >= 0 { // the line is in a string, as a notebook's is
		start += quote + 1
	}
	for ; start < len(gap) && (gap[start] == ' ' || gap[start] == '\t'); start++ {
		if width++; gap[start] == '\t' {
			width += tab - 1
		}
	}
	return width
}

func (o *outline) finish(end int) {
	if len(o.clauses) > 0 {
		o.clauses = append(o.clauses, clause{start: int32(end)})
		o.cut(0, len(o.clauses)-1, 0)
		o.clauses = o.clauses[:0]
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

var functions = newWordSet("def func function fn fun sub =>")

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
