package token

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// Barrier stands for a muted block. Its span is empty, and two are never neighbours.
const Barrier = 0

// A character of a script without spaces is its own symbol. All lie below firstWord.
const firstWord = 0x34000

// Whole reports whether s is a whole word or a token of code: neither a Barrier nor half a word.
func Whole(s int32) bool { return s >= firstWord }

// Half reports whether s is a character of a script without spaces, which counts as half a word.
func Half(s int32) bool { return s > Barrier && s < firstWord }

// A RuneKind says what part a character plays in words.
type RuneKind uint8

// The kinds of character.
const (
	OtherRune RuneKind = iota // no part of a word
	WordRune                  // a letter, mark or digit of a script with spaces
	HalfRune                  // half a word by itself
)

// KindOf returns the kind of r.
func KindOf(r rune) RuneKind {
	switch {
	case r < utf8.RuneSelf:
		if ascii.IsAlnum(byte(r)) {
			return WordRune
		}
		return OtherRune
	case r >= 0x4E00 && r <= 0x9FFF, r >= 0x3041 && r <= 0x3096:
		return HalfRune
	case r >= 0x2500 && r <= 0x27FF: // box drawing and dingbats, which come by the thousand
		return OtherRune
	case !unicode.IsLetter(r) && !unicode.IsMark(r) && !unicode.IsDigit(r):
		return OtherRune
	case unspaced(r):
		return HalfRune
	}
	return WordRune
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

// ApostropheAt returns the size of the apostrophe at text[i], or 0.
func ApostropheAt(text string, i int) int {
	switch {
	case i < len(text) && text[i] == '\'':
		return 1
	case strings.HasPrefix(text[i:], "’"):
		return len("’")
	}
	return 0
}

// WordRuneAt returns the size of the letter, mark or digit of a spaced script at text[i], or 0.
func WordRuneAt(text string, i int) int {
	r, size := utf8.DecodeRuneInString(text[i:])
	if KindOf(r) != WordRune {
		return 0
	}
	return size
}

// WordEnd returns the end of the word that goes on at text[i].
func WordEnd(text string, i int) int {
	for n := 8; n == 8 && len(text)-i >= 8; i += n {
		n = leadingAlnum(load64(text[i:]))
	}
	for i < len(text) {
		if c := text[i]; ascii.IsAlnum(c) {
			i++
		} else if c < utf8.RuneSelf && c != '\'' {
			break
		} else if size := WordRuneAt(text, i); size > 0 {
			i += size
		} else if size = ApostropheAt(text, i); size > 0 && WordRuneAt(text, i+size) > 0 {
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

// WordAt looks at text[i]. It returns the end of the word that starts there, with its
// symbol if it is a half word; or OtherRune and the end of the one character.
func WordAt(text string, i int) (kind RuneKind, half int32, end int) {
	r, size := utf8.DecodeRuneInString(text[i:])
	switch kind = KindOf(r); {
	case kind == HalfRune:
		half, end = halfAt(text, r, i+size)
		return kind, half, end
	case kind == WordRune && !isSelector(r):
		return kind, 0, WordEnd(text, i+size)
	}
	return OtherRune, 0, i + size
}

// EachWord yields the start and end of each word of text.
func EachWord(text string) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := 0; i < len(text); {
			kind, _, end := WordAt(text, i)
			if kind != OtherRune && !yield(i, end) {
				return
			}
			i = end
		}
	}
}

// The folding Caser keeps no state, so it can be shared.
var caseFolder = cases.Fold()

// Turkish pairs İ with i and I with ı, and other languages I with i. So all four are one letter.
var lookalikes = strings.NewReplacer("’", "'", "ı", "i", "i\u0307", "i")

// Fold returns the spelling that word shares with all that differ from it
// only in case, normal form or the shape of an apostrophe.
func Fold(word string) string {
	for i := range len(word) {
		if word[i] >= utf8.RuneSelf {
			return norm.NFC.String(lookalikes.Replace(caseFolder.String(norm.NFD.String(word))))
		}
	}
	return strings.ToLower(word)
}

// Unspaced reports whether r is a character of a script without spaces.
func Unspaced(r rune) bool { return KindOf(r) == HalfRune }
