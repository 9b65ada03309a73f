package rank

import (
	"runtime"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/lexicon"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// usage knows how often the workspace's prose has each word, and each phrase that was asked for. It
// stands in for a dictionary and a grammar, in any language, and knows more the more text there is.
type usage struct {
	w *rule.Workspace

	phrases *phraseSet
	tally
}

// A tally holds the counts in some texts.
type tally struct {
	total   int
	words   []int32 // by symbol
	counted []int32 // by the slot of a phrase
	ends    []int32 // scratch space
}

// spelling returns a word in folded form.
func (u *usage) spelling(word Stretch) string { return u.w.Vocabulary.Spelling(word.symbols()[0]) }

// common reports whether a word is one of those that any text has, such as "the" or "can".
func (u *usage) common(word Stretch) bool {
	return lexicon.Classify(u.w.Vocabulary, word.symbols()[0]).Common()
}

// questions are the phrases that must be counted.
type questions []phrase

// add asks for the phrases that touch s.
func (q *questions) add(s Stretch) {
	words := s.widened(2, 2).symbols()
	for i := 0; i+1 < len(words); i++ {
		*q = append(*q, phrase{words[i], words[i+1]})
		if i+2 < len(words) {
			*q = append(*q, phrase(words[i:]))
		}
	}
}

// read counts, in one pass.
func (u *usage) read(asked []*questions) {
	const maxShares = 4 // each takes memory for the whole vocabulary
	var all []phrase
	for _, q := range asked {
		all = append(all, *q...)
	}
	u.phrases = newPhraseSet(all)
	sources := u.w.Sources()
	shares := make([]tally, min(runtime.GOMAXPROCS(0), maxShares))
	parallel.Do(len(shares), func(share int) {
		t := tally{words: make([]int32, u.w.Vocabulary.Len()), counted: make([]int32, len(u.phrases.slots))}
		for i := share; i < len(sources); i += len(shares) {
			if s := sources[i]; !s.Format.IsCode() {
				t.count(u.phrases, s.Tokens.Symbols, s.Tokens.Flags)
			}
		}
		shares[share] = t
	})
	u.tally = shares[0]
	for _, t := range shares[1:] {
		u.total += t.total
		addCounts(u.words, t.words)
		addCounts(u.counted, t.counted)
	}
}

// addCounts passes over words that an editor added to the vocabulary meanwhile, which no counted text has.
func addCounts(to, counts []int32) {
	for i := range min(len(to), len(counts)) {
		to[i] += counts[i]
	}
}

// count leaves out a phrase that has a mark between its words. It first sifts out where one may
// end, without a branch, since the processor cannot foresee that.
func (t *tally) count(phrases *phraseSet, symbols []int32, flags []token.Flag) {
	t.total += len(symbols)
	t.ends = slices.Grow(t.ends[:0], len(symbols))[:len(symbols)]
	words, ends := t.words, t.ends
	pairs, last := 0, int32(token.Barrier)
	for i, symbol := range symbols {
		words[symbol]++
		ends[pairs] = int32(i)
		pairs += phrases.mayHold(hashWords(last, symbol, 0)) & int(flags[i]/token.Joined)
		last = symbol
	}
	triples := 0
	for _, i := range ends[:pairs] {
		if i == 0 {
			continue
		}
		t.add(phrases, phrase{symbols[i-1], symbols[i]})
		if next := int(i) + 1; next < len(symbols) {
			ends[triples] = i + 1
			triples += phrases.mayHold(hashWords(symbols[i-1], symbols[i], symbols[next])) & int(flags[next]/token.Joined)
		}
	}
	for _, i := range ends[:triples] {
		t.add(phrases, phrase(symbols[i-2:]))
	}
}

// add counts p once more, if it is in the set.
func (t *tally) add(phrases *phraseSet, p phrase) {
	if slot := phrases.slot(p); phrases.slots[slot] == p {
		t.counted[slot]++
	}
}

// of returns how often a word or a phrase that was asked for occurs.
func (u *usage) of(s Stretch) float64 {
	if s.size() == 1 {
		return float64(u.words[s.symbols()[0]])
	}
	var p phrase
	copy(p[:], s.symbols())
	return float64(u.counted[u.phrases.slot(p)])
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
