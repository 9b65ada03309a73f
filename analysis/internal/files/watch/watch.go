// Package watch reports which paths changed in a set of folders, once the
// events have settled. Where the system cannot watch, it asks for rescans.
package watch

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/fsnotify/fsnotify"
)

// Options configures a Watcher. The callbacks come one at a time from the
// watcher's goroutine. They may call Add and Keep, but not Close.
type Options struct {
	// OnChange gets the paths touched, in order. Look at each again: it may be
	// a file or a folder, or be gone. A folder may have lost its watches, so
	// walk it and Add them again. If all is true, do that for everything.
	OnChange func(paths []string, all bool)
	// OnFallback is called at most once, when polling takes over. It may be nil.
	OnFallback func(reason error)

	Settle     time.Duration // the quiet that ends a burst of events; 40 ms if 0
	Poll       time.Duration // the least time between polls; 2 s if 0
	Platform   Platform
	MaxWatches int // fall back beyond this many folders; if 0, when the system refuses
}

// Watcher watches folders, never files, since an atomic save replaces the file.
// It is safe for concurrent use.
type Watcher struct {
	options   Options
	pending   pending
	done      chan struct{}
	running   sync.WaitGroup
	delegated atomic.Bool // someone else reports changes

	// mu covers the fields below. It is held across calls into fsnotify,
	// which may wait for its channels, so drain must never take it.
	mu      sync.Mutex
	system  *fsnotify.Watcher      // nil once closed or fallen back
	dirs    map[string]fs.FileInfo // as each was when added; nil if it was missing
	costs   map[string]int         // in descriptors, by folder; empty unless they are counted
	spent   int                    // their sum
	failure error
	closed  bool
}

// New starts a watcher with no folders.
func New(o Options) *Watcher { return start(o, fsnotify.NewWatcher) }

func start(o Options, connect func() (*fsnotify.Watcher, error)) *Watcher {
	o.Settle = cmp.Or(o.Settle, 40*time.Millisecond)
	o.Poll = cmp.Or(o.Poll, 2*time.Second)
	w := &Watcher{options: o, done: make(chan struct{}), dirs: map[string]fs.FileInfo{}, costs: map[string]int{}}
	w.pending.wake = make(chan struct{}, 1)
	if o.Platform.Locks {
		w.fallBack(ErrByChoice)
	} else if system, err := connect(); err != nil {
		w.fallBack(err)
	} else {
		w.system = system
		w.running.Go(func() { w.pending.drain(system) })
	}
	w.running.Go(w.deliver)
	return w
}

// Add watches a folder, but not those inside it. Call it before listing the
// folder. One that is gone or unreadable is left for the listing to report.
func (w *Watcher) Add(dir string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.add(filepath.Clean(dir))
}

func (w *Watcher) add(dir string) {
	before := w.dirs[dir]
	w.dirs[dir], _ = os.Stat(dir)
	if w.system == nil || !w.afford(dir) {
		return
	}
	if before != nil && !os.SameFile(before, w.dirs[dir]) {
		w.remove(dir)
	}
	// A known folder is added again: that did nothing if it was then watched under another path.
	err := w.system.Add(dir)
	if limit := w.options.MaxWatches; limit > 0 && len(w.dirs) > limit {
		err = syscall.ENOSPC
	}
	if err != nil && !isAboutPath(err) {
		w.fallBack(err)
	}
}

// remove guards against a fault of fsnotify. If a watched path is added again when it names
// a folder that is watched under another path, removing it panics. add avoids that, except in
// a race with a move. The panic leaves nothing behind that the next Add does not mend.
func (w *Watcher) remove(dir string) {
	defer func() { _ = recover() }()
	if w.system != nil {
		_ = w.system.Remove(dir) // the system may have dropped it first
	}
}

func isAboutPath(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrPermission) ||
		errors.Is(err, syscall.ENOTDIR) || errors.Is(err, syscall.ENAMETOOLONG) || errors.Is(err, syscall.ELOOP)
}

// Keep drops the watches on all other folders.
func (w *Watcher) Keep(dirs []string) {
	keep := make(map[string]bool, len(dirs))
	for _, dir := range dirs {
		keep[filepath.Clean(dir)] = true
	}
	w.drop(func(dir string) bool { return !keep[dir] })
	w.restore()
}

// restore watches the folders that had their watch only under a path now dropped.
func (w *Watcher) restore() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.system == nil {
		return
	}
	watched := w.system.WatchList()
	slices.Sort(watched)
	for dir := range w.dirs {
		if _, ok := slices.BinarySearch(watched, dir); !ok {
			w.add(dir)
		}
	}
}

// drop removes the matching watches, and returns those of their folders that
// no watch on a parent would report if they came back.
func (w *Watcher) drop(matches func(dir string) bool) (tops []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	var dropped []string
	for dir := range w.dirs {
		if matches(dir) {
			dropped = append(dropped, dir)
			if _, watched := w.dirs[filepath.Dir(dir)]; !watched {
				tops = append(tops, dir)
			}
		}
	}
	for _, dir := range dropped {
		w.spent -= w.costs[dir]
		delete(w.costs, dir)
		delete(w.dirs, dir)
		w.remove(dir)
	}
	return tops
}

// Close stops the watcher, and waits for a callback that is running.
func (w *Watcher) Close() {
	w.mu.Lock()
	if !w.closed {
		w.closed = true
		close(w.done)
		w.disconnect()
	}
	w.mu.Unlock()
	w.running.Wait()
}

// fallBack gives up all watches: polling covers every folder anyway, and the
// scan and other programs need the descriptors.
func (w *Watcher) fallBack(err error) {
	switch {
	case errors.Is(err, ErrByChoice), errors.Is(err, errBudget):
	case errors.Is(err, syscall.ENOSPC):
		err = limitError{"the system's limit on watched folders was reached (on Linux, fs.inotify.max_user_watches)", err}
	case errors.Is(err, syscall.EMFILE), errors.Is(err, syscall.ENFILE):
		err = limitError{"the system's limit on open files or watchers was reached " +
			"(ulimit -n; on Linux, fs.inotify.max_user_instances)", err}
	default:
		err = fmt.Errorf("the system refused: %w", err)
	}
	w.failure = err
	w.disconnect()
	w.pending.signal()
}

func (w *Watcher) disconnect() {
	if w.system != nil {
		_ = w.system.Close()
		w.system = nil
	}
}

// limitError hides the system's wording, which speaks of a full disk.
type limitError struct {
	message string
	cause   error
}

func (e limitError) Error() string { return e.message }
func (e limitError) Unwrap() error { return e.cause }
