package typst

import (
	"strings"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var keywords = wordlist.Table(map[frame]string{
	statement: "let show import include return",
	setRule:   "set",
	control:   "if for while",
})

// inlineFunctions only change how their content looks, so a sentence runs on through it.
var inlineFunctions = wordlist.Set("emph strong underline overline strike highlight smallcaps upper lower text link")

// identifierEnd returns the end of the identifier at i, or i.
func (r *reader) identifierEnd(i int) int {
	if c := r.runeAt(i); c != '_' && !unicode.IsLetter(c) {
		return i
	}
	return r.nameEnd(i, "_-")
}

// expression reads the start of the code at i, which the '#' at hash puts into markup or a formula.
func (r *reader) expression(hash, i int) int {
	end := r.identifierEnd(i)
	if r.Text[i:end] == "context" {
		i = r.SkipBlanks(end)
		end = r.identifierEnd(i)
	}
	name := r.Text[i:end]
	switch keyword, next := keywords[name], r.At(end); {
	case keyword != document:
		if r.Separate(); keyword != control {
			r.Mute(hash)
		}
		r.push(keyword)
		return end
	case next == '[' && (name == "" || inlineFunctions[name]):
		r.push(inlineContent)
		return r.Hide(hash, end+1)
	case next == '(' && inlineFunctions[name]:
		r.push(inlineArguments)
		return r.Hide(hash, end+1)
	case name != "":
	case next == '{':
		r.Separate()
		r.push(braces)
		return end + 1
	case next == '"':
		end = r.stringEnd(end)
	case ascii.IsDigit(next):
		end = r.nameEnd(end, ".%")
	}
	r.Separate()
	return r.suffix(end)
}

// suffix reads what may carry an expression on at i, outside code: fields, and the start of arguments.
func (r *reader) suffix(i int) int {
	for r.At(i) == '.' && r.identifierEnd(i+1) > i+1 {
		i = r.identifierEnd(i + 1)
	}
	switch r.At(i) {
	case '(':
		r.Separate()
		r.push(parentheses)
	case '[':
		r.Separate()
		r.push(content)
	case ';':
	default:
		return i
	}
	return i + 1
}

// code reads on from i to the next mark that matters in code, and that mark.
func (r *reader) code(i int) int {
	n := strings.IndexAny(r.Text[i:], "\n;\"`/$()[]{}")
	if n < 0 {
		return len(r.Text)
	}
	switch i += n; r.Text[i] {
	case '\n':
		if r.top() == braces {
			r.Mute(i) // or the labels in a program would add up to a passage
		}
		r.done = true
		fallthrough
	case ';':
		if r.top().endsWithLine() {
			r.pop()
		}
	case '"':
		return r.stringEnd(i)
	case '`':
		return r.raw(i, false)
	case '/':
		return max(r.comment(i), i+1)
	case '$':
		return r.openFormula(i)
	case '(':
		r.push(parentheses)
	case '{':
		r.push(braces)
	case '[':
		r.NewBlock()
		r.push(content)
	default:
		if r.top().endsWithLine() { // the bracket closes what holds the statement
			r.pop()
			return i
		}
		return r.close(i)
	}
	return i + 1
}

// close reads the bracket at i, which ends the innermost frame.
func (r *reader) close(i int) int {
	closed := r.pop()
	end := i + 1
	switch {
	case closed == brackets:
		r.Separate()
		return end
	case closed == inlineContent:
		r.Hide(i, end)
	case closed == inlineArguments && r.At(end) == '[':
		r.push(inlineContent)
		return r.Hide(i, end+1)
	default:
		r.Separate()
	}
	switch top := r.top(); {
	case top.isMarkup(), top == formula:
		return r.suffix(end)
	case top == control && closed != parentheses && !r.elseFollows(end):
		r.pop()
	}
	return end
}

func (r *reader) elseFollows(i int) bool {
	i = r.SkipBlanks(i)
	return strings.HasPrefix(r.Text[i:], "else") && r.identifierEnd(i) == i+len("else")
}

func (r *reader) stringEnd(i int) int {
	for i++; i < len(r.Text); i++ {
		switch r.Text[i] {
		case '"':
			return i + 1
		case '\\':
			i++
		}
	}
	return len(r.Text)
}

// openFormula reads the '$' at i. A space after it makes the formula a block.
func (r *reader) openFormula(i int) int {
	if r.Separate(); ascii.IsSpace(r.At(i + 1)) {
		r.Mute(i)
	}
	r.push(formula)
	return i + 1
}

// formula is code for a formula.
func (r *reader) formula(i int) int {
	n := strings.IndexAny(r.Text[i:], "\n\\\"/#$")
	if n < 0 {
		return len(r.Text)
	}
	switch i += n; r.Text[i] {
	case '\n':
		r.done = true
	case '\\':
		if !ascii.IsSpace(r.At(i + 1)) {
			return i + 2
		}
	case '"':
		return r.stringEnd(i)
	case '/':
		return max(r.comment(i), i+1)
	case '#':
		return r.expression(i, i+1)
	default:
		r.Separate()
		r.pop()
	}
	return i + 1
}
