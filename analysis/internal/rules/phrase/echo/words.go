package echo

import (
	"github.com/refrain-lsp/refrain/analysis/internal/lexicon"
	"github.com/refrain-lsp/refrain/analysis/internal/slack"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// words counts a document's words. It keeps its own copy of the stream, as
// indexes into entries, because an edit has overwritten the tokens it removed.
type words struct {
	vocabulary *token.Vocabulary
	stream     []int32
	room       slack.Room[int32]
	entries    []entry
	index      map[int32]int32 // by symbol
	unused     []int32         // entries whose word is gone, such as one half typed
	profile    lexicon.Profile
}

type entry struct {
	symbol, count int32
	judged        int32 // the count when the word was last judged
	word          lexicon.Word
}

func newWords(v *token.Vocabulary) words {
	return words{vocabulary: v, index: map[int32]int32{}}
}

// replace returns the entries whose counts it has touched.
func (w *words) replace(start, end int, symbols []int32) (recounted []int32) {
	added := make([]int32, len(symbols))
	for i, s := range symbols {
		added[i] = w.entryOf(s)
		w.count(added[i], 1)
	}
	for _, i := range w.stream[start:end] {
		w.count(i, -1)
	}
	recounted = append(added, w.stream[start:end]...) //nolint:gocritic,makezero // added keeps its length
	w.stream = w.room.Replace(w.stream, start, end, added)
	return recounted
}

func (w *words) entryOf(symbol int32) int32 {
	i, ok := w.index[symbol]
	if ok {
		return i
	}
	if last := len(w.unused) - 1; last >= 0 {
		i, w.unused = w.unused[last], w.unused[:last]
	} else {
		i, w.entries = int32(len(w.entries)), append(w.entries, entry{})
	}
	w.entries[i] = entry{symbol: symbol, word: lexicon.Classify(w.vocabulary, symbol)}
	w.index[symbol] = i
	return i
}

func (w *words) count(i, change int32) {
	e := &w.entries[i]
	e.count += change
	w.profile.Add(e.word, int(change))
	if e.count == 0 {
		delete(w.index, e.symbol)
		w.unused = append(w.unused, i)
	}
}

func halves(symbol int32) int {
	if token.Half(symbol) {
		return 1
	}
	return 2
}
