package plain

import (
	_ "embed" // for the word list
	"strings"
	"sync"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/language"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// words.txt holds the English words that are frequent in Git's and Python's manuals, Debian's handbook
// and the King James Bible. It leaves out regular inflections, and words that are more often a syllable.
//
//go:embed words.txt
var wordList string

var (
	words = sync.OnceValue(func() map[string]bool { return wordlist.Set(wordList) })
	// A hyphen before one of these waits for a later word: "pre- and post-war".
	conjunctions = wordlist.Set("and or und oder bzw en och og eller")
)

// breakingHyphen returns the size of the hyphen at the end of line, if it only breaks a word that goes on
// in next, as in "passen-" and "gers". It returns 0 for that of a compound, as in "well-" and "known".
func breakingHyphen(line, next string) int {
	if strings.HasSuffix(line, token.SoftHyphen) {
		return len(token.SoftHyphen)
	}
	rest, found := strings.CutSuffix(line, "-")
	if !found {
		if rest, found = strings.CutSuffix(line, "‐"); !found {
			return 0
		}
	}
	head := rest[len(strings.TrimRightFunc(rest, unicode.IsLetter)):]
	tail := next[:len(next)-len(strings.TrimLeftFunc(next, unicode.IsLower))]
	if len(head) < 2 || len(tail) < 2 || head == strings.ToUpper(head) || isCompound(token.Fold(head), token.Fold(tail)) {
		return 0
	}
	return len(line) - len(rest)
}

// isCompound guesses. A short word may be a mere syllable, so it counts only beside another word.
func isCompound(head, tail string) bool {
	const long = 5
	switch {
	case isWord(head + tail):
		return false
	case conjunctions[tail], head == "non", head == "self":
		return true
	case isWord(tail):
		return isWord(head) || len(tail) >= long
	}
	return isWord(head) && len(head) >= long-1 && len(tail) > long
}

func isWord(word string) bool {
	for _, ending := range [...]string{"", "s", "ed", "ing"} {
		if stem, found := strings.CutSuffix(word, ending); found && (ending == "" || len(stem) >= 3) &&
			(words()[stem] || len(ending) > 1 && words()[stem+"e"]) {
			return true
		}
	}
	return language.IsCommon(word)
}
