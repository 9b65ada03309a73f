package editions

import (
	"fmt"
	"strings"
)

// Describe tells a user of sets that were found. name returns how to refer to a path.
func Describe(sets [][]string, name func(path string) string) string {
	const mostSets, mostPaths = 3, 4
	var parts []string
	for _, set := range sets[:min(len(sets), mostSets)] {
		var names []string
		for _, path := range set {
			names = append(names, name(path))
		}
		last := len(names) - 1
		if len(names) > mostPaths {
			parts = append(parts, fmt.Sprintf("%s to %s (%d in all)", names[0], names[last], len(names)))
		} else {
			parts = append(parts, strings.Join(names[:last], ", ")+" and "+names[last])
		}
	}
	if len(sets) > mostSets {
		parts = append(parts, fmt.Sprintf("and %d more like them", len(sets)-mostSets))
	}
	return "found editions of one text, and did not compare them with each other: " + strings.Join(parts, "; ") +
		". To compare them, set editions = [] in .refrain.toml"
}
