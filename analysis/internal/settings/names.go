package settings

import (
	"fmt"
	"slices"
	"strings"
)

// add puts a value in the layer. The name may be in kebab, snake or camel case.
func (s *Schema) add(layer *Layer, name string, raw any) error {
	var known []string
	for _, key := range s.Keys {
		if bare(key.Name) != bare(name) {
			known = append(known, key.Name)
			continue
		}
		apply, err := key.parse(raw)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		layer.changes, layer.keys = append(layer.changes, apply), append(layer.keys, key.Name)
		return nil
	}
	slices.Sort(known)
	return unknown("setting", name, known)
}

var separators = strings.NewReplacer("-", "", "_", "")

func bare(name string) string { return separators.Replace(strings.ToLower(name)) }

// unknown suggests the nearest known name, or lists them all if none is near.
func unknown(kind, name string, known []string) error {
	typed := bare(name[:min(len(name), 64)])
	nearest := slices.MinFunc(known, func(a, b string) int {
		return distance(typed, bare(a)) - distance(typed, bare(b))
	})
	if distance(typed, bare(nearest)) <= max(2, len(typed)/3) {
		return fmt.Errorf("unknown %s %q; did you mean %q?", kind, name, nearest)
	}
	return fmt.Errorf("unknown %s %q; the %ss are %s", kind, name, kind, strings.Join(known, ", "))
}

// distance counts the bytes to insert, delete or replace to turn a into b.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
