package match

import (
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A class describes a token: its traits in the low byte, and above them a hash of its spelling. It does
// not depend on the token's symbol, so the order in which files were read changes no result.
type class uint32

const (
	name      class = 1 << iota
	literal         // a string, a number or a truth value
	logic           // a keyword, or an operator that tables do not have
	leadsOn         // a line that ends with it goes on
	followsOn       // a line that starts with it continues the one before
	closesOff       // a statement ends with it

	traitBits = 8
)

// commonKeywords stand in where a language has no list, or is not known.
const commonKeywords = "and begin break case catch class const continue def do elif else elseif end except finally " +
	"fn for func function if in let new nil None not null or raise return switch then throw try var while with yield"

var (
	openBrace, closeBrace = classOf("{"), classOf("}")
	openParen, closeParen = classOf("("), classOf(")")
	closeBracket, comma   = classOf("]"), classOf(",")
	dot, arrow            = classOf("."), classOf("->")
	colon, equals, pound  = classOf(":"), classOf("="), classOf("#")
)

func classOf(spelling string) class {
	spelling, _, digested := strings.Cut(spelling, "…") // what follows differs from run to run
	hash := uint32(len(spelling))
	for i := range len(spelling) {
		hash = mix(hash, uint32(spelling[i]))
	}
	if digested {
		return class(hash<<traitBits) | literal
	}
	return class(hash<<traitBits) | traitsOf(spelling)
}

func traitsOf(spelling string) class {
	switch spelling {
	case "":
		return 0
	case "true", "false", "True", "False":
		return literal
	case "{", ";":
		return followsOn | closesOff
	case "}":
		return closesOff
	case "(", "[":
		return leadsOn
	case ")", "]", ":":
		return followsOn
	case ",", ".":
		return leadsOn | followsOn
	case "-", "&", "*":
		return leadsOn
	case "=", "+", "/", "%", "|", "&&", "||", "?", "==", "!=", "===", "!==", "<=", ">=", "+=", ":=":
		return logic | leadsOn | followsOn
	}
	switch first := spelling[0]; {
	case ascii.IsDigit(first) || first == '\'' || strings.ContainsAny(spelling, "\"` \n"):
		return literal
	case ascii.IsLetter(first) || first == '_' || first == '$' || first >= utf8.RuneSelf:
		return name
	case len(spelling) > 3 || len(spelling) == 3 && first == '/':
		return literal
	}
	return logic
}

// shape blanks a name or a literal.
func (c class) shape() class {
	if blank := c & (name | literal); blank != 0 {
		return blank
	}
	return c
}

// word undoes the mark of a keyword, so that c can be looked up in any wordSet.
func (c class) word() class { return c>>traitBits<<traitBits | name }

func mix(hash, x uint32) uint32 {
	hash = (hash ^ x) * 0x9E3779B1
	return hash ^ hash>>15
}

// A wordSet holds the classes of a few hundred tokens at most, by open addressing.
type wordSet [1024]class

func newWordSet(list string) *wordSet {
	set := new(wordSet)
	for spelling := range strings.FieldsSeq(list) {
		c := classOf(spelling).word()
		set[set.slot(c)] = c
	}
	return set
}

func (s *wordSet) slot(c class) int {
	i := int(c>>traitBits) % len(s)
	for s[i] != 0 && s[i] != c {
		i = (i + 1) % len(s)
	}
	return i
}

func (s *wordSet) has(c class) bool { return s[s.slot(c.word())] != 0 }

// An alphabet knows the class of each symbol, and the keywords of each language that it has met.
type alphabet struct {
	vocabulary *token.Vocabulary
	classes    []class
	keywords   map[string]*wordSet
}

// catchUp learns the symbols that are new.
func (a *alphabet) catchUp() {
	for symbol, end := len(a.classes), a.vocabulary.Len(); symbol < end; symbol++ {
		a.classes = append(a.classes, classOf(a.vocabulary.Spelling(int32(symbol))))
	}
}

func (a *alphabet) keywordSet(list string) *wordSet {
	if list == "" {
		list = commonKeywords
	}
	if a.keywords[list] == nil {
		a.keywords[list] = newWordSet(list)
	}
	return a.keywords[list]
}

func (a *alphabet) spelling(symbol int32) string { return a.vocabulary.Spelling(symbol) }

// plain returns the class of a symbol, with keywords taken for names.
func (a *alphabet) plain(symbol int32) class {
	if symbol < 0 {
		return 0
	}
	return a.classes[symbol]
}

// appendClasses appends those of some tokens of a language.
func (a *alphabet) appendClasses(to []class, symbols []int32, keywords *wordSet) []class {
	for _, symbol := range symbols {
		c := a.plain(symbol)
		if c&name != 0 && keywords.has(c) {
			c ^= name | logic
		}
		to = append(to, c)
	}
	return to
}
