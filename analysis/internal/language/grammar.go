package language

import (
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Double is a word that is written twice or more, with its neighbours. All words are folded.
type Double struct {
	Word  string
	Times int
	// Capitals says that it is written in them each time, and LowerCase that the second has none.
	Capitals, LowerCase bool
	// Before holds the last few words of its sentence, in order, and Next is the word after it.
	// A comma is the word ",", and the start or end of a sentence is ".". In Before and Later, a name or
	// German noun is [Noun].
	Before []string
	Next   string
	// Later holds the next few words of its clause.
	Later []string
}

// Noun stands for a rare word with a capital inside a sentence.
const Noun = "N"

// A pattern says that some words may stand twice, if all the conditions that it has hold.
// Those are lists of folded words, in which "*" stands for any start or end, and "be_written" for two words.
type pattern struct {
	Words string

	After, Before string // the word next to the double is one of these
	NotAfter      string `toml:"not-after"`
	NotBefore     string `toml:"not-before"`
	Earlier       string // one of these stands earlier in the clause
	Later         string // one of these stands later in the clause
	Ends          string // one of these ends the clause
	LowerCase     bool   `toml:"lower-case"`
	// EndsQuestion is for English: "what state a port is", "which speed the fan should run".
	EndsQuestion bool `toml:"ends-question"`

	language Set
}

func (p *pattern) fits(d *Double) bool {
	last := d.Before[len(d.Before)-1]
	lastTwo := strings.Join(d.Before[max(0, len(d.Before)-2):], "_")
	return (p.After == "" || holds(p.After, last) || holds(p.After, lastTwo)) &&
		(p.Before == "" || holds(p.Before, d.Next)) &&
		!holds(p.NotAfter, last) && !holds(p.NotBefore, d.Next) &&
		(p.Earlier == "" || holdsAny(p.Earlier, d.clause())) &&
		(p.Later == "" || holdsAny(p.Later, d.Later)) &&
		(p.Ends == "" || holdsAny(p.Ends, d.Later[max(0, len(d.Later)-1):])) &&
		(!p.LowerCase || d.LowerCase) &&
		(!p.EndsQuestion || endsQuestion(d.clause()))
}

func holds(list, word string) bool {
	for listed := range strings.FieldsSeq(list) {
		ending, anyStart := strings.CutPrefix(listed, "*")
		stem, anyEnd := strings.CutSuffix(listed, "*")
		if listed == word || anyStart && strings.HasSuffix(word, ending) || anyEnd && strings.HasPrefix(word, stem) {
			return true
		}
	}
	return false
}

func holdsAny(list string, words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return holds(list, word) })
}

// clause returns the words since the last comma.
func (d *Double) clause() []string {
	start := len(d.Before)
	for start > 0 && d.Before[start-1] != "," {
		start--
	}
	return d.Before[start:]
}

// endsQuestion reports whether words are an English question that has left its preposition behind.
func endsQuestion(words []string) bool {
	const longest = 8
	const auxiliaries = "is are was were can could may might must shall should will would"
	verb := len(words) - 1
	if verb > 0 && !holds(auxiliaries, words[verb]) {
		verb--
	}
	if verb < 0 || !holds(auxiliaries, words[verb]) {
		return false
	}
	// A subject must stand between the question word and the verb.
	for at := verb - 1; at >= max(0, len(words)-longest); at-- {
		if words[at] == "what" || words[at] == "which" {
			return verb-at > 2
		}
	}
	return false
}

// Judge returns what each language makes of d. The caller adds which of them the words around it suggest.
func Judge(d *Double) token.Grammar {
	c := languages()
	e := c.words[d.Word]
	good := e.emphatic
	switch {
	case d.Times > 2:
		good |= e.insistent
	case d.Capitals:
		good |= e.insistent | e.stressed
	}
	for _, p := range e.good {
		if d.Times == 2 && p.fits(d) {
			good |= p.language
		}
	}
	if good&e.common&c.english != 0 { // "long long" is English in any text
		good |= c.all &^ e.common
	}
	return token.Grammar{Good: good, Wrong: (c.strict | e.function) &^ good, Function: e.function}
}

// IsCommon reports whether a folded word is among the commonest of any language.
func IsCommon(word string) bool { return languages().words[word].common != 0 }

// IsEnglish reports whether s holds English.
func IsEnglish(s Set) bool { return s&languages().english != 0 }

// IsFunctionWord reports whether a folded word is an article, preposition or the like in one of some languages.
func IsFunctionWord(word string, in Set) bool { return languages().words[word].function&in != 0 }
