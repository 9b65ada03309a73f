// Package wordlist makes lookup tables from lists of words that are separated by space.
package wordlist

import "strings"

// Set returns the words of a list that is separated by space.
func Set(list string) map[string]bool { return Table(map[bool]string{true: list}) }

// Table inverts lists of names, each separated by space.
func Table[T comparable](lists map[T]string) map[string]T {
	table := map[string]T{}
	for value, names := range lists {
		for name := range strings.FieldsSeq(names) {
			table[name] = value
		}
	}
	return table
}
