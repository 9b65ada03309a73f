package analysis

import (
	"path/filepath"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/check"
	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/project"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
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
	// Text, if it is set, stands for Content. One that [Text.Replace] has made of the document's
	// last text is taken in at the cost of the edit, and not of the whole.
	Text *Text
	// View marks a look at some other version of a file, as in a diff. It has no findings and is no copy.
	View bool
}

// A document is an open Document. Search follows its edits at once, and the rules when they are next asked.
type document struct {
	check.Revision
	path      string
	language  string
	view      bool
	treatment project.Treatment
	origin
}

// NewText returns the text of the document at path, to be edited with [Text.Replace].
func NewText(path, content string) *Text { return text.Editable(path, content) }

// SetDocument opens a document or changes it, and returns its text.
// It edits the trees in place. The rules run later, in Report.
func (w *Workspace) SetDocument(d Document) *Text {
	if d.Text == nil {
		d.Text = NewText(d.Path, d.Content)
	} else if d.Text.Path() != d.Path {
		d.Text = NewText(d.Path, strings.ReplaceAll(d.Text.String(), "\n", d.Text.LineEnd()))
	}
	if w.setDocument(d) {
		w.noteTooLarge(d.Path)
	}
	return d.Text
}

func (w *Workspace) noteTooLarge(path string) {
	w.options.note(Warning, path, "not checked: "+tooLargeReason(w.SettingsOf(path).MaxFileSize))
}

func (w *Workspace) setDocument(d Document) (nowTooLarge bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	doc := w.documents[d.Path]
	if doc == nil {
		doc = &document{path: d.Path, language: d.Language, view: d.View}
		doc.Text, doc.Version = d.Text, d.Version
		w.openings++
		doc.Opening = w.openings
		doc.Key = w.keyOf(d.Path)
		doc.ID = w.idOf(doc.Key)
		doc.Original = doc.Text
		w.settleOriginal(doc)
		w.documents[d.Path] = doc
		w.noteOrigin(doc)
		w.index(doc)
		return w.tooLarge(doc)
	}
	wasTooLarge := w.tooLarge(doc)
	edit := d.Text.Since(doc.Text)
	doc.Text, doc.Version = d.Text, d.Version
	if edit.Start < format.Reach(doc.path) {
		w.detect(doc)
	}
	switch {
	case w.tooLarge(doc) != wasTooLarge:
		w.unindex(doc)
		w.index(doc)
	case doc.Owner:
		w.search.Edit(doc.ID, doc.Text, edit)
	}
	return w.tooLarge(doc) && !wasTooLarge
}

func (w *Workspace) tooLarge(d *document) bool {
	return !d.view && int64(d.Text.Len()) > d.treatment.MaxFileSize
}

func (w *Workspace) detect(d *document) {
	_, relative := files.RootOf(w.config.roots, d.path)
	if scheme, _, ok := strings.Cut(d.path, ":"); ok && !filepath.IsAbs(d.path) {
		relative = scheme + ":/" + relative // the scheme tells that it is no file, so its language counts
	}
	head := d.Text.Slice(0, min(d.Text.Len(), format.Reach(d.path)))
	d.Format = d.treatment.Hints.Detect(relative, d.language, head)
}

// index classifies d, and puts it in the search index if it may stand for its file.
func (w *Workspace) index(d *document) {
	d.treatment = w.config.project.TreatmentOf(d.path)
	w.detect(d)
	unread := d.view || w.tooLarge(d)
	omission := w.config.scope().Omits(d.path)
	d.Unchecked = unread || omission != walk.Kept
	d.Isolated = !unread && (omission == walk.Ignored || omission == walk.InWorktree)
	if unread {
		return
	}
	for _, other := range w.documents {
		if other.ID == d.ID && other.renamedTo != "" && d.renamedTo == "" {
			w.unindex(other) // the file's present name comes first
		}
	}
	if !w.search.IsOpen(d.ID) {
		w.search.Open(d.ID, d.Text)
		d.Owner = true
	}
}

func (w *Workspace) unindex(d *document) {
	if d.Owner {
		w.search.Close(d.ID)
		d.Owner = false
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
		if d.ID == closed.ID && !d.Owner {
			w.index(d)
		}
	}
}

// reclassify looks at the documents again, after roots, settings or
// ignore files have changed, and reports whether any differs.
func (w *Workspace) reclassify() (changed bool) {
	var nowTooLarge []string
	w.mu.Lock()
	for _, d := range w.documents {
		before := d.Identity
		d.treatment = w.config.project.TreatmentOf(d.path)
		if w.tooLarge(d) && d.Owner {
			w.unindex(d)
			nowTooLarge = append(nowTooLarge, d.path)
		}
		w.index(d)
		changed = changed || d.Identity != before
	}
	w.mu.Unlock()
	for _, path := range nowTooLarge {
		w.noteTooLarge(path)
	}
	if changed {
		w.reconfigurations.Add(1)
	}
	return changed
}

// IsCode reports whether an open document holds source code.
func (w *Workspace) IsCode(path string) bool {
	w.mu.RLock()
	defer w.mu.RUnlock()
	d := w.documents[path]
	return d != nil && d.Format.IsCode()
}
