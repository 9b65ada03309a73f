package check

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Revision is what the rules need to know of an open document.
type Revision struct {
	Identity
	Text    *text.Text
	Version int
	// Original is the text that it was opened with, for as long as that is its base.
	Original *text.Text
}

// Identity is the part of a Revision that typing leaves alone. When it changes, the document is read afresh.
type Identity struct {
	// Opening differs each time that a path is opened.
	Opening int
	ID      corpus.ID
	Key     string
	Format  scan.Format
	// Owner says that the document stands for its ID. Of several links to one file, only one does.
	Owner bool
	// Unchecked says that it is a view, too large, or left out by an ignore file or a glob.
	Unchecked bool
	// Isolated marks an unchecked document that is still judged by itself: one that git ignores.
	Isolated bool
}

// A document is an open text as of the last update. Without live, it is not checked.
type document struct {
	rule.Source
	seen Revision
	live *scan.Live
}

// follow closes, opens and edits documents until they are as given.
func (c *Checker) follow(revisions map[string]Revision) (changes []rule.Change) {
	for path, d := range c.documents {
		if now, open := revisions[path]; open && now.Identity == d.seen.Identity {
			continue
		}
		if c.close(path); d.live != nil {
			changes = append(changes, rule.Change{Old: &d.Source})
		}
	}
	rebased := len(changes) > 0
	for path, now := range revisions {
		d := c.documents[path]
		switch {
		case d == nil:
			if d = c.open(path, now); d.live != nil {
				changes = append(changes, rule.Change{New: &d.Source})
			}
		case d.live != nil && d.Text != now.Text:
			changes = append(changes, c.edit(d, now))
		}
		rebased = rebased || d.Original != now.Original
		d.seen, d.Text, d.Version, d.Original = now, now.Text, now.Version, now.Original
	}
	if rebased {
		c.forgetComparisons()
	}
	return changes
}

func (c *Checker) open(path string, now Revision) *document {
	d := &document{Source: rule.Source{ID: now.ID, Key: now.Key, Format: now.Format, Open: true, Alone: !now.Owner}}
	c.documents[path] = d
	if !now.Unchecked {
		d.live = c.reader.Live(now.Text.String(), now.Format)
		d.Tokens = d.live.Tokens()
		c.index(d, now, diff.Margins{})
	}
	return d
}

func (c *Checker) edit(d *document, now Revision) rule.Change {
	e := now.Text.Since(d.Text)
	suppressed := d.Tokens.Suppressed
	c.w.WillEdit(&d.Source)
	splice := d.live.Follow(now.Text, e.Start, e.OldEnd, e.NewEnd)
	change := rule.Change{Old: &d.Source, New: &d.Source, Splice: splice, Shift: e.NewEnd - e.OldEnd}
	change.Lines = now.Text.Lines() - d.Text.Lines()
	if onlyMoved(suppressed, d.Tokens.Suppressed, e) {
		change.Intact.Head, change.Intact.Tail = d.live.Unread()
	}
	c.w.Edited(&d.Source, change.Untouched())
	c.index(d, now, change.Untouched())
	return change
}

// onlyMoved reports whether the regions after an edit cover the same text outside it as those before.
func onlyMoved(before, after []token.Suppression, e text.Edit) bool {
	same := func(was, is int) bool {
		return was <= e.Start && is == was || was >= e.OldEnd && is == was+e.NewEnd-e.OldEnd
	}
	return slices.EqualFunc(before, after, func(a, b token.Suppression) bool {
		return same(a.Start, b.Start) && same(a.End, b.End) && slices.Equal(a.Rules, b.Rules)
	})
}

// index makes d stand for its file, if it may.
func (c *Checker) index(d *document, now Revision, untouched diff.Margins) {
	if d.Alone {
		return
	}
	c.w.Open[d.ID] = &d.Source
	reader := c.reader
	snapshot := func() []int32 { return reader.Read(now.Text.String(), now.Format).Symbols }
	c.w.Index.Open(d.ID, d.Tokens.Symbols, untouched, snapshot)
}

func (c *Checker) close(path string) {
	d := c.documents[path]
	delete(c.documents, path)
	if c.w.Open[d.ID] == &d.Source {
		delete(c.w.Open, d.ID)
		c.w.Index.Close(d.ID)
	}
}
