package language

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Tally guesses the language of some words. A word scores a point for each language in which it is common.
// One with letters beyond a to z scores for those that have the letters, and against the others.
// The zero Tally has seen no word.
type Tally struct {
	points [64]int
	words  int
	// englishLike counts the words that are spelled much as English ones are, and accented those with other letters.
	englishLike, accented int
}

// Add counts a word, given folded and as written.
func (t *Tally) Add(word, written string) {
	first, _ := utf8.DecodeRuneInString(word)
	if !unicode.IsLetter(first) || token.Unspaced(first) {
		return
	}
	c := languages()
	common := c.words[word].common
	if elided := strings.IndexByte(word, '\''); common == 0 && elided > 0 {
		common = c.words[word[:elided+1]].common
	}
	t.score(common, 1)
	if initial, _ := utf8.DecodeRuneInString(written); common == 0 && unicode.IsUpper(initial) && first < latinEnd {
		return // a name may come from anywhere
	}
	t.words++
	if strings.Contains(written, "ı") { // folding has made it an i
		word += "ı"
	}
	if spelling := c.spelling(word); spelling != c.all {
		t.score(spelling, 1)
		t.score(c.all&^spelling, -1)
		t.accented++
	} else if isEnglishLike(word) {
		t.englishLike++
	}
}

// These spellings are frequent in English, and rare in the languages that have no file. So are -ing and tio.
var (
	englishEndings = newPairSet("ed ly er es ce ge ve re ry ty nt nd ld st ct rt ds gs ks ls ms ns ps rs ts ss")
	englishParts   = newPairSet("th wh ck ea ou gh ph ow")
)

func isEnglishLike(word string) bool {
	for i := 1; i < len(word); i++ {
		if englishParts.has(word[i-1], word[i]) || i == len(word)-1 && englishEndings.has(word[i-1], word[i]) {
			return true
		}
	}
	return strings.HasSuffix(word, "ing") || strings.Contains(word, "tio")
}

// A pairSet holds pairs of letters from a to z, as a bit for the second. Each double asks it about forty words.
type pairSet [256]uint32

func newPairSet(pairs string) *pairSet {
	var s pairSet
	for pair := range strings.FieldsSeq(pairs) {
		s[pair[0]] |= 1 << (pair[1] - 'a')
	}
	return &s
}

func (s *pairSet) has(first, second byte) bool { return s[first]>>(second-'a')&1 != 0 }

// latinEnd is where the letters of other scripts start.
const latinEnd = 0x250

// AddDouble counts a doubled word once more where it is good or a function word, unless English has the word.
func (t *Tally) AddDouble(d *Double, good Set) {
	c := languages()
	e := c.words[d.Word]
	if e.common&c.english != 0 || len(d.Word) == 1 {
		return
	}
	t.score(good, 1)
	t.score(good&^e.common, 1)
	if d.LowerCase { // "Yang Yang" is no Indonesian
		t.score(e.function&^good, 1)
	}
}

func (t *Tally) score(s Set, points int) {
	for l := range members(s) {
		t.points[l] += points
	}
}

// spelling returns the languages that have all the letters of a word, or else the unknown one.
func (c *catalogue) spelling(word string) Set {
	fitting := c.all
	for _, letter := range word {
		if letter < utf8.RuneSelf {
			continue
		}
		having := c.letters[letter]
		for script, l := range c.scripts {
			if unicode.Is(script, letter) {
				having |= l
			}
		}
		fitting &= having
	}
	if fitting == 0 {
		return c.unknown
	}
	return fitting
}

// Telling reports whether the words rule out any language.
func (t *Tally) Telling() bool { return slices.Max(t.points[:]) >= 2 }

// Guess returns the languages that the words do not rule out, and the likeliest of those.
// English is the likeliest if it is within a point of the best, so a few words that say nothing are English.
// Many that say nothing are in the unknown language, unless they are spelled like a list of English terms.
func (t *Tally) Guess() (possible, likeliest Set) {
	const manyWords, wordsPerPoint = 8, 10
	c := languages()
	best := slices.Max(t.points[:])
	for l := range members(c.all) {
		points, language := t.points[l], Set(1)<<l
		if points+1 >= best || 3*points >= 2*best {
			possible |= language
		}
		if points == best || language == c.english && points+1 == best {
			likeliest |= language
		}
	}
	terse := likeliest&c.english != 0 && t.accented == 0 && 5*t.englishLike >= 2*t.words
	switch {
	case t.words >= manyWords && best*wordsPerPoint < t.words && !terse:
		return possible | c.unknown, c.unknown
	case likeliest&c.english != 0:
		return possible, c.english
	case likeliest&c.strict != 0: // what could be Russian or Bulgarian is judged as Russian
		return possible, likeliest &^ c.unlisted
	}
	return possible, likeliest
}
