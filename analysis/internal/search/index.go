// Package search answers queries on all the words of a set of texts: where a
// phrase occurs, how it goes on, and how many factors a document has. It knows
// nothing of the rules or the disk.
package search

import (
	"maps"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/spelling"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// An Index holds closed files, and the open documents that hide them.
// In a live one, queries may run together, but not with a change. In any other they take turns.
type Index struct {
	vocabulary *token.Vocabulary
	speller    *spelling.Speller
	// live says that closed files come with their words, and in suffix arrays.
	live bool

	closed   map[corpus.ID]*File
	markedUp map[corpus.ID]leads // for those whose words have any Seen
	open     map[corpus.ID]*document
	words    corpus.Index
}

// A File is one version of a closed file. Only a live index needs more than its Text.
type File struct {
	Text  *text.Text
	Words *token.Stream
}

// NewFile reads t for a live index.
func NewFile(v *token.Vocabulary, t *text.Text) File {
	return File{t, token.SeenWords(v, t.String())}
}

type document struct {
	text    *text.Text
	words   *token.LiveWords
	letters *letters
}

// New returns an empty index. One that is not live takes all its files before the first query.
func New(v *token.Vocabulary, live bool) *Index {
	return &Index{
		vocabulary: v, speller: spelling.New(v), live: live,
		closed: map[corpus.ID]*File{}, markedUp: map[corpus.ID]leads{}, open: map[corpus.ID]*document{},
	}
}

// Apply removes closed files and adds others. arrays index those, and retired are no longer needed.
func (x *Index) Apply(removed []corpus.ID, added map[corpus.ID]*File, arrays, retired []*corpus.Array) {
	for _, id := range removed {
		delete(x.closed, id)
		delete(x.markedUp, id)
	}
	for id, f := range added {
		x.closed[id] = f
		if delete(x.markedUp, id); x.live && len(f.Words.Seen) > 0 {
			x.markedUp[id] = leadsOf(f.Words)
		}
	}
	x.words.Apply(removed, arrays, retired)
}

// IsOpen reports whether a document stands for id.
func (x *Index) IsOpen(id corpus.ID) bool { return x.open[id] != nil }

// Open makes a document stand for id.
func (x *Index) Open(id corpus.ID, t *text.Text) {
	d := &document{t, token.NewLiveWords(x.vocabulary, t.String()), &letters{}}
	x.open[id] = d
	x.words.Open(id, d.words.Stream().Symbols, diff.Margins{}, x.snapshot(t))
}

// Edit follows the edit that made t of an open document. It edits the trees in place.
func (x *Index) Edit(id corpus.ID, t *text.Text, e text.Edit) {
	d := x.open[id]
	splice := d.words.Follow(t, e.Start, e.OldEnd, e.NewEnd)
	symbols := d.words.Stream().Symbols
	x.words.Open(id, symbols, diff.Margins{Head: splice.Start, Tail: len(symbols) - splice.NewEnd}, x.snapshot(t))
	d.letters.edit(d.text, t, e)
	d.text = t
}

// Close forgets an open document, and uncovers its file.
func (x *Index) Close(id corpus.ID) {
	x.words.Close(id)
	x.open[id].letters.drop()
	delete(x.open, id)
}

func (x *Index) snapshot(t *text.Text) corpus.Snapshot {
	return func() []int32 { return token.Words(x.vocabulary, t.String()).Symbols }
}

// tokenizeAll readies an index that is not live. For one query, scanning the
// words of its files costs less than building suffix arrays.
func (x *Index) tokenizeAll() {
	if x.live {
		return
	}
	files := slices.Collect(maps.Values(x.closed))
	parallel.Do(len(files), func(i int) {
		if f := files[i]; f.Words == nil {
			f.Words = token.SeenWords(x.vocabulary, f.Text.String())
		}
	})
}

// A target is a text as search reads it.
type target struct {
	text  *text.Text
	words *token.Stream
}

func (t target) place(start, end int) text.Place {
	from, _ := t.words.Span(start)
	_, to := t.words.Span(end - 1)
	return t.text.Place(from, to)
}

func (f *File) target() target { return target{f.Text, f.Words} }

// target returns the text that stands for id.
func (x *Index) target(id corpus.ID) target {
	if d := x.open[id]; d != nil {
		return target{text: d.text, words: d.words.Stream()}
	}
	return x.closed[id].target()
}

// wordAt returns an open document, and its word at or just before offset.
func (x *Index) wordAt(id corpus.ID, offset int, orBefore bool) (d *document, word int, ok bool) {
	d = x.open[id]
	words := d.words.Stream()
	if word = words.Search(offset); word < len(words.Symbols) {
		if start, _ := words.Span(word); start <= offset {
			return d, word, true
		}
	}
	if orBefore && word > 0 {
		_, end := words.Span(word - 1)
		return d, word - 1, end == offset
	}
	return d, word, false
}
