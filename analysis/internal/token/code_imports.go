package token

import "strings"

// An importForm is how a line that imports starts, and what it holds later on.
type importForm struct{ start, later string }

type importState struct {
	depth     uint8 // of the brackets that the import has left open
	continued bool  // its last line ended in a backslash
	spare     uint8 // how many more indented lines of imports keep their tokens
	listing   bool  // the last line of code was an import
}

// keptImports is how many indented lines of imports in a row stay unmuted. They are
// likely to be inside a function, whose copy a barrier would cut in two.
const keptImports = 3

var beforeImportList = setOf(`import type . :: \ ,`)

// isImport reports whether the line at pos starts an import, or goes on with one.
func (x *lexer) isImport(pos int) bool {
	state := &x.state.code.imports
	body := x.skipBlanks(pos)
	if body == pos && isLetter(x.at(body)) {
		state.depth = 0 // a bracket that is still being typed must not mute all that follows
	}
	if state.depth > 0 || state.continued || state.listing && body > pos && x.at(body) == '(' {
		return true
	}
	if x.mayImport[x.at(body)] && x.startsImport(body) {
		if !state.listing {
			*state = importState{listing: true, spare: keptImports}
		}
		if body == pos {
			state.spare = 0
		}
		return true
	}
	if x.at(body) != '\n' {
		*state = importState{}
	}
	return false
}

func (x *lexer) startsImport(i int) bool {
	for _, form := range x.importForms {
		if rest, ok := strings.CutPrefix(x.text[i:], form.start); ok && !strings.HasPrefix(rest, "=") {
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
	state, first := &x.state.code.imports, len(x.Symbols)
	next := x.readLine(pos)
	x.endData()
	for _, token := range x.spans[first:] {
		switch x.slice(token) {
		case "(", "[", "{":
			state.depth = min(state.depth, 100) + 1
		case ")", "]", "}":
			state.depth = max(state.depth, 1) - 1
		}
	}
	if len(x.Symbols) == first {
		state.continued = false
		return next
	}
	last := x.spans[len(x.spans)-1]
	if x.slice(last) == "{" && len(x.spans)-first > 1 && !beforeImportList[x.slice(x.spans[len(x.spans)-2])] {
		state.depth = 0 // a block of code, as in "package shop {"
	}
	state.continued = x.at(x.skipBlanks(last.end())) == '\\'
	if state.spare > 0 {
		state.spare--
	} else {
		x.dropTokens(first, len(x.Symbols))
		x.mute(pos)
	}
	return next
}
