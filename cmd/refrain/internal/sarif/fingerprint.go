package sarif

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"unicode"
)

// fingerprints counts the hashes given out, to tell equal findings in one file apart.
type fingerprints map[[sha256.Size]byte]int

// next names a finding by its rule, file and words. Position, line wraps and the
// other places play no part, so the name survives edits around it.
func (seen fingerprints) next(rule, path, content string) string {
	words := strings.FieldsFunc(strings.ToLower(content), func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number)
	})
	sum := sha256.Sum256([]byte(rule + "\x00" + path + "\x00" + strings.Join(words, " ")))
	seen[sum]++
	return fmt.Sprintf("%x:%d", sum[:16], seen[sum])
}
