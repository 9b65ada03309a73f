package corpus

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/index/suffixtree"
)

// A Snapshot returns one version of a text. It is called later, from another
// goroutine, so it must not read anything that changes.
type Snapshot func() []int32

// A LiveTree is the suffix tree of a changing text. Edits are made in place.
// The first build runs in the background, as does a rebuild after an edit that
// would cost more than one, so no caller is ever held up for long.
// A nil one can be read and dropped, and never has a tree.
type LiveTree struct {
	mu      sync.RWMutex // covers the fields below, and the tree's contents
	tree    *suffixtree.Tree
	built   chan struct{} // closed when the build ends; nil if none runs
	latest  Snapshot
	backlog []edit // made since the running build took its snapshot
	failure error
	dropped bool
}

type edit struct {
	start, end int
	with       []int32
}

// applyTo reports false if the edit would cost more than a rebuild. The tree is then broken.
func (e edit) applyTo(tree *suffixtree.Tree) bool {
	ok := tree.TryReplace(e.start, e.end, e.with)
	if ok {
		editsInPlace.Add(1)
	}
	return ok
}

// NewLiveTree starts to build the tree of text.
func NewLiveTree(text Snapshot) *LiveTree {
	l := &LiveTree{latest: text}
	l.startBuild()
	return l
}

// Edit applies hunks. They count from offset in the tree's text, and take their
// new symbols from with. The text that results is now.
func (l *LiveTree) Edit(offset int, hunks []diff.Hunk, with []int32, now Snapshot) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.latest = now
	for _, h := range slices.Backward(hunks) {
		e := edit{offset + h.Start, offset + h.End, with[h.NewStart:h.NewEnd]}
		switch {
		case l.built != nil:
			e.with = slices.Clone(e.with)
			l.backlog = append(l.backlog, e)
		case l.tree == nil || !e.applyTo(l.tree):
			l.startBuild()
			return
		}
	}
}

func (l *LiveTree) startBuild() {
	l.tree, l.failure, l.built = nil, nil, make(chan struct{})
	builds.Add(1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				l.mu.Lock()
				defer l.mu.Unlock()
				l.failure = fmt.Errorf("building a suffix tree: %v", cause)
				l.finish(nil)
			}
		}()
		for !l.build() {
			builds.Add(1)
		}
	}()
}

// build makes the tree of the latest text and replays the edits that arrive
// meanwhile. It reports false if one of them calls for another build.
func (l *LiveTree) build() bool {
	l.mu.Lock()
	text := l.latest
	l.backlog = nil
	l.mu.Unlock()
	tree := newTree(text())
	for {
		l.mu.Lock()
		backlog := l.backlog
		l.backlog = nil
		done := len(backlog) == 0 || l.dropped
		if done {
			l.finish(tree)
		}
		l.mu.Unlock()
		if done {
			return true
		}
		for _, e := range backlog {
			if !e.applyTo(tree) {
				return false
			}
		}
	}
}

// longBuilds holds a token for each long build that runs. One core is left for keystrokes.
var longBuilds = make(chan struct{}, max(1, runtime.GOMAXPROCS(0)-1))

func newTree(symbols []int32) *suffixtree.Tree {
	const longText = 1 << 18 // a shorter one is built in a few keystrokes' time, and need not wait
	if len(symbols) >= longText {
		longBuilds <- struct{}{}
		defer func() { <-longBuilds }()
	}
	return suffixtree.New(symbols)
}

func (l *LiveTree) finish(tree *suffixtree.Tree) {
	close(l.built)
	l.built, l.backlog = nil, nil
	if !l.dropped {
		l.tree = tree
	}
}

// Read calls use with the current tree, unless that is being built.
func (l *LiveTree) Read(use func(*suffixtree.Tree)) bool {
	if l == nil {
		return false
	}
	l.mu.RLock()
	defer l.mu.RUnlock()
	if l.tree != nil {
		use(l.tree)
	}
	return l.tree != nil
}

// Wait returns when the running build, if any, has ended.
func (l *LiveTree) Wait(ctx context.Context) error {
	l.mu.RLock()
	built, failure := l.built, l.failure
	l.mu.RUnlock()
	if built == nil {
		return failure
	}
	select {
	case <-built:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Drop frees the tree, and keeps a running build from starting over.
func (l *LiveTree) Drop() {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.tree, l.dropped = nil, true
}
