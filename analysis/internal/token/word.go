package token

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Barrier stands for a muted block. Its span is empty, and two are never neighbours.
const Barrier = 0

// A character of a script without spaces is its own symbol. All lie below firstWord.
const firstWord = 0x34000

// Half reports whether s is a character of a script without spaces, which counts as half a word.
func Half(s int32) bool { return s > Barrier && s < firstWord }

type runeKind uint8

const (
	otherRune runeKind = iota
	wordRune
	halfRune
)

func isLower(c byte) bool  { return c-'a' < 26 }
func isUpper(c byte) bool  { return c-'A' < 26 }
func isLetter(c byte) bool { return isLower(c | 0x20) }
func isDigit(c byte) bool  { return c-'0' < 10 }
func isAlnum(c byte) bool  { return isLetter(c) || isDigit(c) }
func isBlank(c byte) bool  { return c == ' ' || c == '\t' }
func isSpace(c byte) bool  { return c == ' ' || c == '\n' || c == '\t' }

func kindOf(r rune) runeKind {
	switch {
	case r < utf8.RuneSelf:
		if isAlnum(byte(r)) {
			return wordRune
		}
		return otherRune
	case r >= 0x4E00 && r <= 0x9FFF, r >= 0x3041 && r <= 0x3096:
		return halfRune
	case r >= 0x2500 && r <= 0x27FF: // box drawing and dingbats, which come by the thousand
		return otherRune
	case !unicode.IsLetter(r) && !unicode.IsMark(r) && !unicode.IsDigit(r):
		return otherRune
	case unspaced(r):
		return halfRune
	}
	return wordRune
}

// unspaced covers Thai, Lao, Myanmar, Khmer, kana and Han.
func unspaced(r rune) bool {
	if r < 0x3000 {
		return r >= 0x0E00 && r <= 0x0EFF || r >= 0x1000 && r <= 0x109F || r >= 0x1780 && r <= 0x17FF
	}
	return r <= 0x312F || r >= 0x31F0 && r <= 0x9FFF || r >= 0xF900 && r <= 0xFAFF ||
		r >= 0xFF66 && r <= 0xFF9F || r >= 0x20000 && r < firstWord
}

// isSelector reports whether r is a variation selector: a mark, but one that follows emoji.
func isSelector(r rune) bool { return r >= 0xFE00 && r <= 0xFE0F || r >= 0xE0100 && r <= 0xE01EF }

// apostropheAt returns the size of the apostrophe at text[i], or 0.
func apostropheAt(text string, i int) int {
	switch {
	case i < len(text) && text[i] == '\'':
		return 1
	case strings.HasPrefix(text[i:], "’"):
		return len("’")
	}
	return 0
}

// wordRuneAt returns the size of the letter, mark or digit of a spaced script at text[i], or 0.
func wordRuneAt(text string, i int) int {
	r, size := utf8.DecodeRuneInString(text[i:])
	if kindOf(r) != wordRune {
		return 0
	}
	return size
}

// wordEnd returns the end of the word that goes on at text[i].
func wordEnd(text string, i int) int {
	for i < len(text) {
		if isAlnum(text[i]) {
			i++
		} else if size := wordRuneAt(text, i); size > 0 {
			i += size
		} else if size = apostropheAt(text, i); size > 0 && wordRuneAt(text, i+size) > 0 {
			i += size
		} else {
			break
		}
	}
	return i
}

// halfAt returns the symbol and the end of the character r, which ends at text[i].
// It takes in what normal forms can split off: a kana's voicing mark, and selectors.
func halfAt(text string, r rune, i int) (symbol int32, end int) {
	if r >= 0xF900 && r <= 0xFAFF || r >= 0x2F800 && r <= 0x2FA1F {
		r, _ = utf8.DecodeRuneInString(norm.NFC.String(string(r)))
	}
	next, size := utf8.DecodeRuneInString(text[i:])
	switch {
	case next == 0x3099 || next == 0x309A:
		if both := []rune(norm.NFC.String(string(r) + string(next))); len(both) == 1 {
			return both[0], i + size
		}
	case isSelector(next):
		return r, i + size
	}
	return r, i
}

// wordAt looks at text[i]. It returns the end of the word that starts there, with its
// symbol if it is a half word; or otherRune and the end of the one character.
func wordAt(text string, i int) (kind runeKind, half int32, end int) {
	r, size := utf8.DecodeRuneInString(text[i:])
	switch kind = kindOf(r); {
	case kind == halfRune:
		half, end = halfAt(text, r, i+size)
		return kind, half, end
	case kind == wordRune && !isSelector(r):
		return kind, 0, wordEnd(text, i+size)
	}
	return otherRune, 0, i + size
}

// EachWord yields the start and end of each word of text.
func EachWord(text string) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := 0; i < len(text); {
			kind, _, end := wordAt(text, i)
			if kind != otherRune && !yield(i, end) {
				return
			}
			i = end
		}
	}
}

// The folding Caser keeps no state, so it can be shared.
var caseFolder = cases.Fold()

// Fold returns the spelling that word shares with all that differ from it
// only in case, normal form or the shape of an apostrophe.
func Fold(word string) string {
	for i := range len(word) {
		if word[i] >= utf8.RuneSelf {
			word = strings.ReplaceAll(word, "’", "'")
			return norm.NFC.String(caseFolder.String(norm.NFD.String(word)))
		}
	}
	return strings.ToLower(word)
}

// Unspaced reports whether r is a character of a script without spaces.
func Unspaced(r rune) bool { return kindOf(r) == halfRune }
