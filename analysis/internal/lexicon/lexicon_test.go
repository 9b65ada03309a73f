package lexicon

import (
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// uncommon lists the distinct words of text that are not common in it.
func uncommon(text string) string {
	v := token.NewVocabulary()
	symbols := token.Words(v, text).Symbols
	var p Profile
	counts := map[int32]int{}
	for _, s := range symbols {
		p.Add(Classify(v, s), 1)
		counts[s]++
	}
	var words []string
	for _, s := range symbols {
		if count, unseen := counts[s]; unseen && !p.Judge().Common(Classify(v, s), count) {
			words = append(words, v.Spelling(s))
		}
		delete(counts, s)
	}
	return strings.Join(words, " ")
}

func TestUncommonWords(t *testing.T) {
	for text, want := range map[string]string{
		"The man and his son didn’t die in the war of 1812.":                    "man son die war",
		"Die Straße war leer, so daß man sie für sich hatte.":                   "strasse leer",
		"C'est ce qu'il a dit à l'école, car elle était là.":                    "l'école",
		"Él no sabía qué había en la caja, pero era muy suya.":                  "sabía caja suya",
		"これは東京の地図です。":                                                           "東 京 地 図",
		"Hän tuli kun satoi, kun tuuli, kun jäätyi, kun pimeni ja kun valkeni.": "hän tuli satoi tuuli jäätyi pimeni valkeni",
		"": "",
	} {
		if got := uncommon(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestListsOfEnglishDoNotOverlap(t *testing.T) {
	seen := map[string]bool{}
	for word := range strings.FieldsSeq(englishList + stockList + generalList + technicalList) {
		if seen[word] {
			t.Errorf("%q is listed twice", word)
		}
		seen[word] = true
	}
}

func TestAddCanBeUndone(t *testing.T) {
	v := token.NewVocabulary()
	the := Classify(v, token.Words(v, "the").Symbols[0])
	var p Profile
	p.Add(the, 3)
	p.Add(the, -3)
	if p != (Profile{}) {
		t.Errorf("got %+v, want an empty profile", p)
	}
}
