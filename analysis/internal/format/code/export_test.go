package code

import "strings"

const MaxGuess = maxGuess

// Files returns the extensions and file names of language i.
func Files(i int) []string { return strings.Fields(languages[i].files) }
