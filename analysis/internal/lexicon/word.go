// Package lexicon tells a text's common words from those that carry its
// meaning. It has lists for English, French, Spanish and German, and judges
// other languages by how often a word occurs. For English it also knows the
// words of stock phrases, and those that give a technical text away.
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

	//go:embed words/stock.txt
	stockList string
	//go:embed words/general.txt
	generalList string
	//go:embed words/technical.txt
	technicalList string
)

const (
	english = iota
	french
	spanish
	german
	stock     // sets the tone and names nothing: "strongly", "vast", "idea"
	general   // fits any subject, but may be a term too: "way", "number", "keep"
	technical // is rare outside manuals and papers: "parameter", "axis"
	lists

	languages = german + 1
)

// listed maps a folded word to the set of lists that hold it, a bit each.
var listed = sync.OnceValue(func() *trie.Trie {
	sets := map[string]int32{}
	for i, list := range [lists]string{
		english: englishList, french: frenchList, spanish: spanishList, german: germanList,
		stock: stockList, general: generalList, technical: technicalList,
	} {
		for word := range strings.FieldsSeq(list) {
			sets[token.Fold(word)] |= 1 << i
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
}

// Stock reports whether w marks a stock phrase of English.
func (w Word) Stock() bool { return w.lists&(1<<stock) != 0 }

// Common reports whether w is in the list of any language.
func (w Word) Common() bool { return w.lists&(1<<languages-1) != 0 }

// General reports whether w is an English word that could be said of any subject.
func (w Word) General() bool { return w.lists&(1<<english|1<<stock|1<<general) != 0 }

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
	return Word{lists: uint8(set), shape: shapeOf(letters)}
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
