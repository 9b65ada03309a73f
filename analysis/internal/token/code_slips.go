package token

import (
	"slices"
	"strings"
	"unicode"
)

// maxContext is how many bytes on each side of a double are looked at.
const maxContext = 160

// isSlip judges a double in a comment by the rest of its lines, and by the line of code below.
// A doubled function word is nearly always a slip. Any other word must stand in a sentence.
func isSlip(before, double, after, code string) bool {
	words := wordsOf(double)
	first, second := words[0], words[len(words)-1]
	word, preceding := Fold(second), wordsOf(before)
	if first != second && caseDiffers(first, second) || isTagged(before, functionWords[word]) {
		return false
	}
	others := append(slices.Clip(preceding), wordsOf(after)...)
	inSentence := slices.ContainsFunc(others, func(w string) bool { return len(w) > 1 && functionWords[w] && w != "and" })
	inCode := looksLikeCode(before + " " + after)
	if functionWords[second] && len(word) > 1 {
		if isParameter(code, second) { // "changes from from to to"
			return false
		}
		return !inCode || inSentence && !strings.HasSuffix(strings.TrimSpace(after), "{")
	}
	afterArticle := len(preceding) > 0 && articles[strings.ToLower(preceding[len(preceding)-1])]
	switch {
	case inCode, jargon[word], strings.HasSuffix(word, "'s"):
		return false
	case strings.HasPrefix(after, ")") && !afterArticle: // "(add reg reg)"
		return false
	case first != second && word != "a", strings.ContainsFunc(second[1:], unicode.IsUpper): // "Offset offset", "MOV MOV"
		return false
	case word == "a":
	case strings.Contains(double, "\n") && (len(preceding) < 2 || word != second || strings.HasPrefix(after, ": ")): // a term and its description
		return false
	case !afterArticle && slices.Contains(wordsOf(code), second): // "with name name"
		return false
	}
	return inSentence || afterArticle || len(others) >= 6 || len(others) >= 2 && strings.HasSuffix(strings.TrimSpace(after), ".")
}

var (
	articles = setOf("the a an this that these those")
	// jargon is rightly doubled in talk of programs: "a template template parameter", "dot dot".
	jargon = setOf("template type size dot slash star double")
)

// isParameter reports whether a line of code has name first in the brackets of a call or declaration, or after a comma there.
func isParameter(code, name string) bool {
	_, list, _ := strings.Cut(code, "(")
	if strings.ContainsAny(list, "\"'`/#") {
		return false // a string or a comment may hold any word
	}
	return slices.ContainsFunc(strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == '(' }), func(item string) bool {
		words := wordsOf(item)
		return len(words) > 0 && words[0] == name
	})
}

func looksLikeCode(line string) bool {
	line = strings.TrimSpace(line)
	return strings.ContainsAny(line, "={}|→") || strings.Contains(line, "->") || strings.HasSuffix(line, ";") || strings.HasSuffix(line, "(")
}

// isTagged reports whether the next word is the argument of a tag, as in "@param {File} file file to read",
// or the line is an order to a tool, as in "//go:linkname". What "@return" takes may be a type or a sentence.
func isTagged(before string, functionWord bool) bool {
	if rest, ok := strings.CutPrefix(strings.TrimSpace(before), "//"); ok && rest != "" && isLetter(rest[0]) {
		if order := strings.Fields(rest)[0]; strings.Contains(strings.TrimSuffix(order, ":"), ":") || order == "sys" || order == "sysnb" {
			return true
		}
	}
	fields := strings.Fields(strings.TrimLeft(before, " \t/*#!'-"))
	if len(fields) == 0 || len(fields) > 2 || len(fields) == 2 && !hasAnyPrefix(fields[1], "{", "[") || !hasAnyPrefix(fields[0], "@", `\`, ":") {
		return false
	}
	tag := fields[0][1:]
	return hasAnyPrefix(tag, "param", "tparam", "arg", "prop", "var", "type", "field", "member", "throws", "retval") ||
		!functionWord && strings.HasPrefix(tag, "return")
}

// wordsOf splits at all but letters, digits, "_" and apostrophes.
func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool {
		return r != '_' && r != '\'' && r != '’' && kindOf(r) != wordRune && !unicode.IsMark(r)
	})
}
