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
		words := strings.FieldsFunc(strings.ToLower(focus.String()), func(r rune) bool {
			return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number)
		})
		sum := sha256.Sum256([]byte(string(f.Rule) + "\x00" + path(focus.Text.Path()) + "\x00" + strings.Join(words, " ")))
		seen[sum]++
		prints[i] = fmt.Sprintf("%x:%d", sum[:16], seen[sum])
	}
	return prints
}
