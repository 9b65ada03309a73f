// Package lexicon tells a text's common words from those that carry its
// meaning. It has lists for English, French, Spanish and German, and judges
// other languages by how often a word occurs.
package lexicon

import (
	_ "embed" // for the word lists
	"strings"
	"sync"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/index/trie"
)

// Each list is words separated by space, in any case.
var (
	//go:embed words/en.txt
	englishList string
	//go:embed words/fr.txt
	frenchList string
	//go:embed words/es.txt
	spanishList string
	//go:embed words/de.txt
	germanList string
)

const (
	english = iota
	french
	spanish
	german
	languages
)

// listed maps a folded word to the set of languages that list it, a bit each.
var listed = sync.OnceValue(func() *trie.Trie {
	sets := map[string]int32{}
	lists := [languages]string{english: englishList, french: frenchList, spanish: spanishList, german: germanList}
	for language, list := range lists {
		for word := range strings.FieldsSeq(list) {
			sets[token.Fold(word)] |= 1 << language
		}
	}
	var b trie.Builder
	for word, set := range sets {
		b.Add([]rune(word), set)
	}
	return b.Freeze()
})

// Word is what can be said of a word without seeing the text around it.
type Word struct {
	lists uint8
	shape shape
	role  role
}

// A role is what a word does in a noun phrase.
type role uint8

const (
	opener role = 1 + iota
	linker
)

var roles = func() map[string]role {
	roles := map[string]role{}
	for word := range strings.FieldsSeq("a an the any each every its their your le la les un une el los las una der die das den dem ein eine") {
		roles[word] = opener
	}
	for word := range strings.FieldsSeq("of and or de du et ou del y o des und oder") {
		roles[word] = linker
	}
	return roles
}()

// OpensNoun reports whether w is an article or the like, which a noun phrase follows.
func (w Word) OpensNoun() bool { return w.role == opener }

// LinksNouns reports whether w may stand inside a noun phrase.
func (w Word) LinksNouns() bool { return w.role != 0 || w.shape == filler }

type shape uint8

const (
	longWord  shape = iota
	shortWord       // three or four letters
	tinyWord        // two letters
	character       // of a script without spaces
	filler          // common in any text: a lone letter, a number, a hiragana
)

// Classify looks up a symbol of the vocabulary.
func Classify(v *token.Vocabulary, symbol int32) Word {
	spelling := v.Spelling(symbol)
	letters := []rune(spelling)
	if token.Half(symbol) {
		// Japanese writes its particles and endings in hiragana.
		if unicode.Is(unicode.Hiragana, letters[0]) {
			return Word{shape: filler}
		}
		return Word{shape: character}
	}
	set, _ := listed().Lookup(letters)
	if isElidedCommon(spelling) {
		set |= 1 << french
	}
	return Word{lists: uint8(set), shape: shapeOf(letters), role: roles[spelling]}
}

func shapeOf(letters []rune) shape {
	switch {
	case len(letters) < 2 || unicode.IsDigit(letters[0]):
		return filler
	case len(letters) == 2 && !unicode.Is(unicode.Hangul, letters[0]):
		return tinyWord
	case len(letters) <= 4:
		return shortWord
	}
	return longWord
}

// isElidedCommon recognises a common French word behind an elided one: qu'il.
func isElidedCommon(spelling string) bool {
	before, after, found := strings.Cut(spelling, "'")
	if !found || len(before) > 1 && !strings.HasSuffix(before, "qu") {
		return false
	}
	set, _ := listed().Lookup([]rune(after))
	return set&(1<<french) != 0
}
