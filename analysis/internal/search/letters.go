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
	// The last edit began at this byte, which is this letter. Counting from
	// there makes a keystroke cost its distance from the one before.
	byteAt, letterAt int
}

const byteOrderMark = "\uFEFF"

func lettersOf(content string) []int32 { return []rune(strings.TrimPrefix(content, byteOrderMark)) }

// of returns the tree, given the document's current content, or nil if that is too long.
func (l *letters) of(content string) *corpus.LiveTree {
	if len(content) > corpus.MaxTree {
		return nil
	}
	l.start.Do(func() { l.tree = corpus.NewLiveTree(func() []int32 { return lettersOf(content) }) })
	return l.tree
}

// maxCompared is the most bytes that are compared letter by letter, to tell
// apart the edits of several cursors. More than that takes a rebuild anyway.
const maxCompared = 1 << 20

func (l *letters) edit(before, after string, e text.Edit) {
	if l.tree == nil {
		return
	}
	if len(after) > corpus.MaxTree {
		l.drop()
		*l = letters{}
		return
	}
	now := func() []int32 { return lettersOf(after) }
	before, marked := strings.CutPrefix(before, byteOrderMark)
	if bare, marks := strings.CutPrefix(after, byteOrderMark); marked || marks {
		l.apply(before, bare, text.Diff(before, bare), now)
	} else {
		l.apply(before, after, e, now)
	}
}

func (l *letters) apply(before, after string, e text.Edit, now corpus.Snapshot) {
	if e.Start >= l.byteAt {
		l.letterAt += utf8.RuneCountInString(before[l.byteAt:e.Start])
	} else {
		l.letterAt -= utf8.RuneCountInString(before[e.Start:l.byteAt])
	}
	l.byteAt = e.Start
	old, with := before[e.Start:e.OldEnd], []rune(after[e.Start:e.NewEnd])
	if len(old) > maxCompared {
		l.tree.Edit(l.letterAt, []diff.Hunk{{End: utf8.RuneCountInString(old), NewEnd: len(with)}}, with, now)
	} else {
		l.tree.Edit(l.letterAt, diff.Hunks([]rune(old), with), with, now)
	}
}

func (l *letters) drop() { l.tree.Drop() }
