package code

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// An importForm is how a line that imports starts, and what it holds later on.
type importForm struct{ start, later string }

type importState struct {
	depth     uint8 // of the brackets that the import has left open
	continued bool  // its last line ended in a backslash
	toKeep    uint8 // how many more indented lines of imports keep their tokens
	listing   bool  // the last line of code was an import
}

// keptImports is how many indented lines of imports in a row stay unmuted. They are
// likely to be inside a function, whose copy a barrier would cut in two.
const keptImports = 3

var beforeImportList = wordlist.Set(`import type . :: \ ,`)

// isImport reports whether the line at pos starts an import, or goes on with one.
func (x *lexer) isImport(pos int) bool {
	state := &x.state.imports
	body := x.SkipBlanks(pos)
	if body == pos && ascii.IsLetter(x.At(body)) {
		state.depth = 0 // a bracket that is still being typed must not mute all that follows
	}
	if state.depth > 0 || state.continued || state.listing && body > pos && x.At(body) == '(' {
		return true
	}
	if x.mayImport[x.At(body)] && x.startsImport(body) {
		if !state.listing {
			*state = importState{listing: true, toKeep: keptImports}
		}
		if body == pos {
			state.toKeep = 0
		}
		return true
	}
	if x.At(body) != '\n' {
		*state = importState{}
	}
	return false
}

func (x *lexer) startsImport(i int) bool {
	for _, form := range x.importForms {
		if rest, ok := strings.CutPrefix(x.Text[i:], form.start); ok && !strings.HasPrefix(rest, "=") {
			if line, _, _ := strings.Cut(rest, "\n"); strings.Contains(line, form.later) {
				return true
			}
		}
	}
	return false
}

// readImport reads a line like any other, for the sake of its comments and brackets, and then mutes it.
func (x *lexer) readImport(pos int) int {
	x.endData()
	state, first := &x.state.imports, x.Count()
	next := x.readLine(pos)
	x.endData()
	for i := first; i < x.Count(); i++ {
		switch x.Slice(x.Span(i)) {
		case "(", "[", "{":
			state.depth = min(state.depth, 100) + 1
		case ")", "]", "}":
			state.depth = max(state.depth, 1) - 1
		}
	}
	if x.Count() == first {
		state.continued = false
		return next
	}
	last := x.Span(x.Count() - 1)
	if x.Slice(last) == "{" && x.Count()-first > 1 && !beforeImportList[x.Slice(x.Span(x.Count()-2))] {
		state.depth = 0 // a block of code, as in "package shop {"
	}
	state.continued = x.At(x.SkipBlanks(last.End())) == '\\'
	if state.toKeep > 0 {
		state.toKeep--
	} else {
		x.Retract(first)
		x.Mute(pos)
	}
	return next
}
