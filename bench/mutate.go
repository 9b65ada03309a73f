package main

import (
	"fmt"
	"maps"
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

// A choice returns the names of a function that are to be changed. One that follows a dot has that before it.
type choice func(function) map[string]bool

func everyName(f function) map[string]bool {
	names := map[string]bool{}
	f.eachName(func(_ int, _, name, _ string) { names[name] = true })
	return names
}

// ownNames leaves out fields, and what is called but defined elsewhere.
func ownNames(f function) map[string]bool {
	names := map[string]bool{}
	f.eachName(func(line int, before, name, after string) {
		if _, met := names[name]; !met {
			names[name] = before != "." && (after != "(" || line == 0)
		}
	})
	return names
}

// localNames has only the parameters, and the variables that are assigned to.
func localNames(f function) map[string]bool {
	names := map[string]bool{}
	f.eachName(func(line int, before, name, after string) {
		opens, closes := before == "(" || before == ",", after == ")" || after == ","
		isParameter := line == 0 && (f.name == "Java" && closes || f.name != "Java" && opens && (f.name != "Go" || !closes))
		isAssigned := after == ":=" || after == "=" && !opens || before == "for"
		if before != "." && (isParameter || isAssigned) {
			names[name] = true
		}
	})
	return names
}

// rewriteNames is rewrite for the names alone. change gets a field with its dot.
func (f function) rewriteNames(change func(line int, before, name, after string) string) function {
	reserved := strings.Fields(f.reserved)
	return f.rewrite(func(line int, before, token, after string) string {
		if !isName(token) || slices.Contains(reserved, token) {
			return token
		}
		if before == "." {
			token = "." + token
		}
		return strings.TrimPrefix(change(line, before, token, after), ".")
	})
}

func (f function) eachName(visit func(line int, before, name, after string)) {
	f.rewriteNames(func(line int, before, name, after string) string {
		visit(line, before, name, after)
		return name
	})
}

// renamed changes some names, but for the skip-th use of one. It returns how often each was met.
func (f function) renamed(chosen choice, left string, skip int) (changed mutant, uses map[string]int) {
	uses = map[string]int{}
	names, newNames := chosen(f), map[string]string{}
	changed.function = f.rewriteNames(func(line int, _, name, _ string) string {
		if !names[name] {
			return name
		}
		if uses[name]++; name == left && uses[name] == skip {
			changed.forgotten = line + 1
			return name
		}
		if newNames[name] == "" {
			newNames[name] = fmt.Sprint("other", len(newNames))
		}
		return newNames[name]
	})
	if len(newNames) == 0 {
		return mutant{}, nil
	}
	return changed, uses
}

func rename(chosen choice) func(mutator, function) mutant {
	return func(_ mutator, f function) mutant {
		changed, _ := f.renamed(chosen, "", 0)
		return changed
	}
}

// forget leaves any one use of a name that has at least so many.
func forget(chosen choice, least int) func(mutator, function) mutant {
	return func(m mutator, f function) mutant {
		_, uses := f.renamed(chosen, "", 0)
		names := slices.DeleteFunc(slices.Sorted(maps.Keys(uses)), func(name string) bool { return uses[name] < least })
		if len(names) == 0 {
			return mutant{}
		}
		name := names[m.IntN(len(names))]
		changed, _ := f.renamed(chosen, name, 1+m.IntN(uses[name]))
		return changed
	}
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
		return rename(ownNames)(m, edited.function)
	}
	return mutant{}
}
