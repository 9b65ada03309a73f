package openapi

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// A role says what a value is. The first four are mappings.
type role uint8

const (
	object   role = iota // its keys are the specification's
	names                // its keys are the author's: a property may be called "example"
	examples             // its keys name examples
	example              // its "value" is data
	data                 // a sample, whose "description" describes nothing
	prose
)

var roles = wordlist.Table(map[role]string{
	names: `properties patternProperties definitions $defs schemas responses parameters headers requestBodies
		securitySchemes links callbacks variables encoding`,
	examples: "examples",
	data:     "example default enum const scopes mapping x-example x-examples x-ms-examples",
	prose:    "description summary",
})

// of returns the role of a key's value within a mapping. isList says that the value is a sequence.
func (parent role) of(key string, isList bool) role {
	switch r := roles[key]; {
	case parent == names:
		return object
	case parent == examples && strings.Contains(key, "/"): // Swagger has a sample for each media type
		return data
	case parent == examples:
		return example
	case parent == example && r != prose, r == examples && isList:
		return data
	default:
		return r
	}
}

// levels holds, in two bits each, the role that a mapping has at each level of nesting. Deeper ones are objects.
type levels [12]uint8

const perByte = 4

func (l *levels) at(level int) role {
	if level >= perByte*len(l) {
		return object
	}
	return role(l[level/perByte] >> (level % perByte * 2) & 3)
}

// fill gives a role to all levels from one on, so that it need not be known how far YAML indents the next.
func (l *levels) fill(level int, r role) {
	if r > example {
		r = object
	}
	all, kept := uint8(r)*0b01010101, uint8(1)<<(level%perByte*2)-1
	for i := level / perByte; i < len(l); i++ {
		l[i] = l[i]&kept | all&^kept
		kept = 0
	}
}

func (r reader) levels() *levels { return (*levels)(&r.State.Stack) }
