package analysis

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/refrain-lsp/refrain/analysis/internal/rename"
)

// A file may be renamed while an editor keeps it open under the old name. The
// document then stands for the new file, or it would be a copy of itself.
//
// Renames are told by content, as in git: a checkout or a move to another disk
// keeps no identity, and a deleted file's number soon passes to a stranger.

// minRenamed is the least size at which equal texts are taken for one file. Empty ones are equal by chance.
const minRenamed = 16

// An origin is the file on disk that a document came from.
type origin struct {
	// renamedTo is its path, while there is nothing at the document's own.
	renamedTo string
	// saved is its last known text, and nil if it has never been on disk.
	saved *Text
	// scanned says that saved is the scan's, and not just what the editor opened.
	scanned bool
}

// file returns the path on disk that d stands for.
func (d *document) file() string { return cmp.Or(d.renamedTo, d.path) }

func isMissing(path string) bool {
	_, err := os.Lstat(path)
	return errors.Is(err, fs.ErrNotExist)
}

// noteOrigin keeps up with the text of d's file. The caller holds mu.
func (w *Workspace) noteOrigin(d *document) {
	if f := w.files[d.ID]; f != nil {
		d.saved, d.scanned = f.Rules.Text, true
	} else if d.saved == nil && filepath.IsAbs(d.path) && !d.view && !isMissing(d.path) {
		d.saved = d.Text
	}
}

func (w *Workspace) noteOrigins() {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, d := range w.documents {
		w.noteOrigin(d)
	}
}

// followRenames finds the new name of each document whose file has gone.
func (d *disk) followRenames() {
	d.w.mu.Lock()
	defer d.w.mu.Unlock()
	for _, doc := range d.w.documents {
		switch {
		case doc.saved == nil:
		case !isMissing(doc.path):
			doc.renamedTo = ""
		case isMissing(doc.file()):
			doc.renamedTo = d.newName(doc)
		}
	}
}

// newName returns the file that is most like what doc's was, or "". It must have
// come since doc was opened and share half its lines, or have been overwritten
// since with the same text. It may have been saved just before, unseen. Among equals, one of the same name wins.
func (d *disk) newName(doc *document) (name string) {
	const sameName = 1.0 / (1 << 32) // less than any line counts for
	saved := doc.saved.String()
	if len(saved) < minRenamed {
		return ""
	}
	best := 0.0
	for path, e := range d.entries {
		fresh := e.written >= doc.Opening || !doc.scanned
		if e.key == "" || !fresh || d.store.File(e.id) == nil {
			continue
		}
		score := 0.0
		text := d.store.File(e.id).Rules.Text.String()
		if text == saved || text == doc.Text.String() && e.appeared >= doc.Opening {
			score = 1
		} else if e.appeared >= doc.Opening {
			score = rename.SharedLines(saved, text)
		}
		if score < 0.5 {
			continue
		}
		if filepath.Base(path) == filepath.Base(doc.file()) {
			score += sameName
		}
		if score > best || score == best && path < name {
			name, best = path, score
		}
	}
	return name
}
