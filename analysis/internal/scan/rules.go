package scan

import (
	"fmt"
	"slices"
	"strings"
)

// Rules says how suppression comments name the rules.
type Rules struct {
	// Names has at most 32 entries.
	Names []string
	// FirstRelease lists the names that once were all there is. To switch them all off is
	// to switch off every rule, so that such a comment keeps its meaning as rules are added.
	FirstRelease []string
	// Stems start the words that are taken for a misspelt name, and not for a reason, after "refrain-ignore:".
	Stems []string
}

// A ruleSet has bit i for Names[i].
type ruleSet uint32

const maxRules = 32

// set returns the set of some of the names. It panics at any other, which is a fault of the program.
func (r *Rules) set(names ...string) (set ruleSet) {
	for _, name := range names {
		i := slices.Index(r.Names, name)
		if i < 0 || i >= maxRules {
			panic(fmt.Sprintf("scan: %q is not among the first %d rules", name, maxRules))
		}
		set |= 1 << i
	}
	return set
}

func (r *Rules) names(set ruleSet) (names []string) {
	for i, name := range r.Names {
		if set>>i&1 != 0 {
			names = append(names, name)
		}
	}
	return names
}

// indexAtStart returns the index of the longest name that text starts with, or -1.
func (r *Rules) indexAtStart(text string) int {
	found := -1
	for i, name := range r.Names {
		if strings.HasPrefix(text, name) && (found < 0 || len(name) > len(r.Names[found])) {
			found = i
		}
	}
	return found
}
