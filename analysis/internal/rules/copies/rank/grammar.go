package rank

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// A grammarClass is a sort of difference that changes the grammar of a sentence, and hardly its sense.
type grammarClass uint8

const (
	notGrammar   grammarClass = iota
	wrongArticle              // "a" for "an", before one word
	inflection                // "contain" for "contains"
	lightWord                 // one side lacks an article, "is" or the like
	otherWord                 // one side lacks another common word
	swappedWord               // "than" for "from"
)

// grammarChances has, for each class, the chance of a slip where the workspace
// has nothing to say, and where it never puts words as one side does.
var grammarChances = [...]struct{ least, most float64 }{
	wrongArticle: {0.7, 0.95},
	inflection:   {0.42, 0.9},
	lightWord:    {0.33, 0.9},
	otherWord:    {0.08, 0.7},
	swappedWord:  {0.1, 0.45},
}

var (
	lightWords = wordlist.Set("a an the is are be of to")
	endings    = wordlist.Set("s es 's d ed ing ly")
)

func (u *usage) classify(a, b Stretch) grammarClass {
	if a.size() < b.size() {
		a, b = b, a
	}
	if a.size() != 1 || !a.inSentence() || !b.inSentence() {
		return notGrammar
	}
	class := notGrammar
	switch word := u.spelling(a); {
	case b.size() == 0 && lightWords[word]:
		class = lightWord
	case b.size() == 0 && u.common(a):
		class = otherWord
	case b.size() == 0:
	case word+u.spelling(b) == "aan" || word+u.spelling(b) == "ana":
		class = wrongArticle
	case inflected(word, u.spelling(b)):
		class = inflection
	case u.common(a) && u.common(b):
		class = swappedWord
	}
	if class == notGrammar || !a.plain() || !b.plain() {
		return notGrammar
	}
	return class
}

// inSentence reports whether s stands among words of running prose, with no mark on one side at least.
func (s Stretch) inSentence() bool {
	around := s.widened(0, 1)
	return around.count(token.Joined) > 0 && around.count(token.BlockStart) == 0
}

// inflected reports whether two words are forms of one, in English.
func inflected(a, b string) bool {
	const shortestStem = 3
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	if n < shortestStem || a == b {
		return false
	}
	// The shared part may have taken in the start of the endings, as with "timed" and "times".
	isEnding := func(word string) bool {
		rest := word[n:]
		return rest == "" || rest == "e" || rest == "y" || endings[rest] || strings.HasPrefix(rest, "ie") && endings[rest[1:]]
	}
	return isEnding(a) && isEnding(b) && (len(a[n:]+b[n:]) > 1 || endings[a[n:]+b[n:]])
}

// ungrammatical is the chance that here has the wrong form of the i-th difference.
func (c *comparison) ungrammatical(i int, here, there Stretch) float64 {
	const convincing = 8 // the oddness that takes the chance half the way up
	class := c.differences[i].grammar
	if class == notGrammar {
		return 0
	}
	votes, votesThere := c.votes(here), c.votes(there)
	odd, oddThere := c.usage.oddness(here, votes, votesThere), c.usage.oddness(there, votesThere, votes)
	if odd < oddThere {
		return 0
	}
	least, most := grammarChances[class].least, grammarChances[class].most
	if !c.isolated(i) {
		least /= 2
	} else if here.Source == there.Source && len(c.differences) > 1 {
		least *= 0.75 // like entries of one page differ in number and tense too
	}
	evidence := (odd - oddThere) / (oddThere + 1)
	return least + (most-least)*evidence/(evidence+convincing)
}
