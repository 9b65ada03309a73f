package doubled

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/language"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// maxContext is how many bytes on each side of a double are looked at.
const maxContext = 160

// A commentLine is a double in a comment, with what is around it.
type commentLine struct {
	before string // in the line of its first word
	double string
	after  string // in the line of its last word
	code   string // the start of the line below the comment

	preceding []string // the words of before
	others    []string // the words of before and after

	language language.Set
}

func (s *site) commentLine(d token.Double) commentLine {
	start, end := s.Comment.Start(), s.Comment.End()
	before := s.Text[max(start, d.Start-maxContext):d.Start]
	c := commentLine{before: before[strings.LastIndexByte(before, '\n')+1:], double: s.Text[d.Start:d.End]}
	c.after, _, _ = strings.Cut(s.Text[d.End:min(end, d.End+maxContext)], "\n")
	_, below, _ := strings.Cut(s.Text[end:min(len(s.Text), end+maxContext)], "\n")
	c.code, _, _ = strings.Cut(below, "\n")
	c.language = s.language
	c.preceding = wordsOf(c.before)
	c.others = slices.Concat(c.preceding, wordsOf(c.after))
	return c
}

// isMistake tells prose from the old code and tables that comments also hold.
// A doubled function word is nearly always a mistake. Any other word must stand in a sentence.
func (c commentLine) isMistake() bool {
	words := wordsOf(c.double)
	first, second := words[0], words[len(words)-1]
	word := token.Fold(second)
	switch {
	case first != second && caseDiffers(first, second), isTagged(c.before, c.isFunctionWord(word)):
		return false
	case c.isFunctionWord(second) && len(word) > 1:
		return !isParameter(c.code, second) && // "changes from from to to"
			(!c.isCode() || c.hasFunctionWord() && !c.endsWith("{"))
	case c.isCode(), jargon[word], strings.HasSuffix(word, "'s"), c.holdsName(first, second):
		return false
	}
	return c.isSentence()
}

// holdsName reports whether one of the two equal words is a name, a term or an operand.
func (c commentLine) holdsName(first, second string) bool {
	word := token.Fold(second)
	switch {
	case strings.HasPrefix(c.after, ")") && !c.followsArticle(): // "(add reg reg)"
		return true
	case first != second && word != "a", strings.ContainsFunc(second[1:], unicode.IsUpper):
		return true // "Offset offset", "MOV MOV"
	case word == "a":
		return false
	case strings.Contains(c.double, "\n") &&
		(len(c.preceding) < 2 || word != second || strings.HasPrefix(c.after, ": ")):
		return true // a term and its description
	}
	return !c.followsArticle() && slices.Contains(wordsOf(c.code), second) // "with name name"
}

func (c commentLine) isSentence() bool {
	return c.hasFunctionWord() || c.followsArticle() || len(c.others) >= 6 || len(c.others) >= 2 && c.endsWith(".") ||
		c.isRemark()
}

// isRemark reports whether the line is a few words and no more, as in "drop old old rows" or "TODO: fix fix this".
// Operands and headings of columns have short names, digits or capitals.
func (c commentLine) isRemark() bool {
	const shortest = 3
	line := strings.TrimLeft(c.before, " \t/*#!;%'(-") + c.double + strings.TrimRight(c.after, " \t/*).!?")
	if label, rest, found := strings.Cut(line, ": "); found && isAcronym(label) {
		line = rest
	}
	_, initial := utf8.DecodeRuneInString(line)
	isForeign := func(r rune) bool { return !unicode.IsLower(r) && !strings.ContainsRune(" ,'’", r) }
	return len(c.others) >= 1 && len(wordsOf(c.double)[0]) >= shortest &&
		!strings.ContainsFunc(line[initial:], isForeign) && !strings.Contains(line, "  ")
}

func (c commentLine) isFunctionWord(word string) bool {
	return language.IsFunctionWord(word, c.language)
}

func (c commentLine) hasFunctionWord() bool {
	return slices.ContainsFunc(c.others, func(w string) bool { return len(w) > 1 && c.isFunctionWord(w) && w != "and" })
}

func (c commentLine) followsArticle() bool {
	return len(c.preceding) > 0 && articles[strings.ToLower(c.preceding[len(c.preceding)-1])]
}

func (c commentLine) isCode() bool { return looksLikeCode(c.before + " " + c.after) }

func (c commentLine) endsWith(mark string) bool {
	return strings.HasSuffix(strings.TrimSpace(c.after), mark)
}

var (
	articles = wordlist.Set("the a an this that these those")
	// jargon is rightly doubled in talk of programs: "a template template parameter", "slash slash", "add reg reg".
	jargon = wordlist.Set("template type size slash star double reg freg vreg imm mem")
)

// isParameter reports whether a line of code has name first in the brackets of a call or declaration, or after
// a comma there.
func isParameter(code, name string) bool {
	_, list, _ := strings.Cut(code, "(")
	if strings.ContainsAny(list, "\"'`/#") {
		return false // a string or a comment may hold any word
	}
	items := strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == '(' })
	return slices.ContainsFunc(items, func(item string) bool {
		words := wordsOf(item)
		return len(words) > 0 && words[0] == name
	})
}

func looksLikeCode(line string) bool {
	line = strings.TrimSpace(line)
	return strings.ContainsAny(line, "={}|→") || strings.Contains(line, "->") || strings.HasSuffix(line, ";") ||
		strings.HasSuffix(line, "(")
}

// namingTags start the tags whose first argument is a name or a type.
var namingTags = strings.Fields("param tparam arg prop var type field member throws retval")

// isTagged reports whether the next word is the argument of a tag, as in "@param {File} file file to read",
// or the line is an order to a tool, as in "//go:linkname". What "@return" takes may be a type or a sentence.
func isTagged(before string, functionWord bool) bool {
	if rest, ok := strings.CutPrefix(strings.TrimSpace(before), "//"); ok && rest != "" && ascii.IsLetter(rest[0]) {
		order := strings.Fields(rest)[0]
		if strings.Contains(strings.TrimSuffix(order, ":"), ":") || order == "sys" || order == "sysnb" {
			return true
		}
	}
	fields := strings.Fields(strings.TrimLeft(before, " \t/*#!'-"))
	if len(fields) == 0 || len(fields) > 2 || len(fields) == 2 && !ascii.HasAnyPrefix(fields[1], "{", "[") ||
		!ascii.HasAnyPrefix(fields[0], "@", `\`, ":") {
		return false
	}
	tag := fields[0][1:]
	return ascii.HasAnyPrefix(tag, namingTags...) || !functionWord && strings.HasPrefix(tag, "return")
}

// wordsOf splits at all but letters, digits, "_" and apostrophes.
func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool {
		return r != '_' && r != '\'' && r != '’' && token.KindOf(r) != token.WordRune && !unicode.IsMark(r)
	})
}
