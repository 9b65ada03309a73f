package match

import (
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A clause is where a statement starts. A brace ends a statement, and a closing one is a statement by itself.
type clause struct{ start, indent int32 }

const (
	// inLine is the indentation of a statement that does not start a line.
	inLine = math.MaxInt32
	// endOfCode is that of a clause which only ends the one before: prose, a muted block or nothing follows.
	endOfCode = -1
)

// A splitter finds the clauses of a text. Whether a token starts one depends on its neighbours alone.
type splitter struct {
	*alphabet
	source *rule.Source
	spans  []token.Span // of a closed file, which is slow to give them one by one
}

func (x *splitter) span(i int) (start, end int) {
	if x.source.Open {
		return x.source.Tokens.Span(i)
	}
	return x.spans[i].Start(), x.spans[i].End()
}

// split appends all clauses of s.
func (x *splitter) split(s *rule.Source, to []clause) []clause {
	if x.source = s; !s.Open {
		x.spans = s.Tokens.AppendSpans(x.spans[:0])
	}
	return x.resume(to, func(clause) bool { return false })
}

// splitAgain mends the clauses of an open document, which has grown by so many tokens between its intact margins.
func (x *splitter) splitAgain(s *rule.Source, clauses []clause, intact diff.Margins, grown int) []clause {
	x.source = s
	head := sort.Search(len(clauses), func(i int) bool { return int(clauses[i].start)+1 >= intact.Head })
	for head > 0 && clauses[head-1].indent == endOfCode {
		head--
	}
	resumed := max(0, head-1)
	tail, tailStart := len(clauses), len(s.Tokens.Symbols)-intact.Tail
	fresh := x.resume(slices.Clone(clauses[resumed:head]), func(c clause) bool {
		if int(c.start) < tailStart {
			return false
		}
		was := c.start - int32(grown)
		i, found := slices.BinarySearchFunc(clauses, was, func(c clause, start int32) int { return int(c.start - start) })
		if found {
			tail = i + 1
		}
		return found
	})
	for i := tail; i < len(clauses); i++ {
		clauses[i].start += int32(grown)
	}
	return slices.Replace(clauses, resumed, tail, fresh...)
}

// resume reads on from the last clause, or from the start, up to the first statement that is enough.
func (x *splitter) resume(clauses []clause, enough func(clause) bool) []clause {
	content, tokens := x.source.Text.String(), x.source.Tokens
	next, inCode, previous, previousEnd := 0, false, class(0), 0
	if len(clauses) > 0 {
		last := int(clauses[len(clauses)-1].start)
		next, inCode, previous = last+1, true, x.plain(tokens.Symbols[last])
		_, previousEnd = x.span(last)
	}
	for i := next; i < len(tokens.Symbols); i++ {
		if !tokens.IsCode(i) {
			if inCode && !x.isInBlock(i) {
				clauses, inCode = append(clauses, clause{int32(i), endOfCode}), false
			}
			continue
		}
		start, end := x.span(i)
		gap, c := content[min(previousEnd, start):start], x.plain(tokens.Symbols[i])
		startsLine := !inCode || tokens.Flags[i]&token.SentenceStart != 0 || hasLineBreak(gap)
		goesOn := c&followsOn != 0 || previous&closesOff == 0 && (!startsLine || previous&leadsOn != 0)
		if !inCode || !goesOn || c == closeBrace {
			found := clause{int32(i), inLine}
			if startsLine {
				found.indent = x.indentation(gap)
			}
			if clauses = append(clauses, found); enough(found) {
				return clauses
			}
		}
		inCode, previous, previousEnd = true, c, end
	}
	if inCode {
		clauses = append(clauses, clause{int32(len(tokens.Symbols)), endOfCode})
	}
	return clauses
}

func hasLineBreak(gap string) bool {
	for i := range len(gap) {
		if gap[i] == '\n' || gap[i] == '\r' {
			return true
		}
	}
	return false
}

// isInBlock reports whether indented code follows barrier i in a file of code, as it does an import within a function.
func (x *splitter) isInBlock(i int) bool {
	if !x.source.Format.IsCode() || !x.source.Tokens.IsCode(i+1) {
		return false
	}
	from, _ := x.span(i)
	to, _ := x.span(i + 1)
	return x.indentation(x.source.Text.String()[from:to]) > 0
}

// indentation measures the last line of what stands before a token. The marks of a quotation count as space.
func (x *splitter) indentation(gap string) (width int32) {
	const tab = 8
	start := strings.LastIndexAny(gap, "\r\n") + 1
	if quote := strings.LastIndexByte(gap[start:], '"'); quote >= 0 && !x.source.Format.Traits().Tags {
		// The line is in a string, as a notebook's is.
		start += quote + 1
	}
	for ; start < len(gap) && (gap[start] == ' ' || gap[start] == '\t' || gap[start] == '>'); start++ {
		if width++; gap[start] == '\t' {
			width += tab - 1
		}
	}
	return width
}
