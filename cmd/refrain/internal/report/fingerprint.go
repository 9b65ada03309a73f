package report

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"unicode"
)

// Fingerprints names each finding by its rule, and by the path and words of its focus. Position, line wraps and
// the other places play no part, so the name survives edits around it. Equal findings in one file are numbered.
func (c *Check) Fingerprints(path func(absolute string) string) []string {
	prints := make([]string, len(c.Findings))
	seen := map[[sha256.Size]byte]int{}
	for i, f := range c.Findings {
		focus := f.Places[f.Focus]
		sum := sha256.Sum256([]byte(string(f.Rule) + "\x00" + path(focus.Text.Path()) + "\x00" + f.wording()))
		seen[sum]++
		prints[i] = fmt.Sprintf("%x:%d", sum[:16], seen[sum])
	}
	return prints
}

// wording is the words of the focus. Those of a missed edit may be one, or an operator, so it has its edits
// and the start of the shared text.
func (f Finding) wording() string {
	const opening = 6
	if len(f.Edits) == 0 {
		return strings.Join(wordsOf(f.Places[f.Focus].String()), " ")
	}
	words := wordsOf(f.Passages[0].String())
	return fmt.Sprintf("%q %q", f.Edits, words[:min(len(words), opening)])
}

func wordsOf(s string) []string {
	return strings.FieldsFunc(strings.ToLower(s), func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number)
	})
}
