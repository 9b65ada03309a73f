package walk

import (
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// AttributesFileName is the name of the files that give paths their attributes.
const AttributesFileName = ".gitattributes"

// The states of an attribute that has no value, as git check-attr prints them.
const (
	AttributeSet         = "set"
	AttributeUnset       = "unset"
	AttributeUnspecified = "unspecified"
)

// Attributes is the attribute files that apply in one folder, as gitattributes(5) has them. Nil has none.
type Attributes struct {
	// The file that wins comes last. That is the repository's info/attributes, even if it is empty.
	files      []attributeFile
	macros     map[string][]assignment
	ignoreCase bool
}

type attributeFile struct {
	dir   string
	lines []attributeLine
}

type attributeLine struct {
	pattern     pattern
	assignments []assignment
}

type assignment struct{ name, state string }

// TopAttributes returns those at the top of a working tree, whose own file has content. Only there can macros
// be defined. With onDisk, the repository's info/attributes and core.ignoreCase count too.
func TopAttributes(dir, content string, onDisk bool) *Attributes {
	a := &Attributes{macros: map[string][]assignment{}}
	local := ""
	if onDisk {
		if r := openRepository(dir); r != nil {
			local, a.ignoreCase = readOptional(filepath.Join(r.infoDir(), "attributes")), r.ignoreCase
		}
	}
	for _, text := range []string{content, local} {
		lines, macros := parseAttributes(text, a.ignoreCase)
		a.files = append(a.files, attributeFile{dir, lines})
		maps.Copy(a.macros, macros)
	}
	return a
}

// With returns the attributes in a folder below, whose own file has content.
func (a *Attributes) With(dir, content string) *Attributes {
	if content == "" {
		return a
	}
	if a == nil {
		return TopAttributes(dir, content, false)
	}
	inner := *a
	lines, _ := parseAttributes(content, a.ignoreCase)
	inner.files = slices.Insert(slices.Clone(a.files), len(a.files)-1, attributeFile{dir, lines})
	return &inner
}

// Of returns the state or value of each attribute that some line gives the file at path.
func (a *Attributes) Of(path string) (states map[string]string) {
	if a == nil {
		return nil
	}
	for _, file := range slices.Backward(a.files) {
		if len(file.lines) == 0 {
			continue
		}
		const separator = string(filepath.Separator)
		names := strings.Split(strings.TrimPrefix(strings.TrimPrefix(path, file.dir), separator), separator)
		for i := len(file.lines) - 1; i >= 0; i-- {
			if line := &file.lines[i]; line.pattern.match(names, false) {
				if states == nil {
					states = map[string]string{}
				}
				a.fill(states, line.assignments)
			}
		}
	}
	return states
}

// fill goes from the last assignment to the first, and the first to name an attribute decides it.
// So each macro is expanded at most once, and only if it is set.
func (a *Attributes) fill(states map[string]string, assignments []assignment) {
	for _, x := range slices.Backward(assignments) {
		if _, decided := states[x.name]; decided {
			continue
		}
		if states[x.name] = x.state; x.state == AttributeSet {
			a.fill(states, a.macros[x.name])
		}
	}
}

func parseAttributes(content string, ignoreCase bool) (lines []attributeLine, macros map[string][]assignment) {
	macros = map[string][]assignment{}
	for line := range strings.SplitSeq(strings.TrimPrefix(content, "\uFEFF"), "\n") {
		line = strings.TrimLeftFunc(line, isBlank)
		if line == "" || line[0] == '#' {
			continue
		}
		glob, rest := cutPattern(line)
		assignments, valid := parseAssignments(rest)
		if !valid { // git drops the whole line
			continue
		}
		if name, isMacro := strings.CutPrefix(glob, "[attr]"); isMacro && name != "" {
			macros[name] = assignments
		} else if p := parsePattern(glob, ignoreCase); p.segments != nil && !p.negated { // git refuses a negated one
			lines = append(lines, attributeLine{p, assignments})
		}
	}
	return lines, macros
}

func isBlank(r rune) bool { return r == ' ' || r == '\t' || r == '\r' }

// cutPattern takes the first field of a line, which may be quoted as in C.
func cutPattern(line string) (glob, rest string) {
	if quoted, err := strconv.QuotedPrefix(line); err == nil && line[0] == '"' {
		glob, _ = strconv.Unquote(quoted)
		return glob, line[len(quoted):]
	}
	if end := strings.IndexFunc(line, isBlank); end >= 0 {
		return line[:end], line[end:]
	}
	return line, ""
}

func parseAssignments(text string) (all []assignment, valid bool) {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._"
	for field := range strings.FieldsFuncSeq(text, isBlank) {
		name, state, hasValue := strings.Cut(field, "=")
		switch {
		case field[0] == '-':
			name, state = name[1:], AttributeUnset
		case field[0] == '!':
			name, state = name[1:], AttributeUnspecified
		case !hasValue:
			state = AttributeSet
		}
		if name == "" || name[0] == '-' || strings.Trim(name, letters) != "" {
			return nil, false
		}
		all = append(all, assignment{name, state})
	}
	return all, true
}
