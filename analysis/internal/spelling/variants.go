package spelling

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Pattern returns what words match, given so many typos in the whole phrase
// and, if prefix is set, a last word that may be unfinished. It reports false
// if it is plain that nothing can match.
func (s *Speller) Pattern(words []string, typos int, prefix bool) (Pattern, bool) {
	p := Pattern{typos: typos}
	for i, word := range words {
		symbol, known := s.vocabulary.Lookup(word)
		unfinished := prefix && i == len(words)-1 && !token.Half(symbol)
		if typos == 0 && !unfinished {
			if !known {
				return Pattern{}, false
			}
			p.Fixed = append(p.Fixed, symbol)
			continue
		}
		own := s.near(word, typos)
		if unfinished {
			for symbol := range s.Starting(word) {
				own[symbol] = 0
			}
		}
		variants := []variant{{1, 0, []choice{own}}}
		if token.Half(symbol) {
			variants = append(variants, s.characterTypos(words, i)...)
		} else if typos > 0 {
			variants = append(variants, s.spaceTypos(words[i:], typos)...)
		}
		p.variants = append(p.variants, slices.DeleteFunc(variants, variant.impossible))
	}
	return p, true
}

func (r variant) impossible() bool {
	return slices.ContainsFunc(r.choices, func(c choice) bool { return c != nil && len(c) == 0 })
}

// near returns the words that are at most so many typos from word.
func (s *Speller) near(word string, typos int) choice {
	found := choice{}
	if typos > 0 {
		for _, words := range s.tries() {
			for m := range words.Within([]rune(token.Fold(word)), typos) {
				found[m.Value] = m.Distance
			}
		}
	}
	if symbol, known := s.vocabulary.Lookup(word); known {
		found[symbol] = 0
	}
	return found
}

// spaceTypos returns the variants of the first of words in which a space is
// missing, stray, mistyped as a letter or swapped with one.
func (s *Speller) spaceTypos(words []string, typos int) (variants []variant) {
	pair := func(words int, left, right string, further int) {
		if left != "" && right != "" {
			variants = append(variants, variant{words, 1, []choice{s.near(left, further), s.near(right, further)}})
		}
	}
	if len(words[0]) > longestWord {
		return nil
	}
	word := []rune(token.Fold(words[0]))
	// Two short parts with several typos each would match nearly any two words.
	further := min(typos-1, 1)
	for cut := 1; cut < len(word); cut++ {
		pair(1, string(word[:cut]), string(word[cut:]), further)
		pair(1, string(word[:cut]), string(word[cut+1:]), further)
	}
	if len(words) > 1 {
		next, last := []rune(token.Fold(words[1])), len(word)-1
		variants = append(variants, variant{2, 0, []choice{s.near(words[0]+" "+words[1], typos)}})
		pair(2, string(word[:last]), string(word[last:])+string(next), further)
		pair(2, string(word)+string(next[:1]), string(next[1:]), further)
	}
	return variants
}

// characterTypos returns the variants of words[i] with a typo, in a script
// without spaces. There each character is a word, so it is whole words that
// are replaced, swapped, stray or missing.
func (s *Speller) characterTypos(words []string, i int) []variant {
	var anyCharacter choice
	variants := []variant{{1, 1, []choice{anyCharacter}}}
	if i+1 < len(words) {
		own, next := s.near(words[i], 0), s.near(words[i+1], 0)
		variants = append(variants, variant{2, 1, []choice{next, own}}, variant{1, 1, []choice{own, anyCharacter}})
		// Without its first or last character, a match would be found twice.
		if i > 0 {
			variants = append(variants, variant{1, 1, nil})
		}
	}
	return variants
}
