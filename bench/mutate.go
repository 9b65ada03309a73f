package main

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// A mutant is a changed copy of a function. Without lines, the change could not be made.
type mutant struct {
	function
	forgotten int // the line, from 1, on which a name was left as it was
}

// A mutator changes the functions of one language.
type mutator struct {
	*rand.Rand
	donors []string // statements of all of them
}

var (
	isName    = regexp.MustCompile(`^[\pL_$]`).MatchString
	isLiteral = regexp.MustCompile("^[\\d\"'`]").MatchString
	// notSimple matches a line that opens or closes a block, or is part of a longer statement.
	notSimple = regexp.MustCompile(`[-{:,(\[+&|=\\.?]$|^\s*([-})\].+&|?:@"']|(if|else|for|while|case)\b)`)
	leadsOn   = regexp.MustCompile(`[-,(\[+&|=\\.?]$`)
)

// rewrite passes each token, and the ones beside it, through change.
func (f function) rewrite(change func(line int, before, token, after string) string) function {
	lines := make([]string, len(f.lines))
	for n, line := range f.lines {
		spans, done := f.tokens.FindAllStringIndex(line, -1), 0
		at := func(i int) string {
			if i < 0 || i == len(spans) {
				return ""
			}
			return line[spans[i][0]:spans[i][1]]
		}
		for i, span := range spans {
			lines[n] += line[done:span[0]] + change(n, at(i-1), at(i), at(i+1))
			done = span[1]
		}
	}
	return function{f.language, lines}
}

func (m mutator) layout(f function) mutant {
	changed := f.rewrite(func(_ int, _, token, _ string) string {
		if token == "(" && m.IntN(3) == 0 {
			return "(\n                "
		}
		return token
	})
	changed.lines = strings.Split(strings.TrimSuffix(changed.text(), "\n"), "\n")
	if f.name == "Python" {
		changed.lines[0] += " # a remark"
	} else {
		changed.lines[0] += " // a remark"
	}
	return mutant{function: changed}
}

// renamed changes the function's own name and its variables, or with all also what it calls and every field.
// It leaves the skip-th use of one name, and returns how often each name was met.
func (f function) renamed(all bool, name string, skip int) (changed mutant, uses map[string]int) {
	uses = map[string]int{}
	reserved, newNames := strings.Fields(f.reserved), map[string]string{}
	changed.function = f.rewrite(func(line int, before, token, after string) string {
		if !all && before != "." && after == "(" && line > 0 && uses[token] == 0 {
			reserved = append(reserved, token) // it is called, and defined elsewhere
		}
		if !isName(token) || slices.Contains(reserved, token) || !all && before == "." {
			return token
		}
		if uses[token]++; token == name && uses[token] == skip {
			changed.forgotten = line + 1
			return token
		}
		if newNames[token] == "" {
			newNames[token] = fmt.Sprint("other", len(newNames))
		}
		return newNames[token]
	})
	return changed, uses
}

func (mutator) variables(f function) mutant {
	changed, _ := f.renamed(false, "", 0)
	return changed
}

func (mutator) allNames(f function) mutant {
	changed, _ := f.renamed(true, "", 0)
	return changed
}

// forget leaves one later use of a variable that has three or more.
func (m mutator) forget(f function) mutant {
	_, uses := f.renamed(false, "", 0)
	var names []string
	for name, n := range uses {
		if n >= 3 {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return mutant{}
	}
	slices.Sort(names)
	name := names[m.IntN(len(names))]
	changed, _ := f.renamed(false, name, 2+m.IntN(uses[name]-1))
	return changed
}

func (m mutator) literals(f function) mutant {
	newValues := map[string]string{}
	changed := f.rewrite(func(_ int, _, token, _ string) string {
		if !isLiteral(token) {
			return token
		}
		if newValues[token] == "" {
			newValues[token] = fmt.Sprint(7000 + len(newValues))
			if token[0] > '9' || token[0] < '0' {
				newValues[token] = `"text ` + newValues[token] + `"`
			}
		}
		return newValues[token]
	})
	if len(newValues) == 0 {
		return mutant{}
	}
	return mutant{function: changed}
}

// simpleLines lists the lines that are a whole statement.
func (f function) simpleLines() (all []int) {
	for i := 1; i < len(f.lines); i++ {
		line := f.lines[i]
		if !notSimple.MatchString(line) && !leadsOn.MatchString(f.lines[i-1]) &&
			strings.Count(line, "(") == strings.Count(line, ")") && strings.Count(line, "{") == strings.Count(line, "}") {
			all = append(all, i)
		}
	}
	return all
}

// edit adds, drops or replaces up to n lines. New ones come from other functions.
func (m mutator) edit(f function, n int) mutant {
	simple := f.simpleLines()
	if len(simple) == 0 {
		return mutant{}
	}
	m.Shuffle(len(simple), func(i, j int) { simple[i], simple[j] = simple[j], simple[i] })
	lines := slices.Clone(f.lines)
	for _, i := range slices.Backward(slices.Sorted(slices.Values(simple[:min(n, len(simple))]))) {
		indent := indentOf(lines[i])
		other := indent + m.donors[m.IntN(len(m.donors))]
		switch kind := m.IntN(3); {
		case kind == 0:
			lines = slices.Insert(lines, i, other)
		case kind == 1 && (f.name != "Python" || indentOf(lines[i-1]) == indent):
			lines = slices.Delete(lines, i, i+1)
		default:
			lines[i] = other
		}
	}
	return mutant{function: function{f.language, lines}}
}

func (m mutator) oneLine(f function) mutant    { return m.edit(f, 1) }
func (m mutator) threeInTen(f function) mutant { return m.edit(f, len(f.lines)*3/10) }
func (m mutator) renameEdit(f function) mutant {
	if edited := m.edit(f, 1); edited.lines != nil {
		return m.variables(edited.function)
	}
	return mutant{}
}
