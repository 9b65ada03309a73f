package rank

import (
	"github.com/refrain-lsp/refrain/analysis/internal/lexicon"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A phrase is two or three words. One of two ends in a Barrier.
type phrase [3]int32

const filterBits = 18

// usage knows how often the workspace's prose has each word, and each phrase that was asked for. It
// stands in for a dictionary and a grammar, in any language, and knows more the more text there is.
type usage struct {
	w       *rule.Workspace
	total   int
	words   []int32 // by symbol
	phrases map[phrase]*int32
	// filter has a bit for the first two words of each phrase, which spares most words a look in the map.
	filter [1 << filterBits / 64]uint64
}

func newUsage(w *rule.Workspace) *usage { return &usage{w: w, phrases: map[phrase]*int32{}} }

// spelling returns a word in folded form.
func (u *usage) spelling(word Stretch) string { return u.w.Vocabulary.Spelling(word.symbols()[0]) }

// common reports whether a word is one of those that any text has, such as "the" or "can".
func (u *usage) common(word Stretch) bool {
	return lexicon.Classify(u.w.Vocabulary, word.symbols()[0]).Common()
}

func hashPair(a, b int32) uint32 {
	return (uint32(a)*0x9E3779B1 ^ uint32(b)) * 0x85EBCA6B >> (32 - filterBits)
}

// ask has the next read count the phrases that touch s.
func (u *usage) ask(s Stretch) {
	words := s.widened(2, 2).symbols()
	for i := 0; i+1 < len(words); i++ {
		h := hashPair(words[i], words[i+1])
		u.filter[h/64] |= 1 << (h % 64)
		u.phrases[phrase{words[i], words[i+1]}] = new(int32)
		if i+2 < len(words) {
			u.phrases[phrase(words[i:])] = new(int32)
		}
	}
}

// read counts, in one pass.
func (u *usage) read() {
	u.words = make([]int32, u.w.Vocabulary.Len())
	for _, s := range u.w.Sources() {
		if s.Format.IsCode() {
			continue
		}
		symbols, last := s.Tokens.Symbols, int32(token.Barrier)
		u.total += len(symbols)
		for i, symbol := range symbols {
			u.words[symbol]++
			if h := hashPair(last, symbol); u.filter[h/64]&(1<<(h%64)) != 0 && i > 0 {
				u.countAt(s.Tokens, i-1)
			}
			last = symbol
		}
	}
}

func (u *usage) countAt(r *token.RuleStream, at int) {
	var p phrase
	p[0] = r.Symbols[at]
	for i := 1; i < len(p) && at+i < len(r.Symbols) && r.Flags[at+i]&token.Joined != 0; i++ {
		p[i] = r.Symbols[at+i]
		count := u.phrases[p]
		if count == nil {
			return
		}
		*count++
	}
}

// of returns how often a word or a phrase that was asked for occurs.
func (u *usage) of(s Stretch) float64 {
	if s.size() == 1 {
		return float64(u.words[s.symbols()[0]])
	}
	var p phrase
	copy(p[:], s.symbols())
	return float64(*u.phrases[p])
}

// oddness says how unlike the rest of the workspace the words around s are. Of the phrases that touch s, it
// takes the one that falls furthest short of how often its parts would meet by chance, and returns the ratio.
// If "whose" occurs 100 times and one word in 16 is "the", then "whose the", which never occurs, has 6 / ½.
//
// The copies themselves do not count: own of them have s, and others have only the words around it.
func (u *usage) oddness(s Stretch, own, others int) (worst float64) {
	elsewhere := func(p Stretch) float64 {
		if p.Start < s.End && s.Start < p.End {
			return max(0, u.of(p)-float64(own))
		}
		return max(0, u.of(p)-float64(own+others))
	}
	for size := 2; size <= len(phrase{}); size++ {
		around := s.widened(size-1, size-1)
		for at := around.Start; at+size <= around.End; at++ {
			p := s.part(at, at+size)
			head, tail := p.widened(0, -1), p.widened(-1, 0)
			if tail.count(token.Joined) < tail.size() {
				continue
			}
			overlap := float64(u.total)
			if size == 3 {
				overlap = u.of(p.word(1))
			}
			expected := elsewhere(head) * elsewhere(tail) / overlap
			worst = max(worst, expected/(elsewhere(p)+0.5))
		}
	}
	return worst
}
