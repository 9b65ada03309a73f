package search

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/spelling"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/index/suffixtree"
)

// A Description tells how a word, and the text around it, is used.
type Description struct {
	Word Usage
	// Phrase is the longest run of words around the word that occurs again in
	// the workspace, or nil if no two words do. The fields below are about the
	// phrase, or else the word.
	Phrase *Usage
	// Degree counts the different words that follow it in this document, and
	// Next holds the commonest of them.
	Degree int
	Next   []Follower
	// Factors is nil while the tree of letters is being built, and in a document that is too long for one.
	// In that case Limit is the most bytes that get a tree.
	Factors *Factors
	Limit   int
}

// Usage counts the occurrences of the words at a place.
type Usage struct {
	Place                      text.Place
	Words, InFile, InWorkspace int
}

// A Follower is a word that comes next, and how often it does.
type Follower struct {
	Word  string
	Count int
}

// Factors counts the distinct factors of a document's letters: AtK those of length K, and Total all.
type Factors struct {
	K, AtK int
	Total  int64
}

// Describe tells of the word at offset in an open document, or returns nil if
// there is none. It never waits for a tree.
func (x *Index) Describe(id corpus.ID, offset int) *Description {
	doc, word, ok := x.wordAt(id, offset, false)
	if !ok {
		return nil
	}
	t := x.target(id)
	d := &Description{Word: x.usage(id, word, word+1)}
	subject, start, end := d.Word, word, word+1
	if subject.InWorkspace > 1 {
		start, end = longestAround(t.words.Symbols, word, x.words.Repeats)
	}
	if end-start > 1 {
		if phrase := x.usage(id, start, end); phrase.InWorkspace > 1 && phrase.Place != subject.Place {
			subject, d.Phrase = phrase, &phrase
		}
	}
	if d.Phrase == nil {
		start, end = t.words.Search(subject.Place.Start), t.words.Search(subject.Place.End)
	}
	d.Degree, d.Next = x.followers(x.words.FollowersIn(id, t.words.Symbols[start:end]))
	x.restoreDotless(id, t.words.Symbols[start:end], d.Next)
	letters := doc.letters.of(doc.text)
	if letters == nil {
		d.Limit = corpus.MaxTree
	}
	letters.Read(func(tree *suffixtree.Tree) {
		k := utf8.RuneCountInString(subject.Place.String())
		d.Factors = &Factors{k, tree.ComplexityAt(k), tree.Factors()}
	})
	return d
}

// usage counts the words [start, end) of an open document, as written and through markup.
func (x *Index) usage(id corpus.ID, start, end int) Usage {
	words, place := x.target(id).asSeen(start, end)
	u := Usage{
		Place: place, Words: max(1, align.Weight(words)/align.Word),
		InFile: x.words.CountIn(id, words), InWorkspace: x.words.Count(words),
	}
	pattern := spelling.Pattern{Fixed: words}
	x.eachMarkedUp(pattern, func(in corpus.ID, t target) {
		n := len(t.seenMatches(pattern))
		if u.InWorkspace += n; in == id {
			u.InFile += n
		}
	})
	return u
}

// longestAround returns the longest repeated range of symbols that holds word. It is empty if the word does not repeat.
func longestAround(symbols []int32, word int, repeats func([]int32) bool) (bestStart, bestEnd int) {
	// Each round finds a repeat that extends neither way, further right than the
	// last. Real text has a few around a word; only periodic text meets the limit.
	const maxRounds = 32
	for end, round := word+1, 0; round < maxRounds && end <= len(symbols) && repeats(symbols[word:end]); round++ {
		start := word - gallop(word, func(n int) bool { return repeats(symbols[word-n : end]) })
		end += gallop(len(symbols)-end, func(n int) bool { return repeats(symbols[start : end+n]) })
		if end-start > bestEnd-bestStart {
			bestStart, bestEnd = start, end
		}
		end++
	}
	return bestStart, bestEnd
}

// gallop returns the greatest n up to limit for which holds is true, given that
// it is at 0 and stays false once it fails. It takes about 2 log n calls.
func gallop(limit int, holds func(n int) bool) int {
	good, try := 0, 1
	for try <= limit && holds(try) {
		good, try = try, 2*try
	}
	return good + sort.Search(min(try-1, limit)-good, func(i int) bool { return !holds(good + 1 + i) })
}

// restoreDotless spells the followers of some words with Turkish's ı where the document does. Folding made it an i.
func (x *Index) restoreDotless(id corpus.ID, words []int32, next []Follower) {
	t := x.target(id)
	for i, f := range next {
		if !strings.Contains(f.Word, "i") || !strings.Contains(t.text.String(), "ı") {
			continue
		}
		symbol, _ := x.vocabulary.Lookup(f.Word)
		if starts := x.words.LocateIn(id, append(slices.Clip(words), symbol)); len(starts) > 0 {
			at := starts[0] + len(words)
			if written := t.place(at, at+1).String(); strings.Contains(written, "ı") {
				next[i].Word = strings.ToLowerSpecial(unicode.TurkishCase, written)
			}
		}
	}
}

func (x *Index) followers(counts map[int32]int) (degree int, commonest []Follower) {
	const shown = 3
	for symbol, count := range counts {
		if len(commonest) == shown && count < commonest[shown-1].Count {
			continue
		}
		commonest = append(commonest, Follower{x.vocabulary.Spelling(symbol), count})
		slices.SortFunc(commonest, func(a, b Follower) int { return cmp.Or(b.Count-a.Count, cmp.Compare(a.Word, b.Word)) })
		commonest = commonest[:min(shown, len(commonest))]
	}
	return len(counts), commonest
}
