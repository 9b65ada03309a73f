package reword

import (
	"errors"
	"strings"
)

// ErrIndentation is why an edit that opens or closes a block cannot be carried over, where indentation tells the blocks.
var ErrIndentation = errors.New("the edit also indents the lines after it otherwise")

// reach is how many equal tokens on each side of an edit show how its copy is indented.
const reach = 200

// lastLine returns the line break and the indentation with which the space between two tokens ends, if it has one.
func lastLine(between string) string {
	if i := strings.LastIndexByte(between, '\n'); i >= 0 {
		return between[i:]
	}
	return ""
}

// indent returns the indentation of the line that holds token i.
func (p Passage) indent(i int) string {
	_, indent := p.marginAt(gap{Passage: p}.wordStart(i))
	return indent
}

// equalAt reports whether p has at i the token that other has at j.
func (p Passage) equalAt(i int, other Passage, j int) bool {
	a, b := p.Stream.Symbols, other.Stream.Symbols
	return min(i, j) >= 0 && i < len(a) && j < len(b) && a[i] == b[j]
}

// movesNextLine reports whether a line that starts after the edit has another indentation than it had.
func (e Edit) movesNextLine() bool {
	for n := 1; n < reach && e.Before.equalAt(e.Before.End+n, e.After, e.After.End+n); n++ {
		was := lastLine(gap{Passage: e.Before}.before(e.Before.End + n))
		if now := lastLine(gap{Passage: e.After}.before(e.After.End + n)); was != "" && now != "" {
			return was != now
		}
	}
	return false
}

// indents returns the copy's indentation for each one that the base has around the edit. The nearest line decides.
func (e Edit) indents() map[string]string {
	indents := map[string]string{}
	learn := func(inBase, inCopy int) bool {
		if !e.Before.equalAt(inBase, e.Copy, inCopy) {
			return false
		}
		if _, known := indents[e.Before.indent(inBase)]; !known {
			indents[e.Before.indent(inBase)] = e.Copy.indent(inCopy)
		}
		return true
	}
	for n := 1; n < reach && learn(e.Before.Start-n, e.Copy.Start-n); {
		n++
	}
	for n := 0; n < reach && learn(e.Before.Start+n, e.Copy.Start+n); {
		n++
	}
	return indents
}

// inCode puts bytes [from, to) of the edited code in place of [start, end) of the copy, indented as that is.
func (c carrier) inCode(start, end, from, to int) Change {
	with := c.moved(from, to, start)
	if c.left && !c.right && start == end && strings.HasPrefix(with, "\n") {
		// New lines go below the comment with which the copy's line may end.
		next := len(c.Copy.Text)
		if c.Copy.Start < len(c.Copy.Stream.Symbols) {
			next = c.copy.wordStart(c.Copy.Start)
		}
		start += max(0, strings.IndexByte(c.Copy.Text[start:next], '\n'))
		end = start
	}
	return Change{start, end, with}
}

// reindent replaces the longest start of a line's indentation that indents has.
func reindent(line string, indents map[string]string) string {
	for n := len(line) - len(strings.TrimLeft(line, " \t")); n >= 0; n-- {
		if indent, ok := indents[line[:n]]; ok {
			return indent + line[n:]
		}
	}
	return line
}
