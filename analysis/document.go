package analysis

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Document is an editor's buffer.
type Document struct {
	// Path is absolute for a file, which the document then hides, and any other name otherwise.
	Path string
	// Language is the editor's name for it. It counts only where Path says nothing.
	Language string
	Version  int
	// Content is the whole text, with the editor's line ends.
	Content string
	// View marks a look at some other version of a file, as in a diff. It has no findings and is no copy.
	View bool
}

// A document is the search side of an open document; a draft is its rule side.
type document struct {
	revision
	path     string
	language string
	view     bool

	// These are nil unless the document is in the search index.
	words   *token.LiveWords
	letters *letters
}

// A revision is what the rules need to know of a document.
type revision struct {
	id      corpus.ID
	key     string
	text    *Text
	format  token.Format
	version int
	// edits counts the changes so far, and last is the latest of them.
	edits int
	last  text.Edit
	// owner says that the document stands for its ID. Of several links to one file, only one does.
	owner bool
	// unchecked says that it is a view, too large, or left out by an ignore file or a glob.
	unchecked bool
}

// SetDocument opens a document, or changes it to d.Content. It finds what
// differs and edits the trees in place. The rules run later, in Report.
func (w *Workspace) SetDocument(d Document) *Text {
	t, tooLarge := w.setDocument(d)
	if tooLarge {
		w.noteTooLarge(d.Path)
	}
	return t
}

func (w *Workspace) noteTooLarge(path string) {
	w.options.note(Warning, path, fmt.Sprintf("not checked: larger than the limit of %d bytes (max-file-size)", w.Settings().MaxFileSize))
}

func (w *Workspace) setDocument(d Document) (t *Text, nowTooLarge bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	doc := w.documents[d.Path]
	if doc == nil {
		doc = &document{path: d.Path, language: d.Language, view: d.View}
		doc.text, doc.version = text.New(d.Path, d.Content), d.Version
		doc.key = w.keyOf(d.Path)
		doc.id = w.idOf(doc.key)
		w.documents[d.Path] = doc
		w.index(doc)
		return doc.text, w.tooLarge(doc)
	}
	before, wasTooLarge := doc.text, w.tooLarge(doc)
	var edit text.Edit
	doc.text, edit = before.Next(d.Content)
	doc.version, doc.edits, doc.last = d.Version, doc.edits+1, edit
	w.detect(doc)
	switch {
	case w.tooLarge(doc) != wasTooLarge:
		w.unindex(doc)
		w.index(doc)
	case doc.owner:
		splice := doc.words.Update(doc.text.String(), edit.Start, edit.OldEnd, edit.NewEnd)
		words := doc.words.Stream()
		w.search.Open(doc.id, words.Symbols, marginsOf(splice, words), w.wordsOf(doc.text))
		doc.letters.edit(before.String(), doc.text.String(), edit)
	}
	return doc.text, w.tooLarge(doc) && !wasTooLarge
}

// marginsOf returns the tokens that a splice has left alone in s.
func marginsOf(splice token.Splice, s *token.Stream) diff.Margins {
	return diff.Margins{Head: splice.Start, Tail: len(s.Symbols) - splice.NewEnd}
}

func (w *Workspace) tooLarge(d *document) bool {
	return !d.view && int64(len(d.text.String())) > w.config.MaxFileSize
}

func (w *Workspace) detect(d *document) {
	_, relative := w.config.rootOf(d.path)
	if scheme, _, ok := strings.Cut(d.path, ":"); ok && !filepath.IsAbs(d.path) {
		relative = scheme + ":/" + relative // the scheme tells that it is no file, so its language counts
	}
	d.format = token.Detect(relative, d.language, d.text.String())
}

func (w *Workspace) wordsOf(t *Text) corpus.Snapshot {
	return func() []int32 { return token.Words(w.vocabulary, t.String()).Symbols }
}

// index classifies d, and puts it in the search index if it may stand for its file.
func (w *Workspace) index(d *document) {
	w.detect(d)
	d.unchecked = d.view || w.tooLarge(d) || w.config.excluded(d.path)
	if d.view || w.tooLarge(d) || w.opened[d.id] != nil {
		return
	}
	d.words, d.letters = token.NewLiveWords(w.vocabulary, d.text.String()), &letters{}
	w.search.Open(d.id, d.words.Stream().Symbols, diff.Margins{}, w.wordsOf(d.text))
	d.owner, w.opened[d.id] = true, d
}

func (w *Workspace) unindex(d *document) {
	if d.owner {
		w.search.Close(d.id)
		d.letters.drop()
		delete(w.opened, d.id)
		d.owner, d.words, d.letters = false, nil, nil
	}
}

// CloseDocument forgets a document. Its file counts again, as it is on disk.
func (w *Workspace) CloseDocument(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	closed := w.documents[path]
	if closed == nil {
		return
	}
	delete(w.documents, path)
	w.unindex(closed)
	for _, d := range w.documents {
		if d.id == closed.id && !d.owner {
			w.index(d)
		}
	}
}

// reviewExclusions classifies the documents again, after roots, settings or
// ignore files have changed, and reports whether any differs.
func (w *Workspace) reviewExclusions() (changed bool, nowTooLarge []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, d := range w.documents {
		before := d.revision
		if w.tooLarge(d) && d.owner {
			w.unindex(d)
			nowTooLarge = append(nowTooLarge, d.path)
		}
		w.index(d)
		changed = changed || d.revision != before
	}
	return changed, nowTooLarge
}

// IsCode reports whether an open document holds source code.
func (w *Workspace) IsCode(path string) bool {
	w.mu.RLock()
	defer w.mu.RUnlock()
	d := w.documents[path]
	return d != nil && d.format.IsCode()
}
