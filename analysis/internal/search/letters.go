package search

import (
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// letters is a document's tree of letters. It is built when first asked for, and then kept current.
type letters struct {
	start sync.Once // readers of the document may ask together
	tree  *corpus.LiveTree
}

const byteOrderMark = "\uFEFF"

func lettersOf(content string) []int32 { return []rune(strings.TrimPrefix(content, byteOrderMark)) }

// of returns the tree, given the document's current text, or nil if that is too long.
func (l *letters) of(t *text.Text) *corpus.LiveTree {
	if t.Len() > corpus.MaxTree {
		return nil
	}
	l.start.Do(func() { l.tree = corpus.NewLiveTree(func() []int32 { return lettersOf(t.String()) }) })
	return l.tree
}

// maxCompared is the most bytes that are compared letter by letter, to tell
// apart the edits of several cursors. More than that takes a rebuild anyway.
const maxCompared = 1 << 20

func (l *letters) edit(before, after *text.Text, e text.Edit) {
	if l.tree == nil {
		return
	}
	if after.Len() > corpus.MaxTree {
		l.drop()
		*l = letters{}
		return
	}
	at := text.RunesBefore(before, e.Start)
	old, now := before.Slice(e.Start, e.OldEnd), after.Slice(e.Start, e.NewEnd)
	if e.Start == 0 {
		// The edit may bring a mark to the front from behind it, or push one back.
		old = strings.TrimPrefix(before.Slice(0, e.OldEnd+markAt(before, e.OldEnd)), byteOrderMark)
		now = strings.TrimPrefix(after.Slice(0, e.NewEnd+markAt(after, e.NewEnd)), byteOrderMark)
	} else if markAt(before, 0) > 0 {
		at--
	}
	with, snapshot := []rune(now), func() []int32 { return lettersOf(after.String()) }
	if len(old) > maxCompared {
		l.tree.Edit(at, []diff.Hunk{{End: utf8.RuneCountInString(old), NewEnd: len(with)}}, with, snapshot)
	} else {
		l.tree.Edit(at, diff.Hunks([]rune(old), with), with, snapshot)
	}
}

// markAt returns the size of the byte order mark at offset, or 0 if there is none.
func markAt(t *text.Text, offset int) int {
	if t.Slice(offset, min(t.Len(), offset+len(byteOrderMark))) != byteOrderMark {
		return 0
	}
	return len(byteOrderMark)
}

func (l *letters) drop() { l.tree.Drop() }
